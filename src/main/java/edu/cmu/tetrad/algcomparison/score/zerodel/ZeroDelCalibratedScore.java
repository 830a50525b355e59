package edu.cmu.tetrad.algcomparison.score.zerodel;

import edu.cmu.tetrad.annotation.General;
import edu.cmu.tetrad.annotation.LinearGaussian;
import edu.cmu.tetrad.annotation.Score;
import edu.cmu.tetrad.data.DataType;
import org.zerodel.TestKind;
import org.zerodel.tetrad.plugin.ScoreComponent;

/** The default score: the calibrated test's evidence as a BIC difference. */
@Score(name = "ZeroDel Calibrated Score", command = "zerodel-calibrated-score", dataType = DataType.Continuous)
@LinearGaussian
@General
public final class ZeroDelCalibratedScore extends ScoreComponent {
    private static final long serialVersionUID = 1L;

    public ZeroDelCalibratedScore() {
        super(TestKind.CALIBRATED);
    }
}
