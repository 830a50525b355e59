package org.zerodel.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.zerodel.independence.Associations;
import org.zerodel.independence.Forecast;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.support.IntSets;

/** Turns a search's graph into a network: its edges with their evidence, and the pairs that came closest. */
record Findings(GeneTest test, Associations pairs, SearchSettings settings, Lookup links) {
    /** Motif tools want 20 or more targets for each regulator. */
    private static final int NEAR_MISSES_PER_REGULATOR = 30;

    /** What earlier stages found about a pair. */
    @FunctionalInterface
    interface Lookup {
        Optional<Link> link(int a, int b);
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
        Link link =
                links.link(arc.from(), arc.to()).filter(known -> !known.removed).orElseGet(() -> afresh(arc));
        int[] others = IntSets.without(graph.parents(arc.to()), arc.from());
        if (others.length > 0 && others.length <= settings.maxDepth() && !settings.stopped()) {
            Forecast forecast = Forecast.of(pairs, link.a, link.b, others);
            TestResult result = forecast.beyondDoubt() ? TestResult.untestable(0) : test.test(link.a, link.b, others);
            if (result.testable() || forecast.informative()) {
                link.note(Judge.statistic(forecast, result), result);
            }
        }
        return edge(arc, graph.directed(arc.from(), arc.to()), weight(link), link.weakest);
    }

    /** The least evidence alone would rank an edge by how starved its tests were, so its own strength counts too. */
    private static double weight(Link link) {
        double alone = link.alone.testable() ? link.alone.statistic() : link.evidence;
        return Math.copySign(Math.sqrt(Math.abs(alone * link.evidence)), link.evidence);
    }

    private Link afresh(Arc arc) {
        Link link = new Link(
                Math.min(arc.from(), arc.to()),
                Math.max(arc.from(), arc.to()),
                pairs.between(arc.from(), arc.to()).statistic());
        link.noteAlone(settings.stopped() ? Evidence.screened(pairs, link.a, link.b) : test.test(link.a, link.b));
        return link;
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
                .limit(NEAR_MISSES_PER_REGULATOR)
                .mapToInt(Partner::gene)
                .toArray();
    }

    /** What is left once a pair is explained away is mostly noise, so its strength before that counts as well. */
    private double closeness(int a, int b) {
        double alone = pairs.between(a, b).statistic();
        double left = links.link(a, b).map(link -> link.evidence).orElse(alone);
        return Math.copySign(Math.abs(alone + left) / 2, alone);
    }

    private Edge nearMiss(int a, int b) {
        boolean forward = settings.knowledge().allows(a, b);
        TestResult weakest = links.link(a, b)
                .map(link -> link.weakest)
                .filter(TestResult::testable)
                .orElseGet(() -> Evidence.screened(pairs, a, b));
        return edge(
                forward ? new Arc(a, b) : new Arc(b, a),
                !forward || !settings.knowledge().allows(b, a),
                closeness(a, b),
                weakest);
    }

    private Edge edge(Arc arc, boolean directed, double evidence, TestResult weakest) {
        List<String> genes = test.matrix().genes();
        return new Edge(
                genes.get(arc.from()),
                genes.get(arc.to()),
                directed,
                Math.abs(evidence),
                (int) Math.signum(evidence),
                weakest.pValue(),
                weakest.cells());
    }
}
