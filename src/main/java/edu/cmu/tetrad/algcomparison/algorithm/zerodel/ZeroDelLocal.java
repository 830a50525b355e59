package edu.cmu.tetrad.algcomparison.algorithm.zerodel;

import edu.cmu.tetrad.annotation.AlgType;
import edu.cmu.tetrad.annotation.Algorithm;
import edu.cmu.tetrad.annotation.Bootstrapping;
import edu.cmu.tetrad.data.DataType;
import org.zerodel.tetrad.plugin.LocalComponent;

/** The command line's default: a neighbourhood search that knows when a test has no power. */
@Algorithm(
        name = "ZeroDel Local Search",
        command = "zerodel-local",
        algoType = AlgType.forbid_latent_common_causes,
        dataType = DataType.Continuous)
@Bootstrapping
public final class ZeroDelLocal extends LocalComponent {
    private static final long serialVersionUID = 1L;
}
