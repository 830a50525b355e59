package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.latent.dropout.Forecast;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Extension;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.support.IntSets;

/** Turns a search's graph into a network: its edges with their evidence, and the pairs that came closest. */
record NetworkAssembly(GeneTest test, Associations pairs, SearchSettings settings, Lookup known) {
    /** What earlier stages found about a pair. */
    @FunctionalInterface
    interface Lookup {
        Optional<PairEvidence> evidence(int a, int b);
    }

    /** With the arrows that evidence or prior knowledge supports. */
    Network of(Pdag found) {
        return of(found, new SupportedArrows(found, test, pairs, settings).graph());
    }

    /** With every arrow of the search's own graph. */
    Network asFound(Pdag found) {
        return of(found, found);
    }

    private Network of(Pdag found, Pdag shown) {
        Pdag dag = found.copy();
        Extension.toDag(dag);
        List<Arc> arcs = found.edges();
        Edge[] edges = new Edge[arcs.size()];
        settings.stage("Weighing edges", edges.length, i -> {
            Arc arc = arcs.get(i);
            PairEvidence pair = evidence(arc, found, dag, shown.directed(arc.from(), arc.to()));
            edges[i] = EdgeWeigher.edge(
                    test,
                    arc.from(),
                    arc.to(),
                    shown.directed(arc.from(), arc.to()),
                    EdgeWeigher.weight(pair),
                    pair.weakest);
        });
        boolean partial = settings.stopped();
        List<Edge> nearMisses = partial ? List.of() : nearMisses(found);
        return new Network(test.matrix().genes(), List.of(edges), nearMisses, partial);
    }

    /** Adds the test given the other parents of the target, and of the source too if the edge may point either way. */
    private PairEvidence evidence(Arc arc, Pdag found, Pdag dag, boolean directed) {
        PairEvidence pair = known.evidence(arc.from(), arc.to())
                .filter(earlier -> !earlier.removed)
                .orElseGet(() -> afresh(arc));
        int[] others = IntSets.without(found.parents(arc.to()), arc.from());
        boolean answered = false;
        if (others.length > 0 && others.length <= settings.maxDepth() && !settings.stopped()) {
            TestResult result = test.test(pair.a, pair.b, others);
            EdgeWeigher.noteGivenParents(pair, Forecast.of(pairs, pair.a, pair.b, others), result);
            answered = result.testable();
        }
        for (int end : directed ? new int[] {arc.to()} : new int[] {arc.to(), arc.from()}) {
            int[] parents = IntSets.difference(dag.parents(end), new int[] {pair.a, pair.b});
            if (!(answered && Arrays.equals(parents, others))) {
                pair.weakest = EdgeWeigher.weaker(pair.weakest, givenMostOf(parents, pair));
            }
        }
        return pair;
    }

    /** Leaves out the sparsest genes until a test is possible, so that starving it does not earn a smaller p-value. */
    private TestResult givenMostOf(int[] genes, PairEvidence pair) {
        int[] densestFirst = Arrays.stream(genes)
                .boxed()
                .sorted(Comparator.comparingInt(
                        gene -> -test.matrix().column(gene).nonZero().size()))
                .mapToInt(Integer::intValue)
                .toArray();
        TestResult result = TestResult.untestable(0);
        for (int size = Math.min(genes.length, settings.maxDepth());
                size > 0 && !result.testable() && !settings.stopped();
                size--) {
            result = test.test(pair.a, pair.b, Arrays.copyOf(densestFirst, size));
        }
        return result;
    }

    /** For an edge that earlier stages never saw, or removed. An overruled test still counts for the p-value. */
    private PairEvidence afresh(Arc arc) {
        PairEvidence pair = new PairEvidence(
                Math.min(arc.from(), arc.to()),
                Math.max(arc.from(), arc.to()),
                pairs.between(arc.from(), arc.to()).statistic());
        TestResult alone = known.evidence(pair.a, pair.b)
                .map(removed -> removed.alone)
                .filter(TestResult::testable)
                .orElseGet(() ->
                        settings.stopped() ? EdgeWeigher.screened(pairs, pair.a, pair.b) : test.test(pair.a, pair.b));
        EdgeWeigher.noteAlone(pair, alone);
        known.evidence(pair.a, pair.b).ifPresent(removed -> pair.weakest = EdgeWeigher.weaker(alone, removed.weakest));
        return pair;
    }

    private List<Edge> nearMisses(Pdag graph) {
        int[][] best = new int[graph.size()][];
        settings.stage("Ranking near misses", best.length, gene -> best[gene] = nearest(graph, gene));
        int[][] chosen = IntSets.symmetric(best);
        return settings
                .workers()
                .map(
                        chosen.length,
                        a -> Arrays.stream(chosen[a])
                                .filter(b -> a < b)
                                .mapToObj(b -> nearMiss(a, b))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private int[] nearest(Pdag graph, int gene) {
        record Partner(int gene, double strength) {}
        return Arrays.stream(pairs.candidates(gene))
                .filter(other ->
                        settings.knowledge().allows(gene, other) && !graph.adjacent(gene, other) && !settings.stopped())
                .mapToObj(other -> new Partner(other, Math.abs(closeness(gene, other))))
                .sorted(Comparator.comparingDouble(Partner::strength).reversed())
                .limit(TUNED.nearMisses())
                .mapToInt(Partner::gene)
                .toArray();
    }

    /** What is left once a pair is explained away is mostly noise, so its strength before that counts as well. */
    private double closeness(int a, int b) {
        double alone = pairs.between(a, b).statistic();
        double left = known.evidence(a, b).map(pair -> pair.least).orElse(alone);
        return Math.copySign(Math.abs(alone + left) / 2, alone);
    }

    private Edge nearMiss(int a, int b) {
        boolean forward = settings.knowledge().allows(a, b);
        TestResult weakest = known.evidence(a, b)
                .map(pair -> pair.weakest)
                .filter(TestResult::testable)
                .orElseGet(() -> EdgeWeigher.screened(pairs, a, b));
        return EdgeWeigher.edge(
                test,
                forward ? a : b,
                forward ? b : a,
                !forward || !settings.knowledge().allows(b, a),
                closeness(a, b),
                weakest);
    }
}
