package edu.cmu.tetrad.algcomparison.independence.zerodel;

import edu.cmu.tetrad.annotation.General;
import edu.cmu.tetrad.annotation.LinearGaussian;
import edu.cmu.tetrad.annotation.TestOfIndependence;
import edu.cmu.tetrad.data.DataType;
import org.zerodel.TestKind;
import org.zerodel.tetrad.plugin.TestComponent;

/** The default test, whose p-values hold where dropout bends the relations between genes. */
@TestOfIndependence(
        name = "ZeroDel Calibrated Test",
        command = "zerodel-calibrated-test",
        dataType = DataType.Continuous)
@LinearGaussian
@General
public final class ZeroDelCalibrated extends TestComponent {
    private static final long serialVersionUID = 1L;

    public ZeroDelCalibrated() {
        super(TestKind.CALIBRATED);
    }
}
