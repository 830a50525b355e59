package org.zerodel.latent.counts;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.PanelProduct;
import org.zerodel.regression.Cholesky;
import org.zerodel.support.BinaryArrays;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * All that the count model needs of some cells, in a size that does not depend on their number. The sums of two sets of
 * cells add up. The <i>design</i> is a constant and the covariates, each cell's row times its weight. Not thread-safe.
 */
public final class CellSums {
    /** A covariate with less of its variance left than this repeats earlier ones. */
    private static final double COLLINEAR = 1e-6;

    /** The lower triangle of the products of the readings' excess over those of zeros. */
    private final float[][] products;

    private final CountHistogram[] histograms;
    /** By gene: its excess at each level of depth, and then its excess times each column of the design. */
    private final double[][] byGene;
    /** By column of the design: its sum at each level, and then its product with each column. */
    private final double[][] byColumn;

    private final int levels;

    /** Of no cells. */
    public CellSums(Calibration calibration, int covariates) {
        int genes = calibration.means().length;
        levels = calibration.depth().steps().length;
        products = new float[genes][];
        Arrays.setAll(products, gene -> new float[gene + 1]);
        histograms = new CountHistogram[genes];
        Arrays.setAll(histograms, gene -> new CountHistogram(calibration.depth().steps()));
        byGene = new double[genes][levels + covariates + 1];
        byColumn = new double[covariates + 1][levels + covariates + 1];
    }

    /** The heap that two of them take while one is being worked out, besides the counts and their copy. */
    public static long bytesFor(long genes) {
        return 3 * genes * genes * Float.BYTES / 2 + genes * 20_000;
    }

    /** Adds these cells, whose covariates are given as columns, and returns their readings on the axes. */
    public float[][] add(
            Counts counts, float[][] covariates, Calibration calibration, ScoreAxes axes, Workers workers) {
        CellDepths depths = calibration.depth().of(counts);
        float[][] design = design(covariates, depths, calibration);
        IntFunction<Reader[]> readers = calibration.readers();
        List<Calibration.Sparse> readings = workers.map(histograms.length, gene -> {
            histograms[gene].add(new CountHistogram(counts.matrix().column(gene), depths));
            Calibration.Sparse own = calibration.read(gene, counts.matrix().column(gene), depths, readers.apply(gene));
            addTo(byGene[gene], own.excess().values(), depths, design);
            return own;
        });
        workers.forEach(design.length, column -> addTo(byColumn[column], design[column], depths, design));
        float[][] more = PanelProduct.gram(
                readings.stream()
                        .map(own -> new PanelProduct.Factor(own.excess(), 0, 1))
                        .toList(),
                workers,
                Monitor.SILENT);
        workers.forEach(products.length, gene -> Floats.addScaled(products[gene], 1, more[gene]));
        return axes.of(readings, depths, calibration, workers);
    }

    public void write(DataOutputStream out) throws IOException {
        for (int gene = 0; gene < products.length; gene++) {
            BinaryArrays.write(products[gene], out);
            BinaryArrays.write(byGene[gene], out);
            histograms[gene].write(out);
        }
        for (double[] sums : byColumn) {
            BinaryArrays.write(sums, out);
        }
    }

    /** Adds what {@link #write} wrote for the same calibration and covariates. */
    public void add(DataInputStream in) throws IOException {
        for (int gene = 0; gene < products.length; gene++) {
            Floats.addScaled(products[gene], 1, BinaryArrays.read(new float[gene + 1], in));
            add(byGene[gene], BinaryArrays.read(new double[byGene[gene].length], in));
            histograms[gene].add(in);
        }
        for (double[] sums : byColumn) {
            add(sums, BinaryArrays.read(new double[sums.length], in));
        }
    }

    /** Adds sums for the same calibration and covariates, to the same last bit as adding their cells. */
    public void add(CellSums more) {
        for (int gene = 0; gene < products.length; gene++) {
            Floats.addScaled(products[gene], 1, more.products[gene]);
            add(byGene[gene], more.byGene[gene]);
            histograms[gene].add(more.histograms[gene]);
        }
        for (int column = 0; column < byColumn.length; column++) {
            add(byColumn[column], more.byColumn[column]);
        }
    }

    /** In how many cells each gene is non-zero. */
    public List<Integer> cellsExpressing() {
        return Arrays.stream(histograms).map(CountHistogram::expressing).toList();
    }

    /** The covariance over these cells, with the sample's readings for what is done cell by cell. It uses the sums up. */
    public ReadingCovariance covariance(Readings sample, Workers workers) {
        int[] sizes = histograms[0].sizes();
        Cholesky design = new Cholesky(
                Arrays.stream(byColumn)
                        .map(sums -> Arrays.copyOfRange(sums, levels, sums.length))
                        .toArray(double[][]::new),
                byColumn.length,
                COLLINEAR);
        Readings readings = sample.standingFor(
                Spread.of(List.of(histograms), workers), Arrays.stream(sizes).sum(), design.rank(), workers);
        double[] factors = IntStream.range(0, products.length)
                .mapToDouble(gene -> readings.depthSlope(gene) / sample.depthSlope(gene))
                .toArray();
        List<ReadingCovariance.Margins> margins = workers.map(products.length, gene -> {
            float[] zeros = readings.genes.get(gene).zeros();
            double[] sums =
                    Arrays.stream(byGene[gene]).map(sum -> sum * factors[gene]).toArray();
            double[] withDesign = Arrays.copyOfRange(sums, levels, sums.length);
            for (int column = 0; column < withDesign.length; column++) {
                for (int level = 0; level < levels; level++) {
                    withDesign[column] += zeros[level] * byColumn[column][level];
                }
            }
            return new ReadingCovariance.Margins(zeros, Arrays.copyOf(sums, levels), design.coordinates(withDesign));
        });
        for (int gene = 0; gene < products.length; gene++) {
            float[] row = Arrays.copyOf(products[gene], products.length);
            products[gene] = row;
            for (int other = 0; other <= gene; other++) {
                row[other] *= (float) (factors[gene] * factors[other] / readings.degreesOfFreedom());
                products[other][gene] = row[other];
            }
        }
        return new ReadingCovariance(readings, products, margins, sizes, workers);
    }

    private static float[][] design(float[][] covariates, CellDepths depths, Calibration calibration) {
        float[] weights = new float[depths.levels.length];
        for (int cell = 0; cell < weights.length; cell++) {
            weights[cell] = (float) calibration.levelWeights()[depths.levels[cell]];
        }
        List<float[]> columns = new ArrayList<>(List.of(weights));
        Arrays.stream(covariates).forEach(column -> columns.add(Floats.product(column, weights)));
        return columns.toArray(float[][]::new);
    }

    private void addTo(double[] sums, float[] values, CellDepths depths, float[][] design) {
        double[] own = new double[sums.length];
        for (int cell = 0; cell < values.length; cell++) {
            own[depths.levels[cell]] += values[cell];
        }
        for (int column = 0; column < design.length; column++) {
            own[levels + column] = ACTIVE.centredDot(values, 0, design[column], 0);
        }
        add(sums, own);
    }

    private static void add(double[] sums, double[] more) {
        Arrays.setAll(sums, at -> sums[at] + more[at]);
    }
}
