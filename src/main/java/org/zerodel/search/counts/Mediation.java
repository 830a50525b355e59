package org.zerodel.search.counts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.zerodel.latent.counts.Readings;
import org.zerodel.regression.BlockInverse;
import org.zerodel.regression.Cholesky;
import org.zerodel.screen.Effects;
import org.zerodel.support.Workers;

/**
 * How far a knockout moves each regulator and programme, as its targets and its own RNA show. Each is left free, so
 * nothing is assumed about what the knockout acts on, or that it lowers its own transcript. Thread-safe.
 */
final class Mediation {
    /** In the units of one cell. It keeps depth apart from a programme that moves all genes alike, and shrinks nothing. */
    private static final double RIDGE = 0.01;

    /** One knockout. Changes are in standard deviations of true expression, and are 0 where nothing is known. */
    final class Shift {
        /** By gene, with its variance, and the z of the test of no change. */
        final double[] changes;

        final double[] variances;
        final float[] statistics;

        private final double[] shifts = new double[inverse.length];
        /** From the variance in one cell to that of a change. */
        private final double scale;

        private Shift(int knockout) {
            float[] logs = effects.changes(knockout);
            float[] errors = effects.standardErrors(knockout);
            statistics = effects.statistics(knockout);
            changes = new double[network.genes];
            variances = new double[network.genes];
            double[] sums = new double[inverse.length];
            for (int gene = 0; gene < network.genes; gene++) {
                boolean known = Float.isFinite(logs[gene] + errors[gene] + statistics[gene]) && errors[gene] > 0;
                changes[gene] = known ? logs[gene] * readings.depthSlope(gene) : 0;
                variances[gene] = known ? Math.pow(errors[gene] * readings.depthSlope(gene), 2) : 1e6;
                statistics[gene] = known ? statistics[gene] : 0;
                Equation equation = equations.get(gene);
                for (int at = 0; at < equation.slots().length; at++) {
                    sums[equation.slots()[at]] += equation.weights()[at] * changes[gene] / equation.variance();
                }
            }
            Arrays.setAll(shifts, slot -> Cholesky.dot(inverse[slot], sums, sums.length));
            scale = StatUtils.percentile(
                    IntStream.range(0, network.genes)
                            .mapToDouble(gene -> variances[gene] / network.readingVariance[gene])
                            .toArray(),
                    50);
        }

        /** Of a node that has targets. */
        double of(int node) {
            return shifts[slots[node]];
        }

        double variance(int node) {
            return inverse[slots[node]][slots[node]] * scale;
        }

        /** The part of the gene's change that every gene shares, since depth is made of the genes. */
        double throughDepth(int gene) {
            return shifts[shifts.length - 1] * readings.depthSlope(gene);
        }
    }

    final int[][] children;

    private final LatentNetwork network;
    private final Readings readings;
    private final Effects effects;
    private final int[] slots;
    private final List<Equation> equations;
    private final double[][] inverse;

    Mediation(NetworkFit.Round fit, Effects effects, Workers workers) {
        this.effects = effects;
        network = fit.network();
        readings = fit.posterior().readings.readings();
        children = network.children();
        slots = new int[network.nodes()];
        int count = 0;
        for (int node = 0; node < slots.length; node++) {
            slots[node] = children[node].length > 0 ? count++ : -1;
        }
        int depth = count;
        equations = IntStream.range(0, network.genes)
                .mapToObj(gene -> equation(gene, depth))
                .toList();
        inverse = new double[depth + 1][depth + 1];
        IntStream.range(0, depth).forEach(slot -> inverse[slot][slot] = RIDGE);
        inverse[depth][depth] = 1 / network.depthVariance;
        equations.forEach(equation -> equation.addTo(inverse));
        BlockInverse.invert(inverse, workers);
    }

    /** By the knockout's place among the screen's targets. */
    Shift of(int knockout) {
        return new Shift(knockout);
    }

    /** A regulator's RNA reads the regulator, and any other gene's reads its parents. */
    private Equation equation(int gene, int depth) {
        List<Parent> read = slots[gene] < 0 ? network.parents(gene) : List.of(new Parent(gene, 1));
        int[] own = new int[read.size() + 1];
        double[] weights = new double[own.length];
        Arrays.setAll(own, at -> at < read.size() ? slots[read.get(at).node()] : depth);
        Arrays.setAll(weights, at -> at < read.size() ? read.get(at).slope() : readings.depthSlope(gene));
        return new Equation(gene, own, weights, network.noiseVariance[gene] + network.ownVariance[gene]);
    }
}
