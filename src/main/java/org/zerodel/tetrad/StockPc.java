package org.zerodel.tetrad;

import edu.cmu.tetrad.data.BoxDataSet;
import edu.cmu.tetrad.data.DoubleDataBox;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.search.Pc;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.search.EdgeWeigher;
import org.zerodel.search.SearchSettings;

/** One run of Tetrad's PC, seen from the test that it calls. */
final class StockPc extends AbstractTest {
    private static final int TETRADS_DEEPEST = 1000;

    private final GeneTest test;
    private final RecentSets recent;
    private final Variables variables;
    private final SearchSettings settings;
    private final SearchThread thread;

    /** The weakest test of each pair that has been tested and not separated. */
    private final Map<Arc, TestResult> standing = new ConcurrentHashMap<>();

    private int depth = -1;

    StockPc(GeneTest test, Variables variables, SearchSettings settings) {
        super(
                "ZeroDel",
                new BoxDataSet(new DoubleDataBox(0, variables.nodes().size()), variables.nodes()),
                variables,
                settings.alpha());
        this.test = test;
        this.recent = new RecentSets(test);
        this.variables = variables;
        this.settings = settings;
        this.thread = new SearchThread(settings.monitor());
    }

    Network run() {
        Optional<Graph> found = thread.run(this::search, Duration.ofMillis(200));
        Map<Arc, TestResult> weakest = Map.copyOf(standing);
        Pdag graph = found.map(whole -> Graphs.toPdag(whole, variables)).orElseGet(() -> {
            Pdag skeleton = new Pdag(test.matrix().geneCount());
            weakest.keySet().forEach(pair -> skeleton.link(pair.from(), pair.to()));
            return skeleton;
        });
        Graphs.enforce(settings.knowledge(), graph);
        List<Edge> edges = graph.edges().stream()
                .map(arc -> EdgeWeigher.edge(
                        test,
                        arc.from(),
                        arc.to(),
                        graph.directed(arc.from(), arc.to()),
                        Optional.ofNullable(weakest.get(pair(arc.from(), arc.to())))
                                .orElseGet(() -> test.test(arc.from(), arc.to()))))
                .toList();
        return new Network(test.matrix().genes(), edges, List.of(), found.isEmpty());
    }

    private Graph search() throws InterruptedException, ReflectiveOperationException {
        Pc pc = new Pc(this);
        pc.setKnowledge(Knowledges.toTetrad(settings.knowledge(), variables));
        pc.setDepth(Math.min(settings.maxDepth(), TETRADS_DEEPEST));
        pc.setVerbose(false);
        // In 7.6.6 the "stable" search has threads racing on one graph. Later releases renamed its switch.
        for (Method method : Pc.class.getMethods()) {
            if (List.of("setStable", "setFasStable").contains(method.getName())) {
                method.invoke(pc, false);
            }
        }
        return pc.search();
    }

    @Override
    Verdict verdict(int x, int y, int[] given) {
        if (thread.ending()) {
            throw new CancellationException();
        }
        report(given.length);
        PriorKnowledge knowledge = settings.knowledge();
        if (!knowledge.allowsPair(x, y)) {
            return new Verdict(true, 1);
        }
        TestResult result;
        try {
            result = recent.test(x, y, given);
        } catch (RuntimeException e) {
            thread.fail(e);
            throw e;
        }
        boolean required = knowledge.requires(x, y) || knowledge.requires(y, x);
        boolean independent = !required && settings.untestable().isIndependent(result, settings.alpha());
        if (independent) {
            standing.remove(pair(x, y));
        } else if (given.length == 0) {
            standing.merge(pair(x, y), result, EdgeWeigher::weaker);
        } else {
            standing.computeIfPresent(pair(x, y), (unused, before) -> EdgeWeigher.weaker(before, result));
        }
        return new Verdict(independent, result.pValue());
    }

    private synchronized void report(int size) {
        if (size > depth) {
            depth = size;
            long genes = variables.nodes().size();
            settings.monitor().stage("PC, depth " + size, size == 0 ? genes * (genes - 1) / 2 : -1);
        }
        settings.monitor().advance(1);
    }

    private static Arc pair(int a, int b) {
        return new Arc(Math.min(a, b), Math.max(a, b));
    }
}
