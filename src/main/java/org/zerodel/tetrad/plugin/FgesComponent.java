package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.algcomparison.utils.UsesScoreWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.data.DataType;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.util.Parameters;
import java.util.List;
import org.zerodel.plugin.Components;

/** The body of our FGES as a Tetrad algorithm, which takes any Tetrad score. */
public abstract class FgesComponent extends SearchComponent implements UsesScoreWrapper {
    private static final long serialVersionUID = 1L;

    private ScoreWrapper score;

    protected FgesComponent(ScoreWrapper score) {
        this.score = score;
    }

    /** Unlike the local search, this takes whatever its score takes, covariance matrices included. */
    @Override
    public Graph search(DataModel data, Parameters parameters) throws InterruptedException {
        return data instanceof DataSet ? super.search(data, parameters) : runSearch(data, parameters);
    }

    @Override
    protected Graph runSearch(DataModel data, Parameters parameters) {
        List<String> listed = getParameters();
        listed.addAll(score.getParameters());
        if (score instanceof ScoreComponent ours) {
            return Components.fges(ours.kind(), listed, data, getKnowledge(), parameters);
        }
        if (score instanceof CountScoreComponent) {
            return Components.countFges(listed, data, getKnowledge(), parameters);
        }
        if (!allowsForZeros()) {
            Components.warnOfKeptZeros(score.getDescription(), data);
        }
        Score theirs;
        // Tetrad's wrappers hold the data in a field while they build, and bootstrap threads share them.
        synchronized (this) {
            theirs = score.getScore(data, parameters);
        }
        return Components.fges(theirs, getParameters(), getKnowledge(), parameters);
    }

    @Override
    public String getDescription() {
        return super.getDescription() + " using " + score.getDescription()
                + (allowsForZeros() ? "" : ", which deletes no zeros");
    }

    /** The GUI starts every search on Tetrad's Sem BIC, and a plugin cannot choose another for it. */
    private boolean allowsForZeros() {
        return score instanceof PluginComponent;
    }

    @Override
    public DataType getDataType() {
        return score.getDataType();
    }

    @Override
    public ScoreWrapper getScoreWrapper() {
        return score;
    }

    @Override
    public void setScoreWrapper(ScoreWrapper score) {
        this.score = score;
    }
}
