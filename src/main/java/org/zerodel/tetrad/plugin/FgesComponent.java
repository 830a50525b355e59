package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.algcomparison.utils.UsesScoreWrapper;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.data.DataType;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.util.Parameters;
import java.util.List;
import org.zerodel.Method;
import org.zerodel.Options;
import org.zerodel.independence.GeneScore;
import org.zerodel.network.Pdag;
import org.zerodel.search.GreedySearch;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;
import org.zerodel.tetrad.Graphs;
import org.zerodel.tetrad.Knowledges;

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
        Settings settings = new Settings(parameters);
        if (score instanceof ScoreComponent ours) {
            return infer(data, settings, ours.options(settings).withMethod(Method.FGES));
        }
        Score theirs;
        // Tetrad's wrappers hold the data in a field while they build, and bootstrap threads share them.
        synchronized (this) {
            theirs = score.getScore(data, parameters);
        }
        List<Node> nodes = theirs.getVariables();
        Options options = settings.withDepth(Options.DEFAULT.withMethod(Method.FGES));
        Monitor monitor = new LogMonitor();
        SearchSettings search = new SearchSettings(
                options.alpha(),
                options.maxDepth(),
                options.untestable(),
                Knowledges.toPrior(
                        getKnowledge(), nodes.stream().map(Node::getName).toList()),
                // As in Tetrad's own FGES, since its scores do not all promise to be thread-safe.
                new Workers(1),
                monitor);
        Pdag graph = GreedySearch.run(gains(theirs), nodes.size(), search);
        return marked(Graphs.toTetrad(graph, nodes), monitor.stopRequested());
    }

    private static GeneScore gains(Score score) {
        return (parent, child, parents) -> {
            try {
                double gain = parents.length == 0
                        ? score.localScoreDiff(parent, child)
                        : score.localScoreDiff(parent, child, parents);
                return Double.isNaN(gain) ? 0 : gain;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return 0;
            }
        };
    }

    @Override
    public String getDescription() {
        return super.getDescription() + " using " + score.getDescription();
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
