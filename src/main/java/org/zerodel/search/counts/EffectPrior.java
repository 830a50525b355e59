package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The distribution of the standardised effects of one gene on another, learnt from the edges so far. Immutable. */
final class EffectPrior {
    /** An estimate of a standardised effect. */
    record Effect(double size, double variance) {}

    private static final double STEP = 0.05;

    /** From -2 to 2 without 0. Readings that are far from linear can make an effect seem larger than 1. */
    private static final double[] SIZES = IntStream.rangeClosed(-40, 40)
            .filter(at -> at != 0)
            .mapToDouble(at -> at * STEP)
            .toArray();

    /** The normal prior weighs as much as this many edges. */
    private static final double NORMAL_WEIGHT = 30;

    private static final int EM_STEPS = 10;

    /** The density is tabulated for estimates up to 3, and for errors from {@link #BLUR} up, each a tenth larger. */
    private static final int ESTIMATES = 300;

    /** Stands in for the logarithm of 0, since two impossible sets of parents must still have finite odds. */
    private static final double LEAST_LOG = -1e6;

    private static final int ERRORS = 40;
    private static final double LOG_ERROR_STEP = Math.log(1.1);

    /** Joins the grid's points into a density. */
    private static final double BLUR = 0.6 * STEP;

    private static final double[] NORMAL = MathArrays.normalizeArray(
            Arrays.stream(SIZES)
                    .map(size -> Math.exp(-size * size / 2 / TUNED.effectSpread() / TUNED.effectSpread()))
                    .toArray(),
            1);

    private final float[][] logDensities = new float[ERRORS][];
    private final double[] shares;

    EffectPrior(List<Effect> effects) {
        List<double[]> likelihoods = effects.stream()
                .map(effect -> Arrays.stream(SIZES)
                        .map(size -> kernel(effect.size() - size, effect.variance() + BLUR * BLUR) + 1e-12)
                        .toArray())
                .toList();
        double[] learnt = NORMAL;
        for (int step = 0; step < EM_STEPS; step++) {
            double[] edges = MathArrays.scale(NORMAL_WEIGHT, NORMAL);
            for (double[] likelihood : likelihoods) {
                double[] posterior = MathArrays.normalizeArray(MathArrays.ebeMultiply(likelihood, learnt), 1);
                Arrays.setAll(edges, at -> edges[at] + posterior[at]);
            }
            learnt = MathArrays.normalizeArray(edges, 1);
        }
        shares = learnt;
        Arrays.setAll(logDensities, this::tabulate);
    }

    /** The log Bayes factor for an effect over none, less z²/2: the price of fitting it. */
    double price(double size, double variance) {
        int at = (int) Math.round(size * 100) + ESTIMATES;
        if (!(Math.abs(size) * 100 < ESTIMATES && variance > 0)) {
            return LEAST_LOG;
        }
        double blurred = Math.log1p(variance / (BLUR * BLUR)) / 2;
        int error = Math.min(ERRORS - 1, (int) Math.round(blurred / LOG_ERROR_STEP));
        return logDensities[error][at] + Math.log(variance) / 2 - Math.log(BLUR) - blurred;
    }

    /** Likewise under the normal prior, which a programme's effects keep. */
    static double normalPrice(double size, double variance) {
        double spread = TUNED.effectSpread() * TUNED.effectSpread();
        return -size * size / 2 / (spread + variance) - Math.log1p(spread / variance) / 2;
    }

    private float[] tabulate(int error) {
        double variance = BLUR * BLUR * Math.exp(2 * error * LOG_ERROR_STEP);
        double[] kernels = new double[4 * ESTIMATES];
        Arrays.setAll(kernels, apart -> kernel(apart / 100.0, variance));
        float[] row = new float[2 * ESTIMATES + 1];
        for (int at = 0; at < row.length; at++) {
            double sum = 0;
            for (int i = 0; i < SIZES.length; i++) {
                sum += shares[i] * kernels[Math.abs(at - ESTIMATES - (int) Math.round(SIZES[i] * 100))];
            }
            row[at] = (float) Math.max(Math.log(sum), LEAST_LOG);
        }
        return row;
    }

    private static double kernel(double distance, double variance) {
        return Math.exp(-distance * distance / 2 / variance);
    }
}
