package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.independence.IndependenceWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.util.Parameters;
import org.zerodel.plugin.Components;

/** The body of the count model's annotated test. */
public abstract class CountTestComponent extends PluginComponent implements IndependenceWrapper {
    private static final long serialVersionUID = 1L;

    protected CountTestComponent() {}

    @Override
    public IndependenceTest getTest(DataModel data, Parameters parameters) {
        return Components.countTest(getParameters(), data, parameters);
    }
}
