package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.util.Parameters;
import org.jspecify.annotations.Nullable;
import org.zerodel.Options;
import org.zerodel.TestKind;
import org.zerodel.tetrad.DataSets;
import org.zerodel.tetrad.ZeroDelScore;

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
        Settings settings = new Settings(parameters);
        Options options = options(settings);
        latest = data;
        return new ZeroDelScore(
                DataSets.tabular(data),
                settings.prepare(data, options).test(),
                options.penalty(),
                options.untestable());
    }

    @Override
    public @Nullable Node getVariable(String name) {
        return latest == null ? null : latest.getVariable(name);
    }

    Options options(Settings settings) {
        return settings.options(kind).withPenalty(settings.number("penaltyDiscount"));
    }
}
