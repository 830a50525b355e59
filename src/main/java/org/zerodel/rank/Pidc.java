package org.zerodel.rank;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.search.SearchSettings;

/**
 * Ranks pairs by partial information decomposition and context (PIDC; Chan, Stumpf and Babtie 2017). A pair's weight,
 * from 0 to 2, adds up where its unique contribution stands among those of each of its genes.
 */
public final class Pidc {
    private static final int MOST_GENES = 3_000;
    private static final int EDGES_PER_GENE = 2;

    private Pidc() {}

    /**
     * PIDC has no threshold of its own. The edges are the best pairs whose mutual information is significant at the
     * settings' level: at most two for each gene, and at most half of all pairs.
     */
    public static Network rank(
            ExpressionMatrix matrix, Covariates covariates, DeletionRule rule, SearchSettings settings) {
        RankedPairs pairs = new RankedPairs(matrix, settings, "pidc", MOST_GENES);
        if (!covariates.names().isEmpty()) {
            settings.monitor()
                    .warn("pidc cannot adjust for " + String.join(", ", covariates.names())
                            + ", which may therefore link genes. The other methods can.");
        }
        int genes = matrix.geneCount();
        List<Binned> binned = settings.workers().map(genes, gene -> new Binned(matrix.column(gene)));
        UniqueContributions unique = new UniqueContributions(matrix, rule, binned, settings);
        GeneTest linear = new FisherZ(matrix, Covariates.NONE, rule);
        List<DoubleUnaryOperator> contexts = settings.workers()
                .map(
                        genes,
                        a -> distribution(IntStream.range(0, genes)
                                .filter(b -> b != a)
                                .mapToDouble(b -> unique.of(a, b))
                                .toArray()));
        int[] everyCell = matrix.allCells().toArray();
        settings.workers().forEach(genes, a -> {
            GeneTest.Conditioned alone = linear.given();
            for (int b = a + 1; b < genes; b++) {
                int[] cells =
                        rule == DeletionRule.ALL ? rule.cellsFor(matrix, a, b).toArray() : everyCell;
                double pValue = new Information(binned.get(a), binned.get(b), cells).pValue();
                double score = unique.of(a, b);
                double weight =
                        contexts.get(a).applyAsDouble(score) + contexts.get(b).applyAsDouble(score);
                TestResult slope = alone.test(a, b);
                int sign = slope.testable() ? (int) Math.signum(slope.correlation()) : 0;
                pairs.add(a, b, Double.isNaN(pValue) ? 0 : weight, sign, pValue, cells.length);
            }
        });
        return pairs.network(Math.min(EDGES_PER_GENE * genes, Math.ceilDiv(genes * (genes - 1), 4)));
    }

    /** The distribution function of the gamma distribution with these scores' mean and variance. */
    private static DoubleUnaryOperator distribution(double[] scores) {
        double mean = Arrays.stream(scores).average().orElse(0);
        double variance = scores.length < 2 ? 0 : StatUtils.populationVariance(scores, mean);
        if (variance <= 1e-12 * mean * mean) {
            return score -> 0.5;
        }
        return score -> Gamma.regularizedGammaP(mean * mean / variance, score * mean / variance);
    }
}
