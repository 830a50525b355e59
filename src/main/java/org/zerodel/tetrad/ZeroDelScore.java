package org.zerodel.tetrad;

import edu.cmu.tetrad.data.DataSet;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;
import org.zerodel.search.GreedySearch;

/** The score made from one of our tests, as a Tetrad {@code Score} for FGES and GFCI. Thread-safe. */
public final class ZeroDelScore extends AbstractScore {
    /** Columns of {@code data} that are not among the test's genes gain nothing from any edge. */
    public ZeroDelScore(DataSet data, GeneTest test, double penalty, Untestable untestable) {
        super(
                "ZeroDel score, penalty = " + penalty,
                Variables.of(data.getVariables(), test.matrix()),
                test.matrix().cellCount(),
                new RecentGains(
                        GreedySearch.score(test, penalty, untestable),
                        test.matrix().cellCount()));
    }

    /** The score of Dai et al. 2024, on the values as they are. Their penalty is 2. */
    public static ZeroDelScore fisherZ(DataSet data, DeletionRule rule, double penalty) {
        return new ZeroDelScore(
                data, new FisherZ(DataSets.toMatrix(data), Covariates.NONE, rule), penalty, Untestable.KEEP);
    }
}
