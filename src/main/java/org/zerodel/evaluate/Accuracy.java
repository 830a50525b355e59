package org.zerodel.evaluate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.zerodel.network.Arc;
import org.zerodel.network.Completion;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;

/**
 * How close a network's edges are to the truth. A share of nothing, such as the precision of no edges, is 0.
 *
 * @param edges the adjacent pairs found
 * @param trueEdges the adjacent pairs of the truth
 * @param correctEdges the pairs adjacent in both
 * @param shd the structural Hamming distance: the pairs that are missing, extra, or directed otherwise
 */
public record Accuracy(
        int edges, int trueEdges, int correctEdges, int shd, double arrowheadPrecision, double arrowheadRecall) {

    /** Against the CPDAG of an acyclic truth, whose arcs are positions in {@code found.genes()}. */
    public static Accuracy of(Network found, List<Arc> dag) {
        return between(arcsOf(found), arcsOf(Pdag.cpdagOf(found.genes().size(), dag)));
    }

    /** As above, with the arrows that a list of regulators adds to the CPDAG. An empty list adds none. */
    static Accuracy of(Network found, List<Arc> dag, List<String> regulators) {
        if (regulators.isEmpty()) {
            return of(found, dag);
        }
        int genes = found.genes().size();
        Pdag truth = new Pdag(genes);
        dag.forEach(arc -> truth.direct(arc.from(), arc.to()));
        int[] sources = regulators.stream().mapToInt(found.genes()::indexOf).toArray();
        Completion.complete(truth, PriorKnowledge.NONE.withRegulators(genes, sources));
        return between(arcsOf(found), arcsOf(truth));
    }

    /** Between two graphs in which an undirected edge is an arc each way. */
    static Accuracy between(Set<Arc> found, Set<Arc> truth) {
        Set<Arc> foundPairs = pairsOf(found);
        Set<Arc> truePairs = pairsOf(truth);
        int correct = 0;
        int alike = 0;
        for (Arc pair : foundPairs) {
            if (truePairs.contains(pair)) {
                correct++;
                boolean forward = found.contains(pair) == truth.contains(pair);
                alike += forward && found.contains(reverse(pair)) == truth.contains(reverse(pair)) ? 1 : 0;
            }
        }
        Set<Arc> foundArrows = arrowsOf(found);
        Set<Arc> trueArrows = arrowsOf(truth);
        long correctArrows = foundArrows.stream().filter(trueArrows::contains).count();
        return new Accuracy(
                foundPairs.size(),
                truePairs.size(),
                correct,
                foundPairs.size() + truePairs.size() - correct - alike,
                share(correctArrows, foundArrows.size()),
                share(correctArrows, trueArrows.size()));
    }

    /** Of the skeleton, as are recall and F1. */
    public double precision() {
        return share(correctEdges, edges);
    }

    public double recall() {
        return share(correctEdges, trueEdges);
    }

    public double f1() {
        return share(2L * correctEdges, edges + trueEdges);
    }

    static Set<Arc> arcsOf(Pdag graph) {
        Set<Arc> arcs = new HashSet<>(graph.edges());
        graph.edges().stream()
                .filter(arc -> graph.undirected(arc.from(), arc.to()))
                .forEach(arc -> arcs.add(reverse(arc)));
        return arcs;
    }

    static Set<Arc> arcsOf(Network network) {
        Map<String, Integer> index = new HashMap<>();
        network.genes().forEach(gene -> index.put(gene, index.size()));
        Set<Arc> arcs = new HashSet<>();
        for (Edge edge : network.edges()) {
            Arc arc = new Arc(
                    Objects.requireNonNull(index.get(edge.source()), edge.source()),
                    Objects.requireNonNull(index.get(edge.target()), edge.target()));
            arcs.add(arc);
            if (!edge.directed()) {
                arcs.add(reverse(arc));
            }
        }
        return arcs;
    }

    static Arc reverse(Arc arc) {
        return new Arc(arc.to(), arc.from());
    }

    static Arc unordered(Arc arc) {
        return arc.from() < arc.to() ? arc : reverse(arc);
    }

    static Set<Arc> pairsOf(Set<Arc> arcs) {
        Set<Arc> pairs = new HashSet<>();
        arcs.forEach(arc -> pairs.add(unordered(arc)));
        return pairs;
    }

    private static Set<Arc> arrowsOf(Set<Arc> arcs) {
        Set<Arc> arrows = new HashSet<>(arcs);
        arrows.removeIf(arc -> arcs.contains(reverse(arc)));
        return arrows;
    }

    private static double share(long part, int whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }
}
