package edu.cmu.tetrad.algcomparison.algorithm.zerodel;

import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelCalibratedScore;
import edu.cmu.tetrad.annotation.AlgType;
import edu.cmu.tetrad.annotation.Algorithm;
import edu.cmu.tetrad.annotation.Bootstrapping;
import org.zerodel.tetrad.plugin.FgesComponent;

/** FGES with incremental bookkeeping, on any Tetrad score. */
@Algorithm(name = "ZeroDel FGES", command = "zerodel-fges", algoType = AlgType.forbid_latent_common_causes)
@Bootstrapping
public final class ZeroDelFges extends FgesComponent {
    private static final long serialVersionUID = 1L;

    public ZeroDelFges() {
        this(new ZeroDelCalibratedScore());
    }

    public ZeroDelFges(ScoreWrapper score) {
        super(score);
    }
}
