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

    Network of(Pdag graph) {
        boolean partial = settings.stopped();
        List<Arc> arcs = graph.edges();
        Edge[] edges = new Edge[arcs.size()];
        settings.stage("Weighing edges", edges.length, i -> edges[i] = edge(graph, arcs.get(i)));
        List<Edge> nearMisses = partial ? List.of() : nearMisses(graph);
        return new Network(test.matrix().genes(), List.of(edges), nearMisses, partial);
    }

    /** Adds the test given the target's other parents to those that the edge has passed. */
    private Edge edge(Pdag graph, Arc arc) {
        PairEvidence pair = known.evidence(arc.from(), arc.to())
                .filter(found -> !found.removed)
                .orElseGet(() -> afresh(arc));
        int[] others = IntSets.without(graph.parents(arc.to()), arc.from());
        if (others.length > 0 && others.length <= settings.maxDepth() && !settings.stopped()) {
            EdgeWeigher.noteGivenParents(
                    pair, Forecast.of(pairs, pair.a, pair.b, others), () -> test.test(pair.a, pair.b, others));
        }
        return EdgeWeigher.edge(
                test,
                arc.from(),
                arc.to(),
                graph.directed(arc.from(), arc.to()),
                EdgeWeigher.weight(pair),
                pair.weakest);
    }

    /** For an edge that earlier stages never saw, or removed by a test that the search has since overruled. */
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
