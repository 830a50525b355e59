package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.independence.IndependenceWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.util.Parameters;
import org.zerodel.TestKind;
import org.zerodel.independence.GeneTest;
import org.zerodel.tetrad.DataSets;
import org.zerodel.tetrad.KciTest;
import org.zerodel.tetrad.ZeroDelTest;

/** The body of the annotated tests. */
public abstract class TestComponent extends PluginComponent implements IndependenceWrapper {
    private static final long serialVersionUID = 1L;

    private final TestKind kind;

    protected TestComponent(TestKind kind) {
        this.kind = kind;
    }

    @Override
    public IndependenceTest getTest(DataModel data, Parameters parameters) {
        Settings settings = new Settings(parameters);
        GeneTest test = settings.prepare(data, settings.options(kind)).test();
        if (test instanceof KciTest kci) {
            test = new KciTest(
                    kci.matrix(), kci.covariates(), kci.rule(), settings.integer("zeroDelKciCells"), kci.seed());
        }
        return new ZeroDelTest(DataSets.tabular(data), test, settings.number("alpha"), settings.untestable());
    }
}
