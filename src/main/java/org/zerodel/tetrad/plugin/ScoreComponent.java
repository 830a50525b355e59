package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.util.Parameters;
import org.jspecify.annotations.Nullable;
import org.zerodel.TestKind;
import org.zerodel.plugin.Components;

/** The body of the annotated scores. */
public abstract class ScoreComponent extends PluginComponent implements ScoreWrapper {
    private static final long serialVersionUID = 1L;

    private final TestKind kind;
    private transient @Nullable DataModel latest;

    protected ScoreComponent(TestKind kind) {
        this.kind = kind;
    }

    @Override
    public Score getScore(DataModel data, Parameters parameters) {
        latest = data;
        return Components.score(kind, getParameters(), data, parameters);
    }

    @Override
    public @Nullable Node getVariable(String name) {
        return latest == null ? null : latest.getVariable(name);
    }

    TestKind kind() {
        return kind;
    }
}
