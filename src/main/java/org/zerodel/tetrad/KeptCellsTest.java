package org.zerodel.tetrad;

import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.search.test.IndependenceResult;
import java.util.function.Function;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;

/**
 * Any Tetrad test with zero deletion: each query builds the test anew on the cells kept. Thread-safe if instances of
 * that test share nothing.
 */
public final class KeptCellsTest extends AbstractTest {
    private final ExpressionMatrix matrix;
    private final DeletionRule rule;
    private final Untestable untestable;
    private final Function<DataSet, IndependenceTest> factory;

    /**
     * @param alpha the level, for a test that has one
     * @param factory builds the test on a table that holds one query's genes and cells
     */
    public KeptCellsTest(
            DataSet data,
            DeletionRule rule,
            Untestable untestable,
            double alpha,
            Function<DataSet, IndependenceTest> factory) {
        this(data, DataSets.toMatrix(data), rule, untestable, alpha, factory);
    }

    private KeptCellsTest(
            DataSet data,
            ExpressionMatrix matrix,
            DeletionRule rule,
            Untestable untestable,
            double alpha,
            Function<DataSet, IndependenceTest> factory) {
        super("Test with zero deletion", data, Variables.of(data.getVariables(), matrix), alpha);
        this.matrix = matrix;
        this.rule = rule;
        this.untestable = untestable;
        this.factory = factory;
    }

    @Override
    Verdict verdict(int x, int y, int[] given) {
        KeptCells kept =
                KeptCells.of(matrix, Covariates.NONE, rule, x, y, given).withoutCollinear();
        if (!kept.testable()) {
            return new Verdict(untestable == Untestable.REMOVE, Double.NaN);
        }
        IndependenceResult result = kept.check(data -> {
            IndependenceTest test = factory.apply(data);
            try {
                test.setAlpha(getAlpha());
            } catch (UnsupportedOperationException e) {
                // Tests made from scores have no level.
            }
            return test;
        });
        return new Verdict(result.isIndependent(), result.getPValue());
    }
}
