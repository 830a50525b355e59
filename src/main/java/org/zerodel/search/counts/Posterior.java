package org.zerodel.search.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.zerodel.kernel.Floats;
import org.zerodel.latent.counts.ReadingCovariance;
import org.zerodel.latent.counts.Readings;
import org.zerodel.matrix.DenseProduct;
import org.zerodel.regression.BlockInverse;
import org.zerodel.support.Workers;

/**
 * What all of a cell's readings say of the core of a network, and of the error in its depth, which has the last slot.
 * The estimates are linear in the readings, so their covariances over the cells follow from that of the readings. Only
 * a matrix of the core is inverted. Thread-safe.
 */
final class Posterior {
    final ImpliedCovariance implied;
    final ReadingCovariance readings;

    /** The core and depth. */
    final int size;

    /** The covariance of the truth about its estimate, in any one cell. */
    final double[][] uncertainty;

    /** The estimates' covariance over the cells, with each other and with each gene's reading. */
    final float[][] withEstimates;

    final float[][] withReadings;

    private final Equation[] measurements;
    private final Equation[] shocks;
    private final float[][] gains;
    private final List<Informants> informants;

    /** The readings that bear on one slot, each with its weight over its equation's variance. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Informants(int[] genes, double[] weights) {}

    Posterior(LatentNetwork network, ImpliedCovariance implied, ReadingCovariance readings, Workers workers) {
        this.implied = implied;
        this.readings = readings;
        size = implied.core.length + 1;
        measurements = new Equation[network.genes];
        shocks = new Equation[network.genes];
        uncertainty = new double[size][size];
        uncertainty[depth()][depth()] = 1 / network.depthVariance;
        if (network.correlations().length > 0) {
            double[][] precision =
                    new SimpleMatrix(network.correlations()).invert().toArray2();
            for (int slot = 0; slot < precision.length; slot++) {
                System.arraycopy(precision[slot], 0, uncertainty[slot], 0, precision.length);
            }
        }
        for (int gene = 0; gene < network.genes; gene++) {
            describe(network, gene);
        }
        BlockInverse.invert(uncertainty, workers);
        gains = new float[size][size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                gains[a][b] = (float) uncertainty[a][b];
            }
        }
        informants = informants();
        withReadings = solve(workers.map(size, this::evidenceWithReadings), workers);
        withEstimates = solve(
                Arrays.asList(DenseProduct.transposed(
                        workers.map(size, this::estimateWithEvidence).toArray(float[][]::new))),
                workers);
    }

    int depth() {
        return size - 1;
    }

    /** The equation of the gene's reading. */
    Equation measurement(int gene) {
        return measurements[gene];
    }

    /** The equation whose error is what the gene's parents leave of it. Outside the core, that of its reading. */
    Equation shock(int gene) {
        return shocks[gene];
    }

    /** Each slot's estimate in each cell, times the cell's weight. This takes a pass over the counts. */
    float[][] inCells(Workers workers) {
        return inCells(readings.readings(), workers);
    }

    /** Likewise from the readings of other cells. */
    float[][] inCells(Readings cells, Workers workers) {
        return solve(
                workers.map(
                        size,
                        slot -> cells.combine(
                                informants.get(slot).genes(),
                                informants.get(slot).weights())),
                workers);
    }

    /** The weight of each of these genes' readings in a slot's estimate. */
    float[] weightsOfReadings(int slot, int[] genes) {
        float[] weights = new float[genes.length];
        for (int at = 0; at < genes.length; at++) {
            Equation own = measurements[genes[at]];
            for (int i = 0; i < own.slots().length; i++) {
                weights[at] += (float) (gains[slot][own.slots()[i]] * own.weights()[i] / own.variance());
            }
        }
        return weights;
    }

    /** The covariance over the cells of two equations' estimated errors. */
    double observed(Equation a, Equation b) {
        double sum = a.hasReading() ? withReading(b, a.gene()) : 0;
        for (int i = 0; i < a.slots().length; i++) {
            int slot = a.slots()[i];
            double withError = b.hasReading() ? withReadings[slot][b.gene()] : 0;
            for (int k = 0; k < b.slots().length; k++) {
                withError -= b.weights()[k] * withEstimates[slot][b.slots()[k]];
            }
            sum -= a.weights()[i] * withError;
        }
        return sum;
    }

    /** The covariance over the cells of an equation's estimated error with a gene's reading. */
    double withReading(Equation equation, int gene) {
        double sum = equation.hasReading() ? readings.between(equation.gene(), gene) : 0;
        for (int i = 0; i < equation.slots().length; i++) {
            sum -= equation.weights()[i] * withReadings[equation.slots()[i]][gene];
        }
        return sum;
    }

    /** The covariance of two equations' true errors about their estimates. */
    double uncertain(Equation a, Equation b) {
        double sum = 0;
        for (int i = 0; i < a.slots().length; i++) {
            for (int k = 0; k < b.slots().length; k++) {
                sum += a.weights()[i] * b.weights()[k] * uncertainty[a.slots()[i]][b.slots()[k]];
            }
        }
        return sum;
    }

    /** The expected covariance of two slots' true values, as EM has it. */
    double expected(int a, int b) {
        return (withEstimates[a][b] + withEstimates[b][a]) / 2.0 + uncertainty[a][b];
    }

    /** The covariance of two genes' readings, had depth been known exactly. */
    double withoutDepth(int a, int b) {
        double slopeOfA = readings.readings().depthSlope(a);
        double slopeOfB = readings.readings().depthSlope(b);
        return readings.between(a, b)
                - slopeOfA * withReadings[depth()][b]
                - slopeOfB * withReadings[depth()][a]
                + slopeOfA * slopeOfB * expected(depth(), depth());
    }

    private void describe(LatentNetwork network, int gene) {
        List<Parent> parents = network.parents(gene);
        int count = parents.size();
        int[] slots = new int[count + 1];
        double[] weights = new double[count + 1];
        for (int i = 0; i < count; i++) {
            slots[i] = implied.slot(parents.get(i).node());
            weights[i] = parents.get(i).slope();
        }
        int slot = implied.slot(gene);
        double depthSlope = readings.readings().depthSlope(gene);
        double noise = network.noiseVariance[gene];
        if (slot < 0) {
            slots[count] = depth();
            weights[count] = depthSlope;
            measurements[gene] = new Equation(gene, slots, weights, implied.own(gene) + noise);
            shocks[gene] = measurements[gene];
        } else {
            slots[count] = slot;
            weights[count] = -1;
            shocks[gene] = new Equation(Equation.NO_READING, slots, weights, implied.own(gene));
            measurements[gene] = new Equation(gene, new int[] {slot, depth()}, new double[] {1, depthSlope}, noise);
            shocks[gene].addTo(uncertainty);
        }
        measurements[gene].addTo(uncertainty);
    }

    private List<Informants> informants() {
        int[] counts = new int[size];
        Arrays.stream(measurements).forEach(own -> Arrays.stream(own.slots()).forEach(slot -> counts[slot]++));
        List<Informants> all = new ArrayList<>();
        IntStream.of(counts).forEach(count -> all.add(new Informants(new int[count], new double[count])));
        for (Equation equation : measurements) {
            for (int i = 0; i < equation.slots().length; i++) {
                int slot = equation.slots()[i];
                int at = --counts[slot];
                all.get(slot).genes()[at] = equation.gene();
                all.get(slot).weights()[at] = equation.weights()[i] / equation.variance();
            }
        }
        return all;
    }

    private float[] evidenceWithReadings(int slot) {
        Informants own = informants.get(slot);
        float[][] rows = Arrays.stream(own.genes()).mapToObj(readings::row).toArray(float[][]::new);
        return Floats.addCombination(new float[measurements.length], 1, own.weights(), rows);
    }

    private float[] estimateWithEvidence(int slot) {
        float[] row = new float[size];
        for (int other = 0; other < size; other++) {
            Informants own = informants.get(other);
            double sum = 0;
            for (int i = 0; i < own.genes().length; i++) {
                sum += own.weights()[i] * withReadings[slot][own.genes()[i]];
            }
            row[other] = (float) sum;
        }
        return row;
    }

    /** From the evidence on each slot to the estimates. */
    private float[][] solve(List<float[]> evidence, Workers workers) {
        return DenseProduct.of(gains, evidence.toArray(float[][]::new), workers);
    }
}
