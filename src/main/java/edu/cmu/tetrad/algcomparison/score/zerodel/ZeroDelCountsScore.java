package edu.cmu.tetrad.algcomparison.score.zerodel;

import edu.cmu.tetrad.annotation.General;
import edu.cmu.tetrad.annotation.LinearGaussian;
import edu.cmu.tetrad.annotation.Score;
import edu.cmu.tetrad.data.DataType;
import org.zerodel.tetrad.plugin.CountScoreComponent;

/** The count model's score. It is a true total, so BOSS and GRaSP take it as FGES does. */
@Score(name = "ZeroDel Counts Score", command = "zerodel-counts-score", dataType = DataType.Continuous)
@LinearGaussian
@General
public final class ZeroDelCountsScore extends CountScoreComponent {
    private static final long serialVersionUID = 1L;

    public ZeroDelCountsScore() {}
}
