package org.zerodel.plugin;

import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.data.Knowledge;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.util.Parameters;
import java.util.List;
import org.zerodel.Method;
import org.zerodel.Model;
import org.zerodel.Options;
import org.zerodel.TestKind;
import org.zerodel.ZeroDel;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Untestable;
import org.zerodel.io.counts.CountRecovery;
import org.zerodel.matrix.Dataset;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.search.GreedySearch;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;
import org.zerodel.tetrad.Alerts;
import org.zerodel.tetrad.DataSets;
import org.zerodel.tetrad.Graphs;
import org.zerodel.tetrad.KciTest;
import org.zerodel.tetrad.Knowledges;
import org.zerodel.tetrad.ZeroDelScore;
import org.zerodel.tetrad.ZeroDelTest;

/** What the plugin's tests, scores and searches do when Tetrad calls them: what the command line does. Each reads only the parameters that it lists, since in the harness they all share one set. */
public final class Components {
    private static final double FEW_ZEROS = 0.01;

    private Components() {}

    public static IndependenceTest test(TestKind kind, List<String> listed, DataModel data, Parameters parameters) {
        Settings settings = new Settings(parameters);
        GeneTest test = prepare(data, settings.options(listed).withTest(kind)).test();
        if (test instanceof KciTest kci) {
            test = new KciTest(
                    kci.matrix(), kci.covariates(), kci.rule(), settings.integer("zeroDelKciCells"), kci.seed());
        }
        return new ZeroDelTest(DataSets.tabular(data), test, settings.number("alpha"), settings.untestable());
    }

    public static Score score(TestKind kind, List<String> listed, DataModel data, Parameters parameters) {
        return score(data, scoring(listed, parameters).withTest(kind));
    }

    public static IndependenceTest countTest(List<String> listed, DataModel data, Parameters parameters) {
        Settings settings = new Settings(parameters);
        GeneTest test =
                prepare(data, settings.options(listed).withModel(Model.COUNTS)).test();
        return new ZeroDelTest(DataSets.tabular(data), test, settings.number("alpha"), Untestable.KEEP);
    }

    public static Score countScore(List<String> listed, DataModel data, Parameters parameters) {
        return score(data, scoring(listed, parameters).withModel(Model.COUNTS));
    }

    public static Graph local(List<String> listed, DataModel data, Knowledge knowledge, Parameters parameters) {
        return infer(data, knowledge, new Settings(parameters).options(listed).withMethod(Method.LOCAL));
    }

    /** Our FGES on the score made from one of our tests. */
    public static Graph fges(
            TestKind kind, List<String> listed, DataModel data, Knowledge knowledge, Parameters parameters) {
        return infer(data, knowledge, scoring(listed, parameters).withTest(kind).withMethod(Method.FGES));
    }

    /** Our FGES on the count model's score. */
    public static Graph countFges(List<String> listed, DataModel data, Knowledge knowledge, Parameters parameters) {
        return infer(
                data,
                knowledge,
                scoring(listed, parameters).withModel(Model.COUNTS).withMethod(Method.FGES));
    }

    /** Our FGES on any of Tetrad's scores. */
    public static Graph fges(Score score, List<String> listed, Knowledge knowledge, Parameters parameters) {
        List<Node> nodes = score.getVariables();
        Options options = new Settings(parameters).options(listed).withMethod(Method.FGES);
        Monitor monitor = new LogMonitor();
        SearchSettings search = new SearchSettings(
                options.alpha(),
                options.maxDepth(),
                options.untestable(),
                Knowledges.toPrior(knowledge, nodes.stream().map(Node::getName).toList()),
                // As in Tetrad's own FGES, since its scores do not all promise to be thread-safe.
                new Workers(1),
                monitor);
        Pdag graph = GreedySearch.run(gains(score), nodes.size(), search);
        return marked(Graphs.toTetrad(graph, nodes), monitor.stopRequested());
    }

    /** For a score of Tetrad's own. Says nothing of data with next to no zeros, where that score is the right one. */
    public static void warnOfKeptZeros(String score, DataModel data) {
        if (!(data instanceof DataSet table) || !table.isContinuous()) {
            return;
        }
        long zeros = 0;
        for (int cell = 0; cell < table.getNumRows(); cell++) {
            for (int gene = 0; gene < table.getNumColumns(); gene++) {
                zeros += table.getDouble(cell, gene) == 0 ? 1 : 0;
            }
        }
        double share = zeros / ((double) table.getNumRows() * table.getNumColumns());
        if (share >= FEW_ZEROS) {
            Alerts.raise(
                    "ZeroDel FGES is running on " + score + ", which deletes no zeros, and " + Math.round(100 * share)
                            + "% of the values are zero. If they are dropouts, the graph will have false edges. Choose ZeroDel"
                            + " Calibrated Score, or on counts ZeroDel Counts Score.");
        }
    }

    private static Options scoring(List<String> listed, Parameters parameters) {
        Settings settings = new Settings(parameters);
        return settings.options(listed).withPenalty(settings.number("penaltyDiscount"));
    }

    private static Score score(DataModel data, Options options) {
        return new ZeroDelScore(
                DataSets.tabular(data), prepare(data, options).test(), options.penalty(), options.untestable());
    }

    private static ZeroDel prepare(DataModel data, Options options) {
        return Labels.inErrors(() -> {
            Monitor monitor = new LogMonitor();
            Dataset dataset = DataSets.toDataset(data, options.preparation().covariates());
            boolean needsCounts = options.model() == Model.COUNTS && options.seeksCounts();
            return ZeroDel.prepare(needsCounts ? counts(dataset, options, monitor) : dataset, options, monitor);
        });
    }

    /** Refuses other values in Tetrad's words, since only the local search has a parameter for the model. */
    private static Dataset counts(Dataset data, Options options, Monitor monitor) {
        return CountRecovery.countsOf(data, new Workers(options.threads()), monitor)
                .orElseThrow(() -> new InputException("The count model's test, score and search need counts, but the"
                        + " values are not raw counts and do not give them back exactly. Load the raw counts, or choose"
                        + " ZeroDel Calibrated Test or Score, or set " + Labels.of("zeroDelModel")
                        + " to auto for the local search."));
    }

    private static Graph infer(DataModel data, Knowledge knowledge, Options options) {
        ZeroDel prepared = prepare(
                data, options.withRanked(0).withKnowledge((genes, monitor) -> Knowledges.toPrior(knowledge, genes)));
        Network network = Labels.inErrors(prepared::infer).network();
        return marked(Graphs.toTetrad(network, data.getVariables()), network.partial());
    }

    private static Graph marked(Graph graph, boolean partial) {
        if (partial) {
            graph.addAttribute("Partial", true);
        }
        return graph;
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
}
