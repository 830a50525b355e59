package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.util.Parameters;
import org.zerodel.plugin.Components;

/** The body of the local search as a Tetrad algorithm. */
public abstract class LocalComponent extends SearchComponent {
    private static final long serialVersionUID = 1L;

    protected LocalComponent() {}

    @Override
    protected Graph runSearch(DataModel data, Parameters parameters) {
        return Components.local(getParameters(), data, getKnowledge(), parameters);
    }
}
