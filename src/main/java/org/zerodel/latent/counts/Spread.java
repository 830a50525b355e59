package org.zerodel.latent.counts;

import static org.zerodel.latent.counts.PoissonLogNormal.LOG_SPREAD_STEP;
import static org.zerodel.latent.counts.PoissonLogNormal.SPREADS;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.zerodel.support.Workers;

/**
 * The standard deviation of a gene's true log expression, which shows in how much more than Poisson its counts vary.
 *
 * @param place on the grid of spreads, not rounded
 * @param error the standard error of the logarithm of its square
 */
record Spread(double place, double error) implements Serializable {
    /** The distribution of spreads changes little after this many steps of EM. */
    private static final int ROUNDS = 30;

    double value() {
        return PoissonLogNormal.spread(place);
    }

    int nearest() {
        return (int) Math.round(place);
    }

    /**
     * A rare gene hardly shows its spread, so the distribution of
     * spreads is learnt from all genes and serves as the prior of each.
     */
    static List<Spread> of(List<CountHistogram> histograms, Workers workers) {
        List<double[]> logLikelihoods =
                workers.map(histograms.size(), gene -> histograms.get(gene).logLikelihoods(0));
        List<double[]> likelihoods =
                logLikelihoods.stream().map(Spread::relative).toList();
        double[] prior = new double[SPREADS];
        Arrays.fill(prior, 1);
        for (int round = 0; round < ROUNDS; round++) {
            double[] genes = new double[SPREADS];
            for (double[] likelihood : likelihoods) {
                double[] posterior = posterior(likelihood, prior);
                Arrays.setAll(genes, at -> genes[at] + posterior[at]);
            }
            for (int at = 0; at < SPREADS; at++) {
                double smooth = genes[Math.max(0, at - 1)] + 2 * genes[at] + genes[Math.min(SPREADS - 1, at + 1)];
                prior[at] = smooth / 4 + 1.0 / SPREADS;
            }
        }
        return logLikelihoods.stream().map(own -> estimate(own, prior)).toList();
    }

    private static Spread estimate(double[] logLikelihood, double[] prior) {
        double[] posterior = posterior(relative(logLikelihood), prior);
        int best = 0;
        double mean = 0;
        double square = 0;
        for (int at = 0; at < SPREADS; at++) {
            best = posterior[at] > posterior[best] ? at : best;
            mean += posterior[at] * at;
            square += posterior[at] * at * at;
        }
        double variance = Math.max(0, square - mean * mean);
        if (best > 0 && best < SPREADS - 1) {
            double curvature = 2 * logLikelihood[best] - logLikelihood[best - 1] - logLikelihood[best + 1];
            // A peak narrower than the grid is a parabola.
            if (curvature > 2) {
                mean = best + Math.clamp((logLikelihood[best + 1] - logLikelihood[best - 1]) / 2 / curvature, -1, 1);
                variance = 1 / curvature;
            }
        }
        return new Spread(mean, 2 * LOG_SPREAD_STEP * Math.sqrt(variance));
    }

    private static double[] relative(double[] logLikelihood) {
        double best = Arrays.stream(logLikelihood).max().orElseThrow();
        return Arrays.stream(logLikelihood).map(own -> Math.exp(own - best)).toArray();
    }

    private static double[] posterior(double[] likelihood, double[] prior) {
        return MathArrays.normalizeArray(MathArrays.ebeMultiply(likelihood, prior), 1);
    }
}
