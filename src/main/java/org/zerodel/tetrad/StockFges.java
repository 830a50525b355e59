package org.zerodel.tetrad;

import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.search.Fges;
import edu.cmu.tetrad.search.score.Score;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.search.EdgeWeigher;
import org.zerodel.search.SearchSettings;

/** One run of Tetrad's FGES. */
final class StockFges {
    private final GeneTest test;
    private final GeneScore score;
    private final Variables variables;
    private final SearchSettings settings;
    private final SearchThread thread;
    private final HubGuard guard = new HubGuard();

    StockFges(GeneTest test, GeneScore score, Variables variables, SearchSettings settings) {
        this.test = test;
        this.score = new RecentGains(score, test.matrix().cellCount());
        this.variables = variables;
        this.settings = settings;
        this.thread = new SearchThread(settings.monitor());
    }

    Network run() {
        settings.monitor().stage("FGES", -1);
        Fges fges = Silence.during(() -> new Fges(tetradScore()));
        fges.setKnowledge(Knowledges.toTetrad(settings.knowledge(), variables));
        fges.setVerbose(false);
        fges.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        // The graph is read afterwards, so the search must really have ended.
        Optional<Graph> found = thread.run(fges::search, Duration.ofDays(1));
        Pdag graph = Graphs.toPdag(found.orElseGet(() -> graphSoFar(fges)), variables);
        guard.report(test.matrix().genes(), settings.monitor());
        Graphs.enforce(settings.knowledge(), graph);
        List<Arc> arcs = graph.edges();
        List<Edge> edges = settings.workers().map(arcs.size(), i -> edge(graph, arcs.get(i)));
        return new Network(test.matrix().genes(), edges, List.of(), found.isEmpty());
    }

    private Score tetradScore() {
        return new AbstractScore("ZeroDel", variables, test.matrix().cellCount(), this::gain) {
            /** FGES wants totals only to report them, and they would be counted as tests. */
            @Override
            public double localScore(int node, int... parents) {
                return 0;
            }
        };
    }

    private double gain(int parent, int child, int... parents) {
        // Zero neither inserts nor deletes.
        boolean admitted = settings.maxDepth() == SearchSettings.UNLIMITED
                ? guard.admits(child, parents)
                : parents.length <= settings.maxDepth();
        if (!admitted || thread.ending()) {
            return 0;
        }
        try {
            settings.monitor().advance(1);
            return score.gain(parent, child, parents);
        } catch (RuntimeException | Error e) {
            thread.fail(e);
            return 0;
        }
    }

    private Edge edge(Pdag graph, Arc arc) {
        boolean directed = graph.directed(arc.from(), arc.to());
        TestResult weakest = givenParents(graph, arc.from(), arc.to());
        if (!directed) {
            weakest = EdgeWeigher.weaker(weakest, givenParents(graph, arc.to(), arc.from()));
        }
        return EdgeWeigher.edge(test, arc.from(), arc.to(), directed, weakest);
    }

    private TestResult givenParents(Pdag graph, int source, int target) {
        int[] parents = graph.parents(target);
        int others = parents.length - (graph.directed(source, target) ? 1 : 0);
        return EdgeWeigher.givenParents(test, source, target, others > settings.maxDepth() ? new int[0] : parents);
    }

    /** An interrupted FGES throws, and has no accessor for what it had found. */
    private static Graph graphSoFar(Fges fges) {
        try {
            Field graph = Fges.class.getDeclaredField("graph");
            graph.setAccessible(true);
            return (Graph) graph.get(fges);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Tetrad's FGES cannot give a partial result.", e);
        }
    }
}
