package org.zerodel.search.counts;

import static org.zerodel.search.counts.CorrelationGrid.VALUES;
import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.zerodel.latent.counts.Readings;

/**
 * The genes that follow one node, and how closely each does. A <i>scale</i> is a value of {@link
 * SharedPart#amongTargets}. The likelihoods read the network, so ask for them before it changes.
 */
final class GeneModule {
    /** A gene's own variance counts as this at least in the size of an effect on it, being a noisy estimate. */
    private static final double LEAST_OWN = 0.2;

    final int node;
    final int[] targets;

    /** The targets, and last the node itself if it is a gene. */
    final int[] members;

    final SharedPart shared;

    /** The coefficient of variation of the sizes of the effects on the targets: 0.75 if they are normal around 0. */
    final double unevenness;

    private final LatentNetwork network;
    private final ImpliedCovariance implied;
    private final Readings readings;
    private final int[][] children;

    /** The targets' readings are curved in the cause, so their common part is too. */
    private final double curvature;

    /** For each other node, how many of the targets it has too. */
    private final Map<Integer, Integer> overlaps = new HashMap<>();

    GeneModule(int node, int[][] children, LatentNetwork network, Posterior posterior) {
        this.node = node;
        this.children = children;
        this.network = network;
        targets = children[node];
        implied = posterior.implied;
        readings = posterior.readings.readings();
        boolean read = network.isGene(node);
        members = read
                ? IntStream.concat(IntStream.of(targets), IntStream.of(node)).toArray()
                : targets;
        shared = read ? SharedPart.of(node, targets, network, posterior) : SharedPart.OF_PROGRAMME;
        double[] effects = new double[targets.length];
        double bends = 0;
        double weights = 1e-12;
        for (int at = 0; at < targets.length; at++) {
            int target = targets[at];
            network.parents(target).forEach(parent -> overlaps.merge(parent.node(), 1, Integer::sum));
            effects[at] = Math.abs(network.parent(target, node).orElseThrow().slope())
                    / Math.sqrt(Math.max(implied.own(target), LEAST_OWN));
            double loading = implied.between(target, node) / Math.sqrt(implied.variance(node));
            double weight = loading * loading / network.readingVariance[target];
            bends += weight * readings.curvature(target) * Math.clamp(loading, -1, 1);
            weights += weight;
        }
        curvature = bends / weights;
        unevenness = Math.sqrt(StatUtils.populationVariance(effects)) / StatUtils.mean(effects);
    }

    boolean isProgramme() {
        return members.length == targets.length;
    }

    /** Of the member's correlation with the module. */
    double sign(int member) {
        return Math.copySign(1, implied.between(member, node));
    }

    /** The variance of the member's reading that lies in what the targets share. */
    double sharedVariance(int member, double scale) {
        if (member == node) {
            return Math.pow(Math.max(0, shared.readingOnParents()), 2) * implied.explained(node)
                    + implied.own(node) * Math.pow(Math.max(0, shared.withReading()), 2) / scale;
        }
        return through(member) * targetsVariance(scale) / implied.variance(node);
    }

    /** The node's variance as its targets see it with their present slopes. */
    double targetsVariance(double scale) {
        return Math.pow(shared.targetsOnParents(), 2) * implied.explained(node) + implied.own(node) * scale;
    }

    /**
     * Of each correlation on the grid: how well the true variance that it implies agrees with that which the member's
     * own counts show, if it has this much in the module.
     */
    double[] likelihood(int member, double sharedVariance) {
        double variance = Math.max(sharedVariance, 1e-4);
        double sampling = member == node
                ? Math.pow(2 * shared.withReadingError() * implied.own(node) / implied.variance(node), 2)
                : 4 * network.readingVariance[member] / readings.degreesOfFreedom() / variance;
        double expected = network.expectedVariance[member];
        double error = Math.min(sampling, 4)
                + Math.pow(readings.varianceError(member) / Math.min(1, expected), 2)
                + TUNED.varianceMisfit() * TUNED.varianceMisfit();
        // By Mehler's formula, two readings that curve alike covary more than their true values.
        double bend = readings.curvature(member) * curvature * sign(member);
        double[] likelihood = new double[VALUES.length];
        for (int at = 0; at < likelihood.length; at++) {
            double seen = VALUES[at] * Math.max(0.5, 1 + bend * VALUES[at]);
            double miss = Math.log(variance * (1 + curvature * curvature) / (seen * seen * expected));
            // Student's t with 9 degrees of freedom, since the errors are themselves rough.
            double base = 1 + miss * miss / error / 9;
            likelihood[at] = 1 / (base * base * base * base * base);
        }
        return likelihood;
    }

    /** The largest share of its variance that the member could have in the module, given its other parents. */
    double largestShare(int member) {
        return member == node
                ? 1
                : through(member) / Math.max(implied.explained(member), 1e-9) + TUNED.varianceMisfit();
    }

    /**
     * The member's further variance in modules that concern the same genes as this one. The factors of a set of cell
     * types do, so one of them can be turned toward any gene, which must then stand out from all of them together.
     */
    double varianceInKindred(int member) {
        if (member == node) {
            return 0;
        }
        double all = 1e-9;
        double kindred = 0;
        for (Parent parent : network.parents(member)) {
            if (parent.node() != node) {
                int both = overlaps.getOrDefault(parent.node(), 0);
                double inside = (double) both / targets.length;
                double outside = (children[parent.node()].length - both + 1.0) / (network.genes - targets.length + 1);
                double part = parent.slope() * parent.slope() * implied.variance(parent.node());
                all += part;
                kindred += both >= TUNED.narrowest() ? part * Math.max(0, 1 - outside / inside) : 0;
            }
        }
        return Math.max(0, implied.explained(member) - through(member)) * kindred / all;
    }

    private double through(int member) {
        return Math.pow(implied.between(member, node), 2) / implied.variance(node);
    }
}
