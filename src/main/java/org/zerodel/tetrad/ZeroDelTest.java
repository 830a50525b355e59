package org.zerodel.tetrad;

import edu.cmu.tetrad.data.DataSet;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;

/**
 * One of our tests as a Tetrad {@code IndependenceTest}. Thread-safe. A query that cannot be tested has the p-value 0
 * if it keeps the edge and 1 if it removes it.
 */
public final class ZeroDelTest extends AbstractTest {
    private final RecentSets test;
    private final Untestable untestable;

    /** Columns of {@code data} that are not among the test's genes are independent of everything. */
    public ZeroDelTest(DataSet data, GeneTest test, double alpha, Untestable untestable) {
        super("ZeroDel test", data, Variables.of(data.getVariables(), test.matrix()), alpha);
        this.test = new RecentSets(test);
        this.untestable = untestable;
    }

    /** The test of Dai et al. 2024, on the values as they are. */
    public static ZeroDelTest fisherZ(DataSet data, DeletionRule rule, double alpha) {
        return new ZeroDelTest(
                data, new FisherZ(DataSets.toMatrix(data), Covariates.NONE, rule), alpha, Untestable.KEEP);
    }

    @Override
    Verdict verdict(int x, int y, int[] given) {
        TestResult result = test.test(x, y, given);
        return new Verdict(untestable.isIndependent(result, getAlpha()), result.pValue());
    }
}
