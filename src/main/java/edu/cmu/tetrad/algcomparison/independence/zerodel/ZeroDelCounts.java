package edu.cmu.tetrad.algcomparison.independence.zerodel;

import edu.cmu.tetrad.annotation.General;
import edu.cmu.tetrad.annotation.LinearGaussian;
import edu.cmu.tetrad.annotation.TestOfIndependence;
import edu.cmu.tetrad.data.DataType;
import org.zerodel.tetrad.plugin.CountTestComponent;

/** The count model's test, of true expression behind noisy counts. */
@TestOfIndependence(name = "ZeroDel Counts Test", command = "zerodel-counts-test", dataType = DataType.Continuous)
@LinearGaussian
@General
public final class ZeroDelCounts extends CountTestComponent {
    private static final long serialVersionUID = 1L;

    public ZeroDelCounts() {}
}
