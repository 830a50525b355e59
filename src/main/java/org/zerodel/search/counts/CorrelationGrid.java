package org.zerodel.search.counts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Distributions of the size of a gene's correlation with its module: for a driver, and for an ordinary member. */
final class CorrelationGrid {
    /** The values that every distribution and likelihood here is over. */
    static final double[] VALUES =
            IntStream.range(0, 50).mapToDouble(at -> (at + 0.5) / 50).toArray();

    /** The shares of a driver's variance that its targets may follow, as when its RNA is a poor reading of activity. */
    static final double[] FIDELITIES = {1, 0.9, 0.8, 0.7, 0.6, 0.5};

    /** For each fidelity. A saturating response alone costs a tenth, and the lower the fidelity the more it varies. */
    static final double[][] DRIVERS = Arrays.stream(FIDELITIES)
            .mapToObj(fidelity -> MathArrays.normalizeArray(
                    Arrays.stream(VALUES)
                            .map(r -> Math.exp(-Math.pow((r * r - fidelity) / (0.07 + 0.2 * (1 - fidelity)), 2) / 2))
                            .toArray(),
                    1))
            .toArray(double[][]::new);

    /** Each correlation as the cause's effect over the gene's other variation. Members' effects are taken as gamma. */
    private static final double[] EFFECTS =
            Arrays.stream(VALUES).map(r -> r / Math.sqrt(1 - r * r)).toArray();

    /** Effects grow without bound near a correlation of 1, and count as 2.5 at most in a mean or a spread. */
    private static final double[] BOUNDED =
            Arrays.stream(EFFECTS).map(effect -> Math.min(effect, 2.5)).toArray();

    /** A small module needs a prior, which is two made-up members with this mean and spread of effects. */
    private static final double USUAL_EFFECT = 0.55;

    private static final double USUAL_SPREAD = 0.3;

    private static final int EM_STEPS = 9;

    private CorrelationGrid() {}

    /** That of an ordinary member, by EM from the members' likelihoods, leaving out the likeliest driver. */
    static double[] ordinary(double[][] likelihoods) {
        int count = likelihoods.length;
        double[] chances = gamma(USUAL_EFFECT, USUAL_SPREAD * USUAL_SPREAD, count);
        for (int step = 0; step < EM_STEPS; step++) {
            double[] weighted = MathArrays.ebeMultiply(chances, BOUNDED);
            double[] weightedSquares = MathArrays.ebeMultiply(weighted, BOUNDED);
            double sum = 0;
            double square = 0;
            double top = 0;
            double topSquare = 0;
            for (double[] likelihood : likelihoods) {
                double total = Chances.dot(likelihood, chances);
                double own = Chances.dot(likelihood, weighted) / total;
                double ownSquare = Chances.dot(likelihood, weightedSquares) / total;
                sum += own;
                square += ownSquare;
                topSquare = own > top ? ownSquare : topSquare;
                top = Math.max(top, own);
            }
            double mean = (sum - top + 2 * USUAL_EFFECT) / (count + 1);
            double scatter = square - topSquare - 2 * mean * (sum - top) + (count - 1) * mean * mean;
            chances = gamma(mean, (scatter + 2 * USUAL_SPREAD * USUAL_SPREAD) / (count + 1), count);
        }
        return chances;
    }

    /** Few members cannot show that the tail is short, so the shape is drawn toward 2 with the weight of three. */
    private static double[] gamma(double mean, double variance, int count) {
        double shape = (mean * mean / variance * count + 2 * 3) / (count + 3);
        double[] chances = new double[EFFECTS.length];
        Arrays.setAll(chances, at -> {
            double relative = EFFECTS[at] / mean;
            double stretch = Math.pow(1 - VALUES[at] * VALUES[at], -1.5);
            return Math.exp((shape - 1) * Math.log(relative) - shape * (relative - 1)) * stretch + 1e-12;
        });
        return MathArrays.normalizeArray(chances, 1);
    }
}
