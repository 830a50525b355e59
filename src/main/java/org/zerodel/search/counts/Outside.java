package org.zerodel.search.counts;

import java.util.List;
import java.util.function.IntFunction;
import org.zerodel.kernel.Floats;

/**
 * The regression that chooses one gene's parents. Its response is what the gene's reading and its targets say of it.
 * Its predictors are the core as estimated from outside, without the gene's own equation, so that a gene cannot vouch
 * for its parent. Noise in a predictor then costs power, but gives no bias. For one thread.
 */
final class Outside {
    private final Posterior posterior;
    private final Equation shock;

    /** From the shock's estimated error to its error as seen from outside. */
    private final double release;

    private final double errorVariance;

    /** By slot: how much of that error each estimate holds, and their covariances over the cells. */
    private final double[] lean;

    private final double[] withError;
    private final int[] parentSlots;
    private final double[] parentSlopes;

    /** By slot: the predictor's covariance with the response. */
    final double[] withResponse;

    final double responseVariance;

    Outside(Posterior posterior, int gene, List<Parent> parents) {
        this.posterior = posterior;
        shock = posterior.shock(gene);
        release = shock.variance()
                / Math.max(shock.variance() - posterior.uncertain(shock, shock), 1e-6 * shock.variance());
        errorVariance = Math.max(1e-9, release * release * posterior.observed(shock, shock));
        lean = new double[posterior.size];
        withError = new double[posterior.size];
        for (int slot = 0; shock.hasReading() && slot < posterior.size; slot++) {
            withError[slot] = release * posterior.withReadings[slot][gene];
        }
        for (int i = 0; i < shock.slots().length; i++) {
            double[] uncertain = posterior.uncertainty[shock.slots()[i]];
            float[] observed = posterior.withEstimates[shock.slots()[i]];
            double weight = shock.weights()[i];
            for (int slot = 0; slot < lean.length; slot++) {
                lean[slot] += weight / shock.variance() * uncertain[slot];
                withError[slot] -= release * weight * observed[slot];
            }
        }
        parentSlots = parents.stream()
                .mapToInt(parent -> posterior.implied.slot(parent.node()))
                .toArray();
        parentSlopes = parents.stream().mapToDouble(Parent::slope).toArray();
        withResponse = new double[posterior.size];
        for (int slot = 0; slot < withResponse.length; slot++) {
            withResponse[slot] = unexplained(slot);
            for (int i = 0; i < parentSlots.length; i++) {
                withResponse[slot] += parentSlopes[i] * between(parentSlots[i], slot);
            }
        }
        double variance = errorVariance;
        for (int i = 0; i < parentSlots.length; i++) {
            variance += parentSlopes[i] * (unexplained(parentSlots[i]) + withResponse[parentSlots[i]]);
        }
        responseVariance = Math.max(variance, 1e-9);
    }

    /** The covariance of two predictors. */
    double between(int a, int b) {
        return posterior.withEstimates[a][b] - lean[a] * withError[b] - lean[b] * unexplained(a);
    }

    /** The predictor's covariance with what the present parents leave of the response. */
    double unexplained(int slot) {
        return withError[slot] - lean[slot] * errorVariance;
    }

    double unexplainedVariance() {
        return errorVariance;
    }

    /** The variance of the gene's shock that fits best, were these its parents. */
    double shockVariance(List<Parent> parents) {
        int[] slots = parents.stream()
                .mapToInt(parent -> posterior.implied.slot(parent.node()))
                .toArray();
        double[] slopes = parents.stream().mapToDouble(Parent::slope).toArray();
        double left = responseVariance;
        for (int a = 0; a < slots.length; a++) {
            left -= 2 * slopes[a] * withResponse[slots[a]];
            for (int b = 0; b < slots.length; b++) {
                left += slopes[a] * slopes[b] * between(slots[a], slots[b]);
            }
        }
        double ofResponse = shock.variance() * (release - 1) - uncertainty(parentSlots, parentSlopes);
        return left - uncertainty(slots, slopes) - ofResponse;
    }

    /** The covariance of two true values about their predictors. */
    double uncertainty(int a, int b) {
        return posterior.uncertainty[a][b] + lean[a] * lean[b] * shock.variance() * release;
    }

    /** Of a sum of true values about the same sum of predictors. */
    private double uncertainty(int[] slots, double[] slopes) {
        double sum = 0;
        for (int a = 0; a < slots.length; a++) {
            for (int b = 0; b < slots.length; b++) {
                sum += slopes[a] * slopes[b] * uncertainty(slots[a], slots[b]);
            }
        }
        return sum;
    }

    /** These predictors in every cell, and last the response. {@code estimates} is {@link Posterior#inCells}. */
    float[][] inCells(int[] slots, float[][] estimates) {
        float[] reading =
                shock.hasReading() ? posterior.readings.readings().of(shock.gene()) : new float[estimates[0].length];
        return inCells(slots, slot -> estimates[slot], reading);
    }

    /** Likewise in any cells, from their estimates and the gene's own reading, which is used up. */
    float[][] inCells(int[] slots, IntFunction<float[]> estimates, float[] reading) {
        float[] error = shock.hasReading() ? reading : new float[reading.length];
        for (int i = 0; i < shock.slots().length; i++) {
            Floats.addScaled(error, (float) -shock.weights()[i], estimates.apply(shock.slots()[i]));
        }
        float[][] columns = new float[slots.length + 1][];
        for (int i = 0; i < slots.length; i++) {
            columns[i] = estimates.apply(slots[i]).clone();
            Floats.addScaled(columns[i], (float) (-lean[slots[i]] * release), error);
        }
        double share = 1;
        for (int i = 0; i < parentSlots.length; i++) {
            share -= parentSlopes[i] * lean[parentSlots[i]];
        }
        columns[slots.length] = Floats.rescale(error, 0, share * release);
        for (int i = 0; i < parentSlots.length; i++) {
            Floats.addScaled(error, (float) parentSlopes[i], estimates.apply(parentSlots[i]));
        }
        return columns;
    }
}
