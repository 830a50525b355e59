package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.independence.IndependenceWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.util.Parameters;
import org.zerodel.TestKind;
import org.zerodel.plugin.Components;

/** The body of the annotated tests. */
public abstract class TestComponent extends PluginComponent implements IndependenceWrapper {
    private static final long serialVersionUID = 1L;

    private final TestKind kind;

    protected TestComponent(TestKind kind) {
        this.kind = kind;
    }

    @Override
    public IndependenceTest getTest(DataModel data, Parameters parameters) {
        return Components.test(kind, getParameters(), data, parameters);
    }
}
