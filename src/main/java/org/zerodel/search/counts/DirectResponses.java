package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What is left of each gene's response to one knockout, once the responses of its other parents are taken out, and the
 * evidence in that for a direct edge. Immutable.
 */
final class DirectResponses {
    /** The variances, in squared standard errors, that an effect of unknown size is given, all equally likely. */
    private static final double[] SIZES = {9, 36, 144};

    /** The share of direct targets changes little after this many steps of EM. */
    private static final int EM_STEPS = 20;

    /** The median size of a standard normal value. */
    private static final double NORMAL_MEDIAN = 0.6745;

    /** No log odds are taken for more than this, which is certainty in a double. */
    private static final double CERTAIN = 300;

    private final LatentNetwork network;
    private final Mediation.Shift shift;
    private final Map<Integer, Double> programmes;
    private final double[] left;
    private final double[] variances;
    /** How far the knockout moved its own gene's activity, and the variance of that. */
    private final double own;

    private final double ownVariance;
    private final double share;

    /**
     * {@code gene} is the one that was targeted, or -1 if it was not measured. {@code programmes} are those that the
     * knockout is taken to act on itself, each with the chance of that.
     */
    DirectResponses(
            LatentNetwork network,
            Mediation mediation,
            Mediation.Shift shift,
            int gene,
            Map<Integer, Double> programmes) {
        this.network = network;
        this.shift = shift;
        this.programmes = programmes;
        left = new double[network.genes];
        variances = shift.variances.clone();
        for (int other = 0; other < left.length; other++) {
            double mediated = 0;
            for (Parent parent : network.parents(other)) {
                if (parent.node() != gene && !programmes.containsKey(parent.node())) {
                    mediated += parent.slope() * shift.of(parent.node());
                    variances[other] += parent.slope() * parent.slope() * shift.variance(parent.node());
                }
            }
            left[other] = shift.changes[other] - shift.throughDepth(other) - mediated;
            variances[other] += Math.pow(TUNED.knockoutMisfit() * mediated, 2);
        }
        int[] unrelated = IntStream.range(0, left.length)
                .filter(other -> other != gene
                        && network.parents(other).stream()
                                .noneMatch(p -> p.node() == gene || programmes.containsKey(p.node())))
                .toArray();
        widen(unrelated);
        share = shareOfDirect(unrelated);
        // The transcript may stay, and a module may be false, so whichever of the two moved more is believed.
        boolean byTargets = gene >= 0
                && mediation.children[gene].length >= TUNED.narrowest()
                && Math.abs(shift.of(gene)) > Math.abs(shift.changes[gene]);
        own = gene < 0 ? 0 : byTargets ? shift.of(gene) : shift.changes[gene];
        ownVariance = gene < 0 ? 0 : byTargets ? shift.variance(gene) : shift.variances[gene];
    }

    /** The z of the direct part. It is no larger than that of the whole response, or a false parent would make one. */
    double statistic(int gene) {
        double size = Math.min(Math.abs(left[gene]) / Math.sqrt(variances[gene]), shift.statistics[gene]);
        return left[gene] * shift.changes[gene] > 0 ? Math.copySign(size, left[gene]) : 0;
    }

    /** The log Bayes factor for an edge that would have this slope. It is about 0 if the guides failed. */
    double evidence(int gene, double slope) {
        double expected = slope * own;
        double variance =
                variances[gene] + slope * slope * ownVariance + Math.pow(TUNED.knockoutMisfit() * expected, 2);
        double asExpected = logDensity(left[gene] - expected, variance) - logDensity(left[gene], variances[gene]);
        double surprise = TUNED.knockoutSurprise();
        return Math.min(CERTAIN, Chances.logOfSum(new double[] {
            Math.log(1 - surprise) + asExpected, Math.log(surprise) + ofAnySize(gene)
        }));
    }

    /** For a gene that the fit did not link to the targeted one: the chance of a direct response. */
    double belief(int gene) {
        return chance(programmeOf(gene) > 0 ? 0.5 : share, ofAnySize(gene));
    }

    /** The chance that such a response is not passed on by some gene that drives the programme. */
    double trust(int gene) {
        return programmeOf(gene) > 0 ? programmeOf(gene) : 1;
    }

    private double programmeOf(int gene) {
        return network.parents(gene).stream()
                .mapToDouble(parent -> programmes.getOrDefault(parent.node(), 0.0))
                .max()
                .orElse(0);
    }

    /** Guides and clones move genes a little for reasons of their own, so most genes set the scale of no effect. */
    private void widen(int[] unrelated) {
        double median = StatUtils.percentile(
                Arrays.stream(unrelated)
                        .mapToDouble(gene -> Math.abs(left[gene]) / Math.sqrt(variances[gene]))
                        .toArray(),
                50);
        double factor = median > NORMAL_MEDIAN ? Math.pow(median / NORMAL_MEDIAN, 2) : 1;
        Arrays.setAll(variances, gene -> variances[gene] * factor);
    }

    private double shareOfDirect(int[] unrelated) {
        double[] evidence =
                Arrays.stream(unrelated).mapToDouble(this::ofAnySize).toArray();
        double estimate = 0.5 / (unrelated.length + 1);
        for (int step = 0; step < EM_STEPS; step++) {
            double before = estimate;
            estimate = (Arrays.stream(evidence).map(log -> chance(before, log)).sum() + 0.5) / (unrelated.length + 1);
        }
        return estimate;
    }

    private double ofAnySize(int gene) {
        double z = statistic(gene);
        double[] logs = Arrays.stream(SIZES)
                .map(size -> logDensity(z, 1 + size) - logDensity(z, 1))
                .toArray();
        return Chances.logOfSum(logs) - Math.log(SIZES.length);
    }

    private static double chance(double prior, double evidence) {
        return prior / (prior + (1 - prior) * Math.exp(-evidence));
    }

    private static double logDensity(double value, double variance) {
        return -(value * value / variance + Math.log(variance)) / 2;
    }
}
