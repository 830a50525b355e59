package org.zerodel.latent.counts;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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
            double expectedVariance) {
        Gene withSpread(Spread better) {
            double factor = spread.value() / better.value();
            return new Gene(
                    excess.withNonZeroValues(Floats.rescale(excess.nonZeroValues(), 0, factor)),
                    Floats.rescale(zeros.clone(), 0, factor),
                    Arrays.stream(slopes).map(slope -> slope * factor).toArray(),
                    better,
                    curvature,
                    skewness,
                    expectedVariance * factor * factor);
        }
    }

    final CellDepths depths;

    /** Orthonormal. */
    final float[][] basis;

    final List<Gene> genes;
    private final Calibration calibration;
    private final int allCells;
    private final int freedom;

    public Readings(Counts counts, Workers workers, Monitor monitor) {
        int geneCount = counts.matrix().geneCount();
        monitor.stage("Reading counts", 2L * geneCount);
        depths = DepthScale.learn(counts, workers);
        calibration = Calibration.of(
                workers.map(geneCount, gene -> {
                    monitor.advance(1);
                    return new CountHistogram(counts.matrix().column(gene), depths);
                }),
                depths,
                workers);
        // Not depth: it is made of the genes, so regressing on it would link them.
        basis = counts.covariates().basis(cellCount(), this::weight);
        allCells = cellCount();
        freedom = Math.max(1, allCells - basis.length);
        IntFunction<Reader[]> readers = calibration.readers();
        genes = workers.map(geneCount, gene -> {
            monitor.advance(1);
            return read(gene, counts.matrix().column(gene), readers.apply(gene));
        });
    }

    private Readings(Readings same, List<Gene> genes, int allCells, int freedom) {
        depths = same.depths;
        basis = same.basis;
        calibration = same.calibration;
        this.genes = genes;
        this.allCells = allCells;
        this.freedom = freedom;
    }

    /** What made these readings, as they were before {@link #selectGenes} or {@link #standingFor}. */
    public Calibration calibration() {
        return calibration;
    }

    Readings selectGenes(int[] chosen) {
        return new Readings(this, Arrays.stream(chosen).mapToObj(genes::get).toList(), allCells, freedom);
    }

    /** As a sample of more cells, which show these spreads and have this many columns regressed out. */
    Readings standingFor(List<Spread> spreads, int cells, int columns, Workers workers) {
        return new Readings(
                this,
                workers.map(genes.size(), gene -> genes.get(gene).withSpread(spreads.get(gene))),
                cells,
                Math.max(1, cells - columns));
    }

    public int geneCount() {
        return genes.size();
    }

    /** How many cells have readings here. */
    public int cellCount() {
        return depths.levels.length;
    }

    /** How many cells they stand for: more than they hold, if they are a sample. */
    public int allCells() {
        return allCells;
    }

    /** All cells, less what was regressed out. */
    public int degreesOfFreedom() {
        return freedom;
    }

    /** Whether each cell's depth was measured and allowed for. */
    public boolean showsDepth() {
        return calibration.depth().weights().length > 0;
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
        return calibration.levelWeights()[depths.levels[cell]];
    }

    /** The gene's reading in every cell, in a new array. */
    public float[] of(int gene) {
        return combine(new int[] {gene}, new double[] {1});
    }

    /** The weighted sum of these genes' readings in every cell. */
    public float[] combine(int[] chosen, double[] weights) {
        float[] sums = new float[cellCount()];
        float[] zeros = new float[depths.sizes.length];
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

    private Gene read(int gene, GeneColumn column, Reader[] readers) {
        double curvature = 0;
        double expectedVariance = 0;
        for (int level = 0; level < readers.length; level++) {
            double share = Math.pow(calibration.levelWeights()[level], 2) * depths.sizes[level] / cellCount();
            curvature += share * readers[level].curvature;
            expectedVariance += share * readers[level].variance;
        }
        Calibration.Sparse sparse = calibration.read(gene, column, depths, readers);
        float[] readings = addByLevel(sparse.excess().values(), sparse.zeros());
        double[] slopes = ACTIVE.dots(readings, basis, basis.length);
        Floats.addCombination(readings, -1, slopes, basis);
        double variance = ACTIVE.dot(readings, readings) / readings.length;
        double third = ACTIVE.dot(Floats.product(readings, readings), readings) / readings.length;
        double skewness = variance > 0 ? third / Math.pow(variance, 1.5) : 0;
        return new Gene(
                sparse.excess(),
                sparse.zeros(),
                slopes,
                calibration.spreads().get(gene),
                curvature,
                skewness,
                expectedVariance);
    }
}
