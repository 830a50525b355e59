package org.zerodel.independence;

import static org.zerodel.independence.CountTestTuning.TUNED;
import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.zerodel.kernel.Floats;
import org.zerodel.latent.counts.TrueCovariance;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.regression.Cholesky;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * The count model's test: the partial covariance of true expression over its standard error. The slopes are those on
 * the conditioning genes' true expression, so a noisy count blocks a path as a perfect reading would, and its noise
 * costs only power. No cell is deleted. Thread-safe.
 */
public final class CountTest implements GeneTest {
    /** The most heap that readings are remembered in. */
    private static final long REMEMBERED_BYTES = 1 << 25;

    private final ExpressionMatrix matrix;
    private final TrueCovariance truth;
    private final StraightCovariance straight;
    private final boolean[] constant;
    private final AtomicReferenceArray<Remembered> recent;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Remembered(int gene, float[] readings) {}

    /**
     * What the conditioning genes leave of one gene.
     *
     * @param explained the true variance that they account for
     * @param readings the gene's, less the slopes times theirs
     * @param variance of those readings
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Leftover(
            int gene, double[] products, double[] slopes, double explained, float[] readings, double variance) {}

    /** {@code counts} is the matrix that {@code truth} was estimated from. */
    public CountTest(ExpressionMatrix counts, TrueCovariance truth) {
        straight = new StraightCovariance(truth);
        this.matrix = counts;
        this.truth = truth;
        constant = new boolean[counts.geneCount()];
        for (int gene = 0; gene < constant.length; gene++) {
            constant[gene] = counts.column(gene).isConstant();
        }
        recent = new AtomicReferenceArray<>(
                Math.clamp(REMEMBERED_BYTES / Float.BYTES / counts.cellCount(), 1, counts.geneCount()));
    }

    /** The heap that a test takes besides the fitted model. */
    public static long bytesFor(ExpressionMatrix counts) {
        return Math.min(REMEMBERED_BYTES, (long) Float.BYTES * counts.geneCount() * counts.cellCount());
    }

    @Override
    public ExpressionMatrix matrix() {
        return matrix;
    }

    @Override
    public Conditioned given(int... genes) {
        return new Given(Arrays.stream(genes).sorted().toArray());
    }

    @Override
    public Associations associations(PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        return new CountAssociations(truth, matrix.geneCount(), knowledge, workers, monitor);
    }

    @Override
    public Optional<TotalScore> totalScore(double penalty) {
        return Optional.of(new CountScore(straight, matrix.geneCount(), penalty));
    }

    /** Threads race to fill a slot, harmlessly. The array must not be changed. */
    private float[] readings(int gene) {
        Remembered entry = recent.get(gene % recent.length());
        if (entry == null || entry.gene() != gene) {
            entry = new Remembered(gene, truth.readings(gene));
            recent.set(gene % recent.length(), entry);
        }
        return entry.readings();
    }

    private final class Given implements Conditioned {
        private final int[] genes;
        private final float[][] columns;
        private final Cholesky block;
        private Optional<Leftover> latest = Optional.empty();

        Given(int[] genes) {
            this.genes = genes;
            columns = Arrays.stream(genes).mapToObj(CountTest.this::readings).toArray(float[][]::new);
            // Noise can leave the block indefinite. A gene that the others seem to explain wholly is then passed over.
            block = new Cholesky(
                    Arrays.stream(genes).mapToObj(this::products).toArray(double[][]::new),
                    genes.length,
                    TUNED.leastOwnShare());
        }

        @Override
        public TestResult test(int x, int y) {
            double freedom = truth.cells() - genes.length;
            if (freedom < TUNED.fewestCells() || constant[x] || constant[y]) {
                return TestResult.untestable(truth.allCells());
            }
            Leftover ofX = latest.filter(known -> known.gene() == x).orElseGet(() -> leftover(x));
            latest = Optional.of(ofX);
            Leftover ofY = leftover(y);
            // In one order, so that rounding cannot tell x from y.
            return x < y ? between(ofX, ofY, freedom) : between(ofY, ofX, freedom);
        }

        private TestResult between(Leftover a, Leftover b, double freedom) {
            double explained = Cholesky.dot(a.slopes(), b.products(), genes.length);
            double partial = straight.between(a.gene(), b.gene()) - explained;
            double variance = productVariance(a, b) / freedom + Math.pow(TUNED.misfit() * explained, 2);
            for (int at = 0; at < genes.length; at++) {
                variance += Math.pow(a.slopes()[at] * b.slopes()[at] * truth.varianceError(genes[at]), 2);
            }
            if (!(variance > 0)) {
                return TestResult.untestable(truth.allCells());
            }
            double own = ownVariance(a) * ownVariance(b);
            return new TestResult(
                    partial / Math.sqrt(variance),
                    Math.clamp(partial / Math.sqrt(own), -1, 1),
                    truth.allCells(),
                    Math.min(truth.allCells(), own / variance));
        }

        /**
         * Taken cell by cell, so that two rare genes are not related for meeting in a few cells. Normal theory is the
         * floor, so that they are not related for never meeting either.
         */
        private double productVariance(Leftover a, Leftover b) {
            float[] products = Floats.product(a.readings(), b.readings());
            double mean = ACTIVE.sum(products) / products.length;
            return Math.max(
                    ACTIVE.dot(products, products) / products.length - mean * mean, a.variance() * b.variance());
        }

        private double ownVariance(Leftover of) {
            double whole = straight.between(of.gene(), of.gene());
            return Math.max(whole - of.explained(), TUNED.leastOwnShare() * whole);
        }

        private Leftover leftover(int gene) {
            double[] products = products(gene);
            double[] slopes = block.solve(products);
            float[] left = genes.length == 0
                    ? readings(gene)
                    : Floats.addCombination(readings(gene).clone(), -1, slopes, columns);
            return new Leftover(
                    gene,
                    products,
                    slopes,
                    Cholesky.dot(slopes, products, genes.length),
                    left,
                    ACTIVE.dot(left, left) / truth.cells() * ((double) truth.allCells() / left.length));
        }

        private double[] products(int gene) {
            return Arrays.stream(genes)
                    .mapToDouble(other -> straight.between(gene, other))
                    .toArray();
        }
    }
}
