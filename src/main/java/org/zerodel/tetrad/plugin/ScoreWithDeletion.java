package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.util.Parameters;
import org.jspecify.annotations.Nullable;
import org.zerodel.plugin.Settings;
import org.zerodel.tetrad.DataSets;
import org.zerodel.tetrad.KeptCellsScore;

/** Any of Tetrad's score wrappers, evaluated on the cells kept, for the harness and py-tetrad. */
public final class ScoreWithDeletion extends WithDeletion implements ScoreWrapper {
    private static final long serialVersionUID = 1L;

    private final ScoreWrapper score;
    private transient @Nullable DataModel latest;

    public ScoreWithDeletion(ScoreWrapper score) {
        super(score.getDescription(), score.getParameters());
        this.score = score;
    }

    @Override
    public Score getScore(DataModel data, Parameters parameters) {
        Settings settings = new Settings(parameters);
        Parameters fixed = new Parameters(parameters);
        latest = data;
        return new KeptCellsScore(
                DataSets.tabular(data), settings.deletion(), settings.untestable(), kept -> build(kept, fixed));
    }

    @Override
    public @Nullable Node getVariable(String name) {
        return latest == null ? null : latest.getVariable(name);
    }

    /** Tetrad's score wrappers hold the data in a field while they build. */
    private synchronized Score build(DataSet kept, Parameters parameters) {
        return score.getScore(kept, parameters);
    }
}
