package org.zerodel.tetrad;

import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.search.score.Score;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;

/**
 * Any Tetrad score with zero deletion, for FGES and GFCI: both sides of each difference are scored on the same cells
 * kept. Differences are not rescaled, so a step that keeps fewer cells weighs less. Thread-safe if instances of that
 * score share nothing.
 */
public final class KeptCellsScore extends AbstractScore {
    /** @param factory builds the score on a table that holds one step's genes and cells */
    public KeptCellsScore(DataSet data, DeletionRule rule, Untestable untestable, Function<DataSet, Score> factory) {
        this(data, DataSets.toMatrix(data), rule, untestable, factory);
    }

    private KeptCellsScore(
            DataSet data,
            ExpressionMatrix matrix,
            DeletionRule rule,
            Untestable untestable,
            Function<DataSet, Score> factory) {
        super(
                "Score with zero deletion",
                Variables.of(data.getVariables(), matrix),
                matrix.cellCount(),
                onKeptCells(matrix, rule, untestable, factory));
    }

    private static GeneScore onKeptCells(
            ExpressionMatrix matrix, DeletionRule rule, Untestable untestable, Function<DataSet, Score> factory) {
        // Zero, not negative: FGES would read a negative difference as a reason to delete the edge.
        double noEvidence = untestable == Untestable.KEEP ? 0 : -Math.log(matrix.cellCount());
        return (parent, child, parents) -> {
            KeptCells kept = KeptCells.of(matrix, Covariates.NONE, rule, parent, child, parents)
                    .withoutCollinear();
            if (!kept.testable()) {
                return noEvidence;
            }
            try {
                int[] others = IntStream.range(2, 2 + kept.conditions()).toArray();
                double gain = factory.apply(kept.dataSet()).localScoreDiff(0, 1, others);
                return Double.isNaN(gain) ? noEvidence : gain;
            } catch (InterruptedException e) {
                throw KeptCells.cancelled(e);
            }
        };
    }
}
