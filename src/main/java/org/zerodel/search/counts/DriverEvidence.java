package org.zerodel.search.counts;

import static org.zerodel.search.counts.CorrelationGrid.DRIVERS;
import static org.zerodel.search.counts.CorrelationGrid.FIDELITIES;
import static org.zerodel.search.counts.CorrelationGrid.VALUES;
import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Strongest;

/**
 * The evidence that one member of a module is its cause. A driver has all its true variance in what the module shares,
 * so its correlation with that is near 1. A mere member's is drawn like those of the others, which for a broad hidden
 * cause can reach 0.9. Immutable.
 */
final class DriverEvidence {
    private static final int SCALES = 13;

    final GeneModule module;

    /** By member and fidelity: the Bayes factor for its being the driver over none being, times its prior share. */
    final double[][] factors;

    /** By member: the correlation of its true expression with the module, and the standard error. */
    final double[] correlations;

    final double[] errors;

    /** The module's scales that are weighed, their chances if no member drives, and the factors summed at each. */
    private final double[] scales;

    private final double[] scaleChances;
    private final double[][] scaleFactors;

    DriverEvidence(GeneModule module, PriorKnowledge knowledge) {
        this.module = module;
        int[] members = module.members;
        SharedPart shared = module.shared;
        scales = module.isProgramme() ? new double[] {1} : scales(shared);
        double[] logChances = Arrays.stream(scales)
                .map(scale -> -Math.pow((scale - shared.amongTargets()) / shared.amongTargetsError(), 2) / 2)
                .toArray();
        double likeliest = Math.clamp(
                1 + (shared.amongTargets() - 1) / (1 + Math.pow(shared.amongTargetsError(), 2)),
                scales[0],
                scales[scales.length - 1]);
        double[] ordinary = CorrelationGrid.ordinary(Arrays.stream(members)
                .mapToObj(member -> module.likelihood(
                        member, module.sharedVariance(member, likeliest) + module.varianceInKindred(member)))
                .toArray(double[][]::new));
        correlations = new double[members.length];
        errors = new double[members.length];
        IntStream.range(0, members.length).forEach(at -> estimate(at, likeliest));

        long eligible = Arrays.stream(members).filter(knowledge::isRegulator).count();
        double[][][] ratios = new double[scales.length][members.length][FIDELITIES.length];
        Strongest surest = new Strongest(2);
        IntStream.range(0, members.length).forEach(at -> surest.offer(at, Math.abs(correlations[at]) - 2 * errors[at]));
        int[] rivals = surest.members();
        for (int scale = 0; scale < scales.length; scale++) {
            double[] overFirst = chanceOfPassing(rivals, 0, scales[scale], ordinary);
            double[] overSecond = chanceOfPassing(rivals, 1, scales[scale], ordinary);
            for (int at = 0; at < members.length; at++) {
                double[] likelihood = module.likelihood(members[at], module.sharedVariance(members[at], scales[scale]));
                double asMember = Chances.dot(likelihood, ordinary);
                logChances[scale] += Math.log(asMember);
                if (knowledge.isRegulator(members[at])) {
                    double most = Math.sqrt(module.largestShare(members[at]));
                    double[] onTop = rivals.length > 0 && at == rivals[0] ? overSecond : overFirst;
                    Arrays.setAll(likelihood, value -> VALUES[value] < most ? likelihood[value] * onTop[value] : 0);
                    Arrays.setAll(
                            ratios[scale][at], own -> Chances.dot(likelihood, DRIVERS[own]) / asMember / eligible);
                }
            }
        }
        scaleChances = Chances.fromLogs(logChances);
        factors = new double[members.length][FIDELITIES.length];
        scaleFactors = new double[scales.length][FIDELITIES.length];
        IntStream.range(0, FIDELITIES.length).forEach(fidelity -> sumUp(ratios, fidelity));
    }

    /** The Bayes factor for any member being the driver. */
    double factor(int fidelity) {
        return Arrays.stream(factors).mapToDouble(own -> own[fidelity]).sum();
    }

    /** The module's likeliest scale, from the weights of no driver and of one of each fidelity. */
    double scale(double hidden, double[] driven) {
        double[] chances = new double[scales.length];
        Arrays.setAll(chances, at -> scaleChances[at] * (hidden + Chances.dot(scaleFactors[at], driven)) + 1e-300);
        return Math.exp(Chances.dot(
                MathArrays.normalizeArray(chances, 1),
                Arrays.stream(scales).map(Math::log).toArray()));
    }

    /** Evenly spaced in their logarithms, over three standard errors each way, and within a factor of 5 of 1. */
    private static double[] scales(SharedPart shared) {
        double low = Math.clamp(shared.amongTargets() - 3 * shared.amongTargetsError(), 0.2, 4);
        double high = Math.clamp(shared.amongTargets() + 3 * shared.amongTargetsError(), 0.25, 5);
        return IntStream.range(0, SCALES)
                .mapToDouble(at -> low * Math.pow(high / low, at / (SCALES - 1.0)))
                .toArray();
    }

    /** No target follows the module more closely than its driver does. For each correlation, that this rival does not. */
    private double[] chanceOfPassing(int[] rivals, int rank, double scale, double[] ordinary) {
        double[] chances = new double[VALUES.length];
        chances[0] = 1;
        if (rank < rivals.length) {
            int rival = module.members[rivals[rank]];
            double[] likelihood = module.likelihood(rival, module.sharedVariance(rival, scale));
            chances = MathArrays.normalizeArray(MathArrays.ebeMultiply(likelihood, ordinary), 1);
        }
        for (int at = 1; at < chances.length; at++) {
            chances[at] += chances[at - 1];
        }
        return chances;
    }

    private void estimate(int at, double scale) {
        int member = module.members[at];
        double[] chances =
                MathArrays.normalizeArray(module.likelihood(member, module.sharedVariance(member, scale)), 1);
        double mean = Chances.dot(chances, VALUES);
        correlations[at] = module.sign(member) * mean;
        errors[at] =
                Math.sqrt(Math.max(Chances.dot(MathArrays.ebeMultiply(chances, VALUES), VALUES) - mean * mean, 1e-4));
    }

    private void sumUp(double[][][] ratios, int fidelity) {
        for (int scale = 0; scale < scales.length; scale++) {
            for (int at = 0; at < factors.length; at++) {
                factors[at][fidelity] += scaleChances[scale] * ratios[scale][at][fidelity];
                scaleFactors[scale][fidelity] += ratios[scale][at][fidelity];
            }
        }
        // A hidden cause too may have a marker that passes for its driver, which bounds the factor.
        double ifHidden = 1 - TUNED.lookalike() + TUNED.lookalike() * factor(fidelity);
        Arrays.stream(factors).forEach(own -> own[fidelity] /= ifHidden);
        Arrays.stream(scaleFactors).forEach(own -> own[fidelity] /= ifHidden);
    }
}
