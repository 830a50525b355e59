package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.util.Parameters;
import org.jspecify.annotations.Nullable;
import org.zerodel.plugin.Components;

/** The body of the count model's annotated score. */
public abstract class CountScoreComponent extends PluginComponent implements ScoreWrapper {
    private static final long serialVersionUID = 1L;

    private transient @Nullable DataModel latest;

    protected CountScoreComponent() {}

    @Override
    public Score getScore(DataModel data, Parameters parameters) {
        latest = data;
        return Components.countScore(getParameters(), data, parameters);
    }

    @Override
    public @Nullable Node getVariable(String name) {
        return latest == null ? null : latest.getVariable(name);
    }
}
