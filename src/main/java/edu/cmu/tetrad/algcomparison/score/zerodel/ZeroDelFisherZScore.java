package edu.cmu.tetrad.algcomparison.score.zerodel;

import edu.cmu.tetrad.annotation.LinearGaussian;
import edu.cmu.tetrad.annotation.Score;
import edu.cmu.tetrad.data.DataType;
import org.zerodel.TestKind;
import org.zerodel.tetrad.plugin.ScoreComponent;

/** The score of Dai et al. 2024. Without zeros it is Tetrad's SEM BIC. */
@Score(name = "ZeroDel Fisher Z Score", command = "zerodel-fisher-z-score", dataType = DataType.Continuous)
@LinearGaussian
public final class ZeroDelFisherZScore extends ScoreComponent {
    private static final long serialVersionUID = 1L;

    public ZeroDelFisherZScore() {
        super(TestKind.FISHER_Z);
    }
}
