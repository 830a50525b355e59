package org.zerodel.rank;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Tally;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.option.Flags;
import org.zerodel.search.EdgeWeigher;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Words;

/**
 * Ranks pairs by the size of their partial correlation given all other genes (PPCOR; Kim 2015), on the cells that the
 * deletion rule keeps for each pair. With a bounded order it conditions on the genes closest to both of the pair.
 */
public final class Ppcor {
    private static final int MOST_GENES = 5_000;

    /** A test needs this many cells beyond one for each regressor; with fewer, its correlation is mostly noise. */
    private static final int SPARE_CELLS = 20;

    private static final int FALLBACK_ORDER = 2;

    private final ExpressionMatrix matrix;
    private final Covariates covariates;
    private final DeletionRule rule;
    private final GeneTest test;
    private final SearchSettings settings;
    private final RankedPairs pairs;
    private final int genes;
    private final int covariateColumns;

    private Ppcor(
            ExpressionMatrix matrix, Covariates covariates, DeletionRule rule, Tally tally, SearchSettings settings) {
        this.matrix = matrix;
        this.covariates = covariates;
        this.rule = rule;
        this.settings = settings;
        test = tally.counting(new FisherZ(matrix, covariates, rule));
        pairs = new RankedPairs(matrix, settings, "ppcor", MOST_GENES);
        genes = matrix.geneCount();
        covariateColumns = covariates.numericIn(matrix.allCells()).size()
                + covariates.indicatorsIn(matrix.allCells()).size();
    }

    /** The edges are the pairs significant at the settings' level, whose largest depth is the order. */
    public static Network rank(
            ExpressionMatrix matrix, Covariates covariates, DeletionRule rule, Tally tally, SearchSettings settings) {
        return new Ppcor(matrix, covariates, rule, tally, settings).rank();
    }

    private Network rank() {
        CellSet complete = rule.cellsGiven(matrix, IntStream.range(0, genes).toArray());
        if (settings.maxDepth() < genes - 2) {
            rankBounded(settings.maxDepth());
        } else if (genes > FALLBACK_ORDER + 2 && !enough(complete.size(), genes - 2)) {
            settings.monitor()
                    .warn("Conditioning on all " + Words.number(genes - 2) + " other genes leaves about "
                            + Words.count(complete.size(), "cell") + ", and needs "
                            + Words.number(genes - 2 + covariateColumns + SPARE_CELLS)
                            + ". Each pair is conditioned on its " + FALLBACK_ORDER
                            + " closest genes instead. Set that order with " + Flags.MAX_DEPTH
                            + ", or choose fewer genes.");
            rankBounded(FALLBACK_ORDER);
        } else {
            rankGivenAll(complete);
        }
        return pairs.network(Integer.MAX_VALUE);
    }

    private void rankGivenAll(CellSet complete) {
        if (genes > FALLBACK_ORDER + 2 && complete.size() < matrix.cellCount() / 10) {
            settings.monitor()
                    .warn("Only " + Words.number(complete.size()) + " of " + Words.count(matrix.cellCount(), "cell")
                            + " express every gene, so most are deleted. " + Flags.MAX_DEPTH + " 2 would keep more.");
        }
        if (enough(complete.size(), genes - 2) && (complete.isAll() || rule == DeletionRule.ALL)) {
            rankByInverse(complete);
        } else {
            forEachPair((a, b) -> add(a, b, test.test(a, b, allBut(a, b)), 1));
        }
    }

    /** Every pair has the same cells, so one inverse serves them all. */
    private void rankByInverse(CellSet cells) {
        Correlations correlations = new Correlations(matrix, covariates, cells, settings.workers());
        int freedom = cells.size() - (genes - 2) - covariateColumns - 3;
        forEachPair((a, b) -> {
            double r = correlations.partial(a, b);
            double z = Math.sqrt(freedom / 4.0) * (Math.log1p(r) - Math.log1p(-r));
            add(a, b, new TestResult(z, r, cells.size()), 1);
        });
    }

    private void rankBounded(int order) {
        float[][] closeness = new float[order > 0 ? genes : 0][genes];
        GeneTest uncounted = new FisherZ(matrix, covariates, rule);
        settings.monitor().stage("Correlating genes", closeness.length);
        settings.workers().forEach(closeness.length, a -> {
            GeneTest.Conditioned alone = uncounted.given();
            for (int b = 0; b < a && !settings.monitor().stopRequested(); b++) {
                TestResult result = alone.test(a, b);
                closeness[a][b] = result.testable() ? (float) Math.abs(result.statistic()) : 0;
                closeness[b][a] = closeness[a][b];
            }
            settings.monitor().advance(1);
        });
        forEachPair((a, b) -> {
            TestResult result = test.test(a, b);
            if (order > 0) {
                // The closest gene may be a common target, and conditioning on that would link unrelated genes.
                result = EdgeWeigher.weaker(result, test.test(a, b, closest(a, b, order, closeness)));
            }
            // Pairs keep very different cells here, and those with few would win by noise alone.
            add(a, b, result, Math.sqrt((double) result.cells() / matrix.cellCount()));
        });
    }

    /** The genes whose weaker link to the pair is strongest, passing over any that would leave too few cells. */
    private int[] closest(int a, int b, int order, float[][] closeness) {
        float[] links = new float[genes];
        for (int gene = 0; gene < genes; gene++) {
            links[gene] = Math.min(closeness[a][gene], closeness[b][gene]);
        }
        int[] chosen = new int[order];
        int count = 0;
        CellSet cells = rule.cellsFor(matrix, a, b);
        while (count < order && enough(cells.size(), count + 1)) {
            int best = 0;
            for (int gene = 1; gene < genes; gene++) {
                best = links[gene] > links[best] ? gene : best;
            }
            if (links[best] == 0) {
                break;
            }
            links[best] = 0;
            CellSet left = cells.and(rule.cellsGiven(matrix, best));
            if (enough(left.size(), count + 1)) {
                chosen[count++] = best;
                cells = left;
            }
        }
        return Arrays.copyOf(chosen, count);
    }

    private boolean enough(int cells, int order) {
        return cells >= order + covariateColumns + SPARE_CELLS;
    }

    private int[] allBut(int a, int b) {
        return IntStream.range(0, genes).filter(gene -> gene != a && gene != b).toArray();
    }

    private void add(int a, int b, TestResult result, double discount) {
        double r = result.testable() ? result.correlation() : 0;
        pairs.add(a, b, Math.abs(r) * discount, (int) Math.signum(r), result.pValue(), result.cells());
    }

    @FunctionalInterface
    private interface PairJob {
        void run(int a, int b);
    }

    private void forEachPair(PairJob job) {
        settings.monitor().stage("Ranking pairs", (long) genes * (genes - 1) / 2);
        settings.workers().forEach(genes, a -> {
            for (int b = a + 1; b < genes && !settings.monitor().stopRequested(); b++) {
                if (settings.knowledge().allowsPair(a, b)) {
                    job.run(a, b);
                }
            }
            settings.monitor().advance(genes - 1L - a);
        });
    }
}
