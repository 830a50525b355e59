package org.zerodel.latent.counts;

import org.zerodel.kernel.Floats;
import org.zerodel.latent.LatentCorrelations;
import org.zerodel.regression.Cholesky;

/**
 * The covariance of true expression once depth, covariates and hidden programmes are allowed for. It is that of the
 * readings, less their noise and a correction of low rank. Each entry is unbiased, so where genes are noisy a block of
 * them need not be positive definite. Thread-safe.
 */
public final class TrueCovariance implements LatentCorrelations {
    /** However much the hidden causes seem to explain, a gene keeps this much of a variance that was 1. */
    private static final double LEAST_VARIANCE = 0.05;

    private final ReadingCovariance covariance;
    private final Causes causes;

    /**
     * What is taken out of the readings.
     *
     * @param slopes of each gene on each cause
     * @param withReadings each gene's reading's covariance with each cause
     * @param withLeftovers likewise for what the slopes leave of the reading
     * @param estimates of each cause in each cell
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Causes(double[][] slopes, double[][] withReadings, double[][] withLeftovers, float[][] estimates) {}

    private record Pair(float correlation, float variance, float statistic) implements Estimate {}

    public TrueCovariance(ReadingCovariance covariance, Causes causes) {
        this.covariance = covariance;
        this.causes = causes;
    }

    /** For one gene twice, its true variance. */
    public double covariance(int a, int b) {
        int count = causes.estimates().length;
        double readings = covariance.between(a, b)
                - Cholesky.dot(causes.slopes()[a], causes.withReadings()[b], count)
                - Cholesky.dot(causes.withLeftovers()[a], causes.slopes()[b], count);
        return a == b ? Math.max(readings - noiseVariance(a), LEAST_VARIANCE) : readings;
    }

    /** What the gene's reading varies by besides its true expression. */
    public double noiseVariance(int gene) {
        return covariance.variance(gene) - 1;
    }

    /** The standard error of the gene's true variance. */
    public double varianceError(int gene) {
        return covariance.readings().varianceError(gene);
    }

    /** See {@link Readings#curvature}. */
    public double curvature(int gene) {
        return covariance.readings().curvature(gene);
    }

    /** The gene's adjusted reading in every cell, in a new array. */
    public float[] readings(int gene) {
        return Floats.addCombination(covariance.readings().of(gene), -1, causes.slopes()[gene], causes.estimates());
    }

    @Override
    public Estimate between(int a, int b) {
        double own = covariance(a, a) * covariance(b, b);
        double read = (covariance(a, a) + noiseVariance(a)) * (covariance(b, b) + noiseVariance(b));
        double shared = covariance(a, b);
        return new Pair(
                (float) Math.clamp(shared / Math.sqrt(own), -1, 1), (float) ((read / own - 1) / cells()), (float)
                        (shared * Math.sqrt(cells() / read)));
    }

    /** How many cells were analysed, of which {@link #readings} may hold only a sample. */
    public int allCells() {
        return covariance.readings().allCells();
    }

    @Override
    public double cells() {
        return covariance.readings().degreesOfFreedom();
    }
}
