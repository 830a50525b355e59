package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zerodel.network.Arc;
import org.zerodel.network.Completion;
import org.zerodel.network.Extension;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.search.Colliders.Triple;

/**
 * Orients a skeleton. Tests on real data contradict each other, so it looks for the DAG whose colliders have the most
 * evidence in total, and returns that DAG's CPDAG, which is always a valid one.
 */
final class Orientation {
    private final Pdag graph;
    private final PriorKnowledge knowledge;

    /** For an arc into a gene, the triples that it is an end of. */
    private final Map<Arc, List<Triple>> triplesOf = new HashMap<>();

    private Orientation(Pdag graph, PriorKnowledge knowledge) {
        this.graph = graph;
        this.knowledge = knowledge;
    }

    static Pdag of(int genes, List<PairEvidence> edges, List<Triple> triples, SearchSettings settings) {
        PriorKnowledge knowledge = settings.knowledge();
        Orientation orientation = new Orientation(new Pdag(genes), knowledge);
        Pdag graph = orientation.graph;
        orientation.start(edges);
        if (settings.stopped()) {
            // With colliders left unweighed, any further arrow would be a guess.
            return graph;
        }
        orientation.addColliders(triples);
        Completion.propagate(graph, IntStream.range(0, genes).toArray(), true);
        Extension.toDag(graph);
        orientation.improve(triples);
        Completion.complete(graph, knowledge);
        return graph;
    }

    private void start(List<PairEvidence> edges) {
        knowledge.required().forEach(arc -> graph.direct(arc.from(), arc.to()));
        edges.forEach(pair -> join(graph, pair.a, pair.b, knowledge));
    }

    /** Adds an edge, directed if the knowledge allows only one way. One that would close a cycle is left out. */
    static void join(Pdag graph, int a, int b, PriorKnowledge knowledge) {
        Arc arc = knowledge.allows(a, b) ? new Arc(a, b) : new Arc(b, a);
        if (knowledge.allows(a, b) && knowledge.allows(b, a)) {
            graph.link(a, b);
        } else if (knowledge.allowsPair(a, b) && !graph.hasDirectedPath(arc.to(), arc.from())) {
            graph.direct(arc.from(), arc.to());
        }
    }

    private void addColliders(List<Triple> triples) {
        List<Triple> likely = triples.stream()
                .filter(triple -> triple.weight() > TUNED.colliderCost())
                .sorted(Comparator.comparingDouble(Triple::weight).reversed())
                .toList();
        for (Triple triple : likely) {
            if (canPoint(triple.a(), triple.middle()) && canPoint(triple.b(), triple.middle())) {
                graph.direct(triple.a(), triple.middle());
                graph.direct(triple.b(), triple.middle());
            }
        }
    }

    private boolean canPoint(int from, int to) {
        return graph.directed(from, to) || (graph.undirected(from, to) && !graph.hasDirectedPath(to, from));
    }

    /** Reverses single arcs while that adds evidence. */
    private void improve(List<Triple> triples) {
        for (Triple triple : triples) {
            for (int end : new int[] {triple.a(), triple.b()}) {
                triplesOf
                        .computeIfAbsent(new Arc(end, triple.middle()), arc -> new ArrayList<>())
                        .add(triple);
            }
        }
        boolean changed = true;
        for (int sweep = 0; changed && sweep < TUNED.orientingSweeps(); sweep++) {
            changed = false;
            for (Arc arc : graph.edges()) {
                Arc reverse = new Arc(arc.to(), arc.from());
                if (knowledge.allows(arc.to(), arc.from()) && support(reverse) > support(arc) + 1e-9) {
                    graph.remove(arc.from(), arc.to());
                    Arc kept = graph.hasDirectedPath(arc.from(), arc.to()) ? arc : reverse;
                    graph.direct(kept.from(), kept.to());
                    changed |= kept.equals(reverse);
                }
            }
        }
    }

    /** The evidence for the colliders that this arc would complete. */
    private double support(Arc arc) {
        double sum = 0;
        for (Triple triple : triplesOf.getOrDefault(arc, List.of())) {
            int other = triple.a() == arc.from() ? triple.b() : triple.a();
            sum += graph.directed(other, arc.to()) ? triple.weight() - TUNED.colliderCost() : 0;
        }
        return sum;
    }
}
