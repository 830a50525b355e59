package edu.cmu.tetrad.algcomparison.independence.zerodel;

import edu.cmu.tetrad.annotation.LinearGaussian;
import edu.cmu.tetrad.annotation.TestOfIndependence;
import edu.cmu.tetrad.data.DataType;
import org.zerodel.TestKind;
import org.zerodel.tetrad.plugin.TestComponent;

/** The test of Dai et al. 2024: Fisher's z on the cells kept. */
@TestOfIndependence(name = "ZeroDel Fisher Z Test", command = "zerodel-fisher-z-test", dataType = DataType.Continuous)
@LinearGaussian
public final class ZeroDelFisherZ extends TestComponent {
    private static final long serialVersionUID = 1L;

    public ZeroDelFisherZ() {
        super(TestKind.FISHER_Z);
    }
}
