package edu.cmu.tetrad.algcomparison.independence.zerodel;

import edu.cmu.tetrad.annotation.General;
import edu.cmu.tetrad.annotation.TestOfIndependence;
import edu.cmu.tetrad.data.DataType;
import org.zerodel.TestKind;
import org.zerodel.tetrad.plugin.TestComponent;

/** Tetrad's kernel test on a seeded sample of the cells kept. */
@TestOfIndependence(name = "ZeroDel KCI Test", command = "zerodel-kci-test", dataType = DataType.Continuous)
@General
public final class ZeroDelKci extends TestComponent {
    private static final long serialVersionUID = 1L;

    public ZeroDelKci() {
        super(TestKind.KCI);
    }
}
