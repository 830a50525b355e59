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

    /**
     * What one gene adds to the products of its excess.
     *
     * @param zeros the reading of a zero at each level of depth
     * @param excess its sum at each level
     * @param slopes the gene's readings on an orthonormal basis of the covariates
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Margins(float[] zeros, double[] excess, double[] slopes) {}

    /** Takes over the mean products of the excess. {@code sizes} are the numbers of cells at each level. */
    ReadingCovariance(Readings readings, float[][] rows, List<Margins> margins, int[] sizes, Workers workers) {
        this.readings = readings;
        this.rows = rows;
        addZerosAndCovariates(margins, sizes, workers);
        for (int gene = 0; gene < rows.length; gene++) {
            // A gene that hardly varies, as in some resamples, would otherwise pass for a perfect reading of depth.
            double least = Math.max(1 + LEAST_NOISE, readings.genes.get(gene).expectedVariance() / 2);
            rows[gene][gene] = (float) Math.max(rows[gene][gene], least);
        }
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
        List<Margins> margins = workers.map(genes, gene -> margins(readings.genes.get(gene), readings.depths));
        return Optional.of(new ReadingCovariance(readings, rows, margins, readings.depths.sizes, workers));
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

    private static Margins margins(Readings.Gene gene, CellDepths depths) {
        double[] excess = new double[depths.sizes.length];
        int[] expressing = gene.excess().nonZero().toArray();
        float[] values = gene.excess().nonZeroValues();
        for (int i = 0; i < values.length; i++) {
            excess[depths.levels[expressing[i]]] += values[i];
        }
        return new Margins(gene.zeros(), excess, gene.slopes());
    }

    private void addZerosAndCovariates(List<Margins> margins, int[] sizes, Workers workers) {
        int levels = sizes.length;
        int rank = 2 * levels + margins.getFirst().slopes().length;
        double cells = readings.degreesOfFreedom();
        float[][] left = new float[rows.length][rank];
        float[][] right = new float[rows.length][rank];
        workers.forEach(rows.length, at -> {
            Margins gene = margins.get(at);
            double[] excess = gene.excess();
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
