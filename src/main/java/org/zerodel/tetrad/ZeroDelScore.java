package org.zerodel.tetrad;

import edu.cmu.tetrad.data.DataSet;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TotalScore;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;
import org.zerodel.search.GreedySearch;

/** The score made from one of our tests, as a Tetrad {@code Score} for FGES and GFCI. That of the count model's test is a true total, which serves BOSS and GRaSP as well. Thread-safe. */
public final class ZeroDelScore extends AbstractScore {
    /** Columns of {@code data} that are not among the test's genes gain nothing from any edge. */
    public ZeroDelScore(DataSet data, GeneTest test, double penalty, Untestable untestable) {
        super(
                "ZeroDel score, penalty = " + penalty,
                Variables.of(data.getVariables(), test.matrix()),
                test.matrix().cellCount(),
                remembering(GreedySearch.score(test, penalty, untestable), test));
    }

    /** The score of Dai et al. 2024, on the values as they are. Their penalty is 2. */
    public static ZeroDelScore fisherZ(DataSet data, DeletionRule rule, double penalty) {
        return new ZeroDelScore(
                data, new FisherZ(DataSets.toMatrix(data), Covariates.NONE, rule), penalty, Untestable.KEEP);
    }

    /** A total visits no cell, so it costs little more to work out than to look up. */
    private static GeneScore remembering(GeneScore score, GeneTest test) {
        return score instanceof TotalScore
                ? score
                : new RecentGains(score, test.matrix().cellCount());
    }
}
