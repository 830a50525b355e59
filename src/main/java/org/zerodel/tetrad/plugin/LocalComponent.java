package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.util.Parameters;
import org.zerodel.Method;
import org.zerodel.Options;
import org.zerodel.TestKind;

/** The body of the local search as a Tetrad algorithm. */
public abstract class LocalComponent extends SearchComponent {
    private static final long serialVersionUID = 1L;

    protected LocalComponent() {}

    @Override
    protected Graph runSearch(DataModel data, Parameters parameters) {
        Settings settings = new Settings(parameters);
        Options options = settings.options(settings.choice("zeroDelTest", TestKind.class))
                .withMethod(Method.LOCAL)
                .withAlpha(settings.number("zeroDelAlpha"));
        return infer(data, settings, options);
    }
}
