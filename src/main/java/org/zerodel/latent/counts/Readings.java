package org.zerodel.latent.counts;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * Each count as an unbiased, noisy reading of its gene's standardised true log expression; see {@link Reader}.
 * Cells are weighted so that the noise is about even, and covariates are regressed out.
 *
 * <p>A zero has a reading too, which depends only on the cell's depth. So readings are kept as sparse as the counts,
 * and spelt out on demand. Immutable and thread-safe.
 */
public final class Readings {
    /**
     * One gene. Its reading in a cell is {@code zeros[level] + excess[cell] − slopes · basis[cell]}.
     *
     * @param expectedVariance of the readings, were the model exact
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Gene(
            GeneColumn excess,
            float[] zeros,
            double[] slopes,
            Spread spread,
            double curvature,
            double skewness,
            double expectedVariance) {}

    final CellDepths depths;

    /** Orthonormal. */
    final float[][] basis;

    final List<Gene> genes;
    private final double[] levelWeights;
    private final boolean showsDepth;

    public Readings(Counts counts, Workers workers, Monitor monitor) {
        int geneCount = counts.matrix().geneCount();
        monitor.stage("Reading counts", 2L * geneCount);
        showsDepth = counts.showsDepth();
        depths = CellDepths.of(counts, workers);
        int[] means = new int[geneCount];
        List<Spread> spreads = Spread.of(workers.map(geneCount, gene -> {
            CountHistogram histogram = new CountHistogram(counts.matrix().column(gene), depths);
            means[gene] = PoissonLogNormal.steps(histogram.mean);
            monitor.advance(1);
            return IntStream.range(0, PoissonLogNormal.SPREADS)
                    .mapToDouble(histogram::logLikelihood)
                    .toArray();
        }));
        Map<PoissonLogNormal, Reader> known = new ConcurrentHashMap<>();
        List<Reader[]> models = workers.map(
                geneCount,
                gene -> Arrays.stream(depths.steps)
                        .mapToObj(step -> PoissonLogNormal.of(spreads.get(gene).nearest(), means[gene] + step))
                        .map(model -> known.computeIfAbsent(model, own -> new Reader(own, cellCount())))
                        .toArray(Reader[]::new));
        levelWeights = weigh(workers.map(geneCount, gene -> relativeReliabilities(models.get(gene))));
        // Not depth: it is made of the genes, so regressing on it would link them.
        basis = counts.covariates().basis(cellCount(), this::weight);
        genes = workers.map(geneCount, gene -> {
            monitor.advance(1);
            return read(counts.matrix().column(gene), spreads.get(gene), models.get(gene));
        });
    }

    public int geneCount() {
        return genes.size();
    }

    public int cellCount() {
        return depths.levels.length;
    }

    /** The cells, less what was regressed out. */
    public int degreesOfFreedom() {
        return Math.max(1, cellCount() - basis.length);
    }

    /** Whether each cell's depth was measured and allowed for. */
    public boolean showsDepth() {
        return showsDepth;
    }

    /** How much the gene's reading rises with an error of 1 in the cell's log depth. */
    public double depthSlope(int gene) {
        return 1 / genes.get(gene).spread().value();
    }

    /** The relative standard error of the gene's true variance, which is 1 by estimate. */
    public double varianceError(int gene) {
        return genes.get(gene).spread().error();
    }

    /** How much of (z² − 1)/√2 the reading holds besides z. A low count follows the rate, not its logarithm. */
    public double curvature(int gene) {
        return genes.get(gene).curvature();
    }

    public double skewness(int gene) {
        return genes.get(gene).skewness();
    }

    /** What the cell's readings were multiplied by. The squares have mean 1. */
    public double weight(int cell) {
        return levelWeights[depths.levels[cell]];
    }

    /** The gene's reading in every cell, in a new array. */
    public float[] of(int gene) {
        return combine(new int[] {gene}, new double[] {1});
    }

    /** The weighted sum of these genes' readings in every cell. */
    public float[] combine(int[] chosen, double[] weights) {
        float[] sums = new float[cellCount()];
        float[] zeros = new float[levelWeights.length];
        double[] slopes = new double[basis.length];
        for (int i = 0; i < chosen.length; i++) {
            Gene gene = genes.get(chosen[i]);
            gene.excess().addTo(sums, (float) weights[i]);
            Floats.addScaled(zeros, (float) weights[i], gene.zeros());
            for (int k = 0; k < slopes.length; k++) {
                slopes[k] += weights[i] * gene.slopes()[k];
            }
        }
        return Floats.addCombination(addByLevel(sums, zeros), -1, slopes, basis);
    }

    private float[] addByLevel(float[] sums, float[] byLevel) {
        for (int cell = 0; cell < sums.length; cell++) {
            sums[cell] += byLevel[depths.levels[cell]];
        }
        return sums;
    }

    private double[] relativeReliabilities(Reader[] models) {
        double[] own =
                Arrays.stream(models).mapToDouble(model -> 1 / model.variance).toArray();
        double mean = 0;
        for (int level = 0; level < own.length; level++) {
            mean += own[level] * depths.sizes[level] / cellCount();
        }
        double scale = 1 / mean;
        return Arrays.stream(own).map(reliability -> reliability * scale).toArray();
    }

    /** One weight for all genes keeps the covariance a Gram matrix. That of the average gene evens out its noise. */
    private double[] weigh(List<double[]> reliabilities) {
        return IntStream.range(0, depths.sizes.length)
                .mapToDouble(level -> Math.sqrt(reliabilities.stream()
                        .mapToDouble(own -> own[level])
                        .average()
                        .orElse(1)))
                .toArray();
    }

    private Gene read(GeneColumn column, Spread spread, Reader[] models) {
        float[] scales = new float[models.length];
        float[] zeros = new float[models.length];
        double curvature = 0;
        double expectedVariance = 0;
        for (int level = 0; level < models.length; level++) {
            double share = levelWeights[level] * levelWeights[level] * depths.sizes[level] / cellCount();
            curvature += share * models[level].curvature;
            expectedVariance += share * models[level].variance;
            // On the log scale a reading is unbiased whichever spread it was made with.
            double rounding = PoissonLogNormal.spread(spread.nearest()) / spread.value();
            scales[level] = (float) (levelWeights[level] * rounding);
            zeros[level] = scales[level] * models[level].read(0);
        }
        int[] cells = column.nonZero().toArray();
        float[] values = column.nonZeroValues();
        for (int i = 0; i < values.length; i++) {
            int level = depths.levels[cells[i]];
            values[i] = scales[level] * models[level].read(PoissonLogNormal.bin(values[i])) - zeros[level];
        }
        GeneColumn excess = column.withNonZeroValues(values);
        float[] readings = addByLevel(excess.values(), zeros);
        double[] slopes = ACTIVE.dots(readings, basis, basis.length);
        Floats.addCombination(readings, -1, slopes, basis);
        double variance = ACTIVE.dot(readings, readings) / readings.length;
        double third = ACTIVE.dot(Floats.product(readings, readings), readings) / readings.length;
        double skewness = variance > 0 ? third / Math.pow(variance, 1.5) : 0;
        return new Gene(excess, zeros, slopes, spread, curvature, skewness, expectedVariance);
    }
}
