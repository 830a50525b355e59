package org.zerodel.latent.counts;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A count that is Poisson with mean m · exp(s z − s²/2), for a standard normal z. Means m, spreads s and large counts
 * lie on grids, so that all genes and cells share a few thousand distributions, each worked out as far as it is asked
 * for. Thread-safe: threads that race write the same numbers.
 */
final class PoissonLogNormal {
    /** Between the logarithms of neighbouring means. Rounding to it adds a variance of 0.0002. */
    static final double STEP = 0.05;

    /** From 0.1, which few data sets can tell from 0, to 3.1, a gene that is on in one cell in a hundred. */
    static final int SPREADS = 37;

    static final double LOG_SPREAD_STEP = Math.log(1.1);

    /** Counts are exact below 32, and share bins a {@link #STEP} wide from there to ten million. */
    static final int BINS = 288;

    /** Of the highest Hermite polynomial that is tracked. They are scaled to variance 1. */
    static final int DEGREE = 3;

    private static final int EXACT = 32;
    private static final int LOWEST_MEAN = -320;
    private static final int HIGHEST_MEAN = 260;
    private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(15);
    private static final AtomicReferenceArray<PoissonLogNormal> KNOWN =
            new AtomicReferenceArray<>(SPREADS * (HIGHEST_MEAN - LOWEST_MEAN + 1));

    private final double spread;
    private final double logMedian;
    private final float[] logLikelihoods = unknown();
    private final AtomicReferenceArray<double[]> means = new AtomicReferenceArray<>(BINS);

    private volatile double @Nullable [][] response;

    private PoissonLogNormal(double spread, double logMean) {
        this.spread = spread;
        this.logMedian = logMean - spread * spread / 2;
    }

    /** For a spread's place on the grid, and a mean's logarithm in units of {@link #STEP}. */
    static PoissonLogNormal of(int spread, int steps) {
        int mean = Math.clamp(steps, LOWEST_MEAN, HIGHEST_MEAN);
        int at = (mean - LOWEST_MEAN) * SPREADS + spread;
        PoissonLogNormal known = KNOWN.get(at);
        if (known == null) {
            known = new PoissonLogNormal(spread(spread), mean * STEP);
            KNOWN.set(at, known);
        }
        return known;
    }

    static double spread(double place) {
        return 0.1 * Math.exp(place * LOG_SPREAD_STEP);
    }

    static int steps(double mean) {
        return (int) Math.round(Math.log(Math.max(mean, 1e-12)) / STEP);
    }

    static int bin(float count) {
        return count < EXACT ? (int) count : Math.min(BINS - 1, EXACT + steps(count / (double) EXACT));
    }

    float logLikelihood(int bin) {
        if (Float.isNaN(logLikelihoods[bin])) {
            integrate(bin);
        }
        return logLikelihoods[bin];
    }

    /** Of each Hermite polynomial of z, given the count. The array must not be changed. */
    double[] posteriorMeans(int bin) {
        double[] known = means.get(bin);
        return known == null ? integrate(bin) : known;
    }

    /**
     * The covariances of those posterior means over the counts. They are also the covariances of each with the
     * polynomials themselves, so they say how any mix of them follows z. The arrays must not be changed.
     */
    double[][] response() {
        double[][] known = response;
        if (known == null) {
            known = new double[DEGREE][DEGREE];
            // Counts that z = 6 does not reach add nothing.
            double most = 12 + 2 * Math.exp(logMedian + 6 * spread);
            for (int bin = 0; bin < BINS && count(bin) < most; bin++) {
                double[] own = posteriorMeans(bin);
                double chance = Math.exp(logLikelihood(bin)) * (bin == 0 ? 1 : (count(bin + 1) - count(bin - 1)) / 2);
                for (int a = 0; a < DEGREE; a++) {
                    for (int b = 0; b < DEGREE; b++) {
                        known[a][b] += chance * own[a] * own[b];
                    }
                }
            }
            response = known;
        }
        return known;
    }

    private static double count(int bin) {
        return bin < EXACT ? bin : EXACT * Math.exp((bin - EXACT) * STEP);
    }

    /** Notes the log likelihood and gives the posterior means, by Gauss-Hermite quadrature around the posterior's mode. */
    private double[] integrate(int bin) {
        double count = count(bin);
        // From above the mode, Newton's steps only fall.
        double mode = count == 0 ? 0 : Math.max(0, (Math.log(count) - logMedian) / spread);
        double curvature = 1;
        for (double step = 1; Math.abs(step) > 1e-6; mode += step) {
            double rate = Math.exp(logMedian + spread * mode);
            curvature = 1 + spread * spread * rate;
            step = (spread * (count - rate) - mode) / curvature;
        }
        double width = Math.sqrt(2 / curvature);
        double peak = logJoint(count, mode);
        double mass = 0;
        double[] sums = new double[DEGREE];
        for (int i = 0; i < HERMITE.getNumberOfPoints(); i++) {
            double point = HERMITE.getPoint(i);
            double z = mode + width * point;
            double weight = HERMITE.getWeight(i) * Math.exp(logJoint(count, z) - peak + point * point);
            mass += weight;
            sums[0] += weight * z;
            sums[1] += weight * (z * z - 1) / Math.sqrt(2);
            sums[2] += weight * (z * z - 3) * z / Math.sqrt(6);
        }
        double logLikelihood = peak + Math.log(mass * width / Math.sqrt(2 * Math.PI)) - Gamma.logGamma(count + 1);
        logLikelihoods[bin] = (float) logLikelihood;
        double[] posterior = MathArrays.scale(1 / mass, sums);
        means.set(bin, posterior);
        return posterior;
    }

    private double logJoint(double count, double z) {
        double logRate = logMedian + spread * z;
        return count * logRate - Math.exp(logRate) - z * z / 2;
    }

    private static float[] unknown() {
        float[] values = new float[BINS];
        Arrays.fill(values, Float.NaN);
        return values;
    }
}
