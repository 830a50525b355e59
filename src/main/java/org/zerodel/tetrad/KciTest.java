package org.zerodel.tetrad;

import edu.cmu.tetrad.algcomparison.independence.Kci;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.util.Parameters;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGeneratorFactory;
import org.apache.commons.math3.util.MathArrays;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.InputException;

/**
 * Tetrad's kernel test (Zhang et al. 2011) on the cells kept. Its cost is cubic in the cells, so it sees a seeded
 * sample of them. A result's sign is that of the partial correlation, and its cell count is the sample's.
 *
 * @param maxCells the largest sample
 */
public record KciTest(ExpressionMatrix matrix, Covariates covariates, DeletionRule rule, int maxCells, long seed)
        implements GeneTest {
    public static final int DEFAULT_MAX_CELLS = 200;

    /** Below this the gamma approximation of the null distribution means little. */
    private static final int FEWEST_CELLS = 20;

    private static final int GAUSSIAN_KERNEL = 1;

    /** Tetrad 7.6.6 caches matrices for each sample size in static maps that are not thread-safe. */
    private static final Object TETRADS_CACHES = new Object();

    public KciTest {
        if (maxCells < FEWEST_CELLS) {
            throw new InputException("KCI needs at least " + FEWEST_CELLS + " cells, but the cap is " + maxCells + ".");
        }
    }

    public KciTest(ExpressionMatrix matrix, Covariates covariates, DeletionRule rule, long seed) {
        this(matrix, covariates, rule, DEFAULT_MAX_CELLS, seed);
    }

    @Override
    public Conditioned given(int... genes) {
        // KCI is not symmetric, so names fix the order and the file's order of genes cannot matter.
        Comparator<Integer> byName = Comparator.comparing(matrix.genes()::get);
        int[] given = Arrays.stream(genes)
                .boxed()
                .sorted(byName)
                .mapToInt(gene -> gene)
                .toArray();
        return (x, y) -> byName.compare(x, y) < 0 ? run(x, y, given) : run(y, x, given);
    }

    private TestResult run(int x, int y, int[] given) {
        KeptCells kept = KeptCells.of(matrix, covariates, rule, x, y, given);
        Random random = new Random(seed);
        int[] chosen = Arrays.copyOf(shuffled(kept.cells(), random), sampleSize(kept.cells()));
        KeptCells sample = kept.map(values ->
                Arrays.stream(chosen).mapToDouble(cell -> values[cell]).toArray());
        if (sample.cells() < FEWEST_CELLS || !sample.testable()) {
            return TestResult.untestable(sample.cells());
        }
        KeptCells ranked = sample.map(values -> ranks(values, random));
        double p;
        synchronized (TETRADS_CACHES) {
            p = Silence.during(() -> ranked.check(KciTest::tetradsTest)).getPValue();
        }
        if (Double.isNaN(p)) {
            return TestResult.untestable(sample.cells());
        }
        double direction =
                new FisherZ(matrix, covariates, rule).test(x, y, given).statistic();
        // Tetrad takes p as 1 minus a probability, so below this it is rounding error.
        return TestResult.ofPValue(Math.max(p, Math.ulp(1.0)), direction < 0 ? -1 : 1, sample.cells());
    }

    /** Rounded, because Tetrad keeps two square matrices for ever for each size that it meets. */
    private int sampleSize(int kept) {
        return kept >= maxCells ? maxCells : kept - kept % Math.max(1, Integer.highestOneBit(kept) / 16);
    }

    private static int[] shuffled(int count, Random random) {
        int[] order = MathArrays.natural(count);
        if (count > 0) {
            MathArrays.shuffle(order, RandomGeneratorFactory.createRandomGenerator(random));
        }
        return order;
    }

    /**
     * Standardised ranks, with ties broken at random. Tetrad takes the kernel's width from the median deviation, which
     * is zero for a gene that is zero in half the cells.
     */
    private static double[] ranks(double[] values, Random random) {
        int count = values.length;
        Integer[] order = Arrays.stream(shuffled(count, random)).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingDouble(cell -> values[cell]));
        double[] ranks = new double[count];
        IntStream.range(0, count).forEach(rank -> ranks[order[rank]] = ((rank + 0.5) / count - 0.5) * Math.sqrt(12));
        return ranks;
    }

    private static IndependenceTest tetradsTest(DataSet data) {
        Parameters parameters = new Parameters();
        parameters.set("kernelType", GAUSSIAN_KERNEL);
        parameters.set("kciUseApproximation", true);
        parameters.set("scalingFactor", 2.0);
        return new Kci().getTest(data, parameters);
    }
}
