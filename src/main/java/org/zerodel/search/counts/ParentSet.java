package org.zerodel.search.counts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.zerodel.support.Sweep;

/** A set of parents for one gene, drawn from a short list, with its posterior odds. For one thread. */
final class ParentSet {
    /** A candidate with less of its estimate's variance left than this is a sum of those chosen. */
    private static final double COLLINEAR = 1e-3;

    /** Adding and dropping ends long before this, unless rounding makes it cycle. */
    private static final int MOST_STEPS = 200;

    /**
     * The choice to be made.
     *
     * @param covariance of the standardised candidates and, last, the response
     * @param logOdds of each candidate being a parent, before the data
     * @param cells the number of cells, discounted for misfit
     * @param mostGenes how many of the parents may be genes
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Problem(
            double[][] covariance,
            double[] logOdds,
            boolean[] isGene,
            boolean[] required,
            double cells,
            int mostGenes,
            EffectPrior prior) {}

    private final Problem problem;
    private final int size;
    private final double[][] swept;
    private final boolean[] chosen;

    /** For each candidate, the log odds of the set with it over the set without it. */
    private final double[] gains;

    private double logOdds;

    ParentSet(Problem problem) {
        this(problem, problem.covariance(), new boolean[problem.logOdds().length]);
    }

    private ParentSet(Problem problem, double[][] swept, boolean[] chosen) {
        this.problem = problem;
        size = chosen.length;
        this.swept = Arrays.stream(swept).map(double[]::clone).toArray(double[][]::new);
        this.chosen = chosen.clone();
        gains = new double[size];
    }

    int[] members() {
        return IntStream.range(0, size).filter(at -> chosen[at]).toArray();
    }

    /** Adds the candidate if it is free to add. */
    void add(int at) {
        if (!chosen[at] && isFree(at)) {
            Sweep.on(swept, at);
            chosen[at] = true;
        }
    }

    void drop(int at) {
        Sweep.on(swept, at);
        for (int other = 0; other <= size; other++) {
            swept[at][other] = other == at ? swept[at][at] : -swept[at][other];
            swept[other][at] = swept[at][other];
        }
        chosen[at] = false;
    }

    /** The best set that this one leads to without the member. */
    ParentSet without(int at) {
        ParentSet other = new ParentSet(problem, swept, chosen);
        other.drop(at);
        other.climb(at);
        return other;
    }

    /** Drops and adds candidates, other than the banned one, while that raises the odds. */
    void climb(int banned) {
        weigh();
        for (int step = 0; step < MOST_STEPS; step++) {
            int worst = -1;
            int best = -1;
            boolean room = IntStream.range(0, size)
                            .filter(at -> chosen[at] && problem.isGene()[at])
                            .count()
                    < problem.mostGenes();
            for (int at = 0; at < size; at++) {
                if (chosen[at]) {
                    worst = !problem.required()[at] && gains[at] < (worst < 0 ? -0.01 : gains[worst]) ? at : worst;
                } else if (at != banned && (room || !problem.isGene()[at])) {
                    best = gains[at] > (best < 0 ? 0 : gains[best]) ? at : best;
                }
            }
            if (worst >= 0) {
                drop(worst);
            } else if (best >= 0) {
                add(best);
            } else {
                break;
            }
            weigh();
        }
        // The sets one step away count too, or an edge with many weak rivals would seem safe.
        for (int at = 0; at < size; at++) {
            if (at != banned && !problem.required()[at]) {
                logOdds += softPlus(chosen[at] ? -gains[at] : gains[at]);
            }
        }
    }

    /** Of this set and its neighbours over the empty one, as of the last climb. */
    double logOdds() {
        return logOdds;
    }

    /** Likewise for those of them that hold the member. */
    double logOddsWith(int at) {
        return logOdds - softPlus(-gains[at]);
    }

    double gain(int at) {
        return gains[at];
    }

    /** The part of a member's gain that is fit, before its price. */
    double fit(int at) {
        return fit(slope(at), slopeVariance(at));
    }

    double slope(int at) {
        return swept[at][size];
    }

    double slopeVariance(int at) {
        return -swept[at][at] * left() / problem.cells();
    }

    /** The weight of one member in the part of another that the rest do not explain. */
    double weightInOwnPart(int at, int of) {
        return swept[of][at] / swept[of][of];
    }

    private void weigh() {
        double total = problem.covariance()[size][size];
        logOdds = -problem.cells() / 2 * Math.log(left() / total);
        for (int at = 0; at < size; at++) {
            if (chosen[at]) {
                double price = problem.required()[at] ? 0 : price(at, slope(at), slopeVariance(at));
                gains[at] = fit(at) + price;
                logOdds += price;
            } else if (isFree(at)) {
                double slope = swept[at][size] / swept[at][at];
                double variance = floored(left() - slope * swept[at][size]) / swept[at][at] / problem.cells();
                gains[at] = fit(slope, variance) + price(at, slope, variance);
            } else {
                gains[at] = Double.NEGATIVE_INFINITY;
            }
        }
    }

    private boolean isFree(int at) {
        return swept[at][at] > Math.max(1e-6, COLLINEAR * problem.covariance()[at][at]);
    }

    private double left() {
        return floored(swept[size][size]);
    }

    private double floored(double variance) {
        return Math.max(variance, COLLINEAR * problem.covariance()[size][size]);
    }

    private double fit(double slope, double variance) {
        return problem.cells() / 2 * Math.log1p(slope * slope / variance / problem.cells());
    }

    private double price(int at, double slope, double variance) {
        return problem.logOdds()[at]
                + (problem.isGene()[at]
                        ? problem.prior().price(slope, variance)
                        : EffectPrior.normalPrice(slope, variance));
    }

    private static double softPlus(double x) {
        return x < -20 ? 0 : Math.log1p(Math.exp(Math.min(x, 30)));
    }
}
