package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.independence.IndependenceWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.util.Parameters;
import org.zerodel.plugin.Settings;
import org.zerodel.tetrad.DataSets;
import org.zerodel.tetrad.KeptCellsTest;

/** Any of Tetrad's test wrappers, evaluated on the cells kept, for the harness and py-tetrad. */
public final class TestWithDeletion extends WithDeletion implements IndependenceWrapper {
    private static final long serialVersionUID = 1L;

    private final IndependenceWrapper test;

    public TestWithDeletion(IndependenceWrapper test) {
        super(test.getDescription(), test.getParameters());
        this.test = test;
    }

    @Override
    public IndependenceTest getTest(DataModel data, Parameters parameters) {
        Settings settings = new Settings(parameters);
        Parameters fixed = new Parameters(parameters);
        return new KeptCellsTest(
                DataSets.tabular(data),
                settings.deletion(),
                settings.untestable(),
                settings.number("alpha"),
                kept -> test.getTest(kept, new Parameters(fixed)));
    }
}
