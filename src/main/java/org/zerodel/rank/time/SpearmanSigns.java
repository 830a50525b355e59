package org.zerodel.rank.time;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.jspecify.annotations.Nullable;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneTest;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.rank.Correlations;
import org.zerodel.support.Workers;

/**
 * The sign of two genes' partial Spearman correlation given all others. Where there are too few cells for that, or too
 * many genes, it is the sign of their ranks' plain correlation. Thread-safe.
 */
final class SpearmanSigns {
    /** The inverse takes time as the cube of the genes. */
    private static final int MOST_GENES = 2_000;

    private final @Nullable Correlations givenAll;
    private final GeneTest plain;

    SpearmanSigns(ExpressionMatrix matrix, boolean deletes, Workers workers) {
        int genes = matrix.geneCount();
        CellSet complete =
                deletes ? matrix.cellsExpressing(IntStream.range(0, genes).toArray()) : matrix.allCells();
        boolean enough = genes <= MOST_GENES && complete.size() >= genes + TimeRanker.FEWEST_CELLS;
        ExpressionMatrix ranks = ranks(enough ? matrix.selectCells(complete.toArray()) : matrix, workers);
        givenAll = enough ? new Correlations(ranks, Covariates.NONE, ranks.allCells(), workers) : null;
        plain = new FisherZ(ranks, Covariates.NONE, deletes ? DeletionRule.ALL : DeletionRule.NONE);
    }

    boolean negative(int a, int b) {
        return (givenAll != null ? givenAll.partial(a, b) : plain.test(a, b).correlation()) < 0;
    }

    /** Shifted so that a zero stays one, and can still be deleted. */
    private static ExpressionMatrix ranks(ExpressionMatrix matrix, Workers workers) {
        return new ExpressionMatrix(
                matrix.genes(),
                workers.map(matrix.geneCount(), gene -> {
                    float[] values = matrix.column(gene).values();
                    double[] wide = new double[values.length];
                    Arrays.setAll(wide, cell -> values[cell]);
                    double[] ranks = new NaturalRanking().rank(wide);
                    double ofZero = IntStream.range(0, wide.length)
                            .filter(cell -> wide[cell] == 0)
                            .mapToDouble(cell -> ranks[cell])
                            .findFirst()
                            .orElse(0);
                    for (int cell = 0; cell < values.length; cell++) {
                        values[cell] = (float) (ranks[cell] - ofZero);
                    }
                    return GeneColumn.of(values);
                }),
                matrix.cellCount());
    }
}
