package org.zerodel.latent.counts;

import java.util.List;
import java.util.Optional;
import org.zerodel.matrix.DenseProduct;
import org.zerodel.matrix.PanelProduct;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * The covariance of all genes' readings: the correlation of true expression off the diagonal, and 1 plus the noise on
 * it. The product visits non-zero counts only; zeros and covariates are a correction of low rank. Thread-safe.
 */
public final class ReadingCovariance {
    /** Even the best-read gene is given this much noise, so that no reading is taken for certain. */
    private static final double LEAST_NOISE = 0.01;

    private final Readings readings;
    private final float[][] rows;

    private ReadingCovariance(Readings readings, float[][] rows) {
        this.readings = readings;
        this.rows = rows;
    }

    /** Empty if the monitor asked to stop. */
    public static Optional<ReadingCovariance> of(Readings readings, Workers workers, Monitor monitor) {
        int genes = readings.geneCount();
        float scale = (float) (1 / Math.sqrt(readings.degreesOfFreedom()));
        List<PanelProduct.Factor> factors = readings.genes.stream()
                .map(gene -> new PanelProduct.Factor(gene.excess(), 0, scale))
                .toList();
        monitor.stage("Correlating genes", (long) genes * genes / 2);
        float[][] rows = PanelProduct.gram(factors, workers, monitor);
        if (monitor.stopRequested()) {
            return Optional.empty();
        }
        addZerosAndCovariates(rows, readings, workers);
        for (int gene = 0; gene < genes; gene++) {
            // A gene that hardly varies, as in some resamples, would otherwise pass for a perfect reading of depth.
            double least = Math.max(1 + LEAST_NOISE, readings.genes.get(gene).expectedVariance() / 2);
            rows[gene][gene] = (float) Math.max(rows[gene][gene], least);
        }
        return Optional.of(new ReadingCovariance(readings, rows));
    }

    public Readings readings() {
        return readings;
    }

    public int geneCount() {
        return rows.length;
    }

    public float between(int a, int b) {
        return rows[a][b];
    }

    public float variance(int gene) {
        return rows[gene][gene];
    }

    /** The gene's covariance with every gene. The array is not a copy, and must not be changed. */
    public float[] row(int gene) {
        return rows[gene];
    }

    private static void addZerosAndCovariates(float[][] rows, Readings readings, Workers workers) {
        int[] sizes = readings.depths.sizes;
        int levels = sizes.length;
        int rank = 2 * levels + readings.basis.length;
        double cells = readings.degreesOfFreedom();
        float[][] left = new float[rows.length][rank];
        float[][] right = new float[rows.length][rank];
        workers.forEach(rows.length, at -> {
            Readings.Gene gene = readings.genes.get(at);
            double[] excess = new double[levels];
            int[] expressing = gene.excess().nonZero().toArray();
            float[] values = gene.excess().nonZeroValues();
            for (int i = 0; i < values.length; i++) {
                excess[readings.depths.levels[expressing[i]]] += values[i];
            }
            for (int level = 0; level < levels; level++) {
                float zero = gene.zeros()[level];
                left[at][level] = zero;
                right[at][level] = (float) ((excess[level] + (double) sizes[level] * zero) / cells);
                left[at][levels + level] = (float) (excess[level] / cells);
                right[at][levels + level] = zero;
            }
            for (int k = 0; k < gene.slopes().length; k++) {
                left[at][2 * levels + k] = (float) gene.slopes()[k];
                right[at][2 * levels + k] = (float) (-gene.slopes()[k] / cells);
            }
        });
        DenseProduct.addTo(rows, left, DenseProduct.transposed(right), workers);
    }
}
