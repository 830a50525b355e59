package org.zerodel.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.network.Arc;
import org.zerodel.network.Completion;
import org.zerodel.network.Extension;
import org.zerodel.network.Pdag;
import org.zerodel.support.IntSets;

/**
 * Keeps the arrows of a search's graph that evidence or prior knowledge supports. A search must point most edges some
 * way to fit a DAG at all, even where no DAG made the data.
 */
final class SupportedArrows {
    private final Pdag found;
    private final GeneTest test;
    private final Associations pairs;
    private final SearchSettings settings;
    private final Pdag dag;
    private final int[] place;

    private record Triple(int a, int middle, int b, double statistic) {}

    SupportedArrows(Pdag found, GeneTest test, Associations pairs, SearchSettings settings) {
        this.found = found;
        this.test = test;
        this.pairs = pairs;
        this.settings = settings;
        dag = found.copy();
        int[] order = Extension.toDag(dag);
        place = new int[order.length];
        IntStream.range(0, order.length).forEach(i -> place[order[i]] = i);
    }

    /** The same edges. An arrow is taken off or kept, but never turned. */
    Pdag graph() {
        settings.monitor().stage("Weighing arrows", -1);
        List<Triple> colliders = settings.workers().map(found.size(), this::collidersAt).stream()
                .flatMap(List::stream)
                .toList();
        // One chance collider would direct all that lies downstream of it, so the threshold allows for their number.
        double threshold = Thresholds.discovery(
                colliders.stream().mapToDouble(Triple::statistic).toArray(),
                Math.max(1, colliders.size()),
                settings.alpha());
        Pdag graph = found.copy();
        List<Arc> arrows = found.edges().stream()
                .filter(arc -> found.directed(arc.from(), arc.to())
                        && settings.knowledge().allows(arc.to(), arc.from()))
                .toList();
        arrows.forEach(arc -> graph.link(arc.from(), arc.to()));
        for (Triple collider : colliders) {
            if (collider.statistic() >= threshold) {
                graph.direct(collider.a(), collider.middle());
                graph.direct(collider.b(), collider.middle());
            }
        }
        restoreImplied(
                graph,
                arrows.stream()
                        .filter(arc -> graph.undirected(arc.from(), arc.to()))
                        .toList(),
                threshold);
        return graph;
    }

    /** Meek's rules, of which the first needs evidence that the gene in the middle is no collider. */
    private void restoreImplied(Pdag graph, List<Arc> open, double threshold) {
        List<int[]> passedOn = settings.workers().map(open.size(), i -> causesPassedOn(open.get(i), threshold));
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < open.size(); i++) {
                Arc arc = open.get(i);
                if (graph.undirected(arc.from(), arc.to())
                        && (IntSets.intersection(passedOn.get(i), graph.parents(arc.from())).length > 0
                                || Completion.forcedByAcyclicity(graph, arc))) {
                    graph.direct(arc.from(), arc.to());
                    changed = true;
                }
            }
        }
    }

    /** Two parents should be unrelated until their child is given. */
    private List<Triple> collidersAt(int child) {
        int[] parents = found.parents(child);
        return Arrays.stream(parents)
                .boxed()
                .flatMap(a -> strangers(parents, a)
                        .filter(b -> a < b)
                        .mapToObj(b -> new Triple(a, child, b, statistic(a, b, child, true))))
                .toList();
    }

    /** The source's parents that are related to the target, until the source is given. */
    private int[] causesPassedOn(Arc arc, double threshold) {
        return strangers(found.parents(arc.from()), arc.to())
                .filter(cause -> statistic(cause, arc.to(), arc.from(), false) >= threshold)
                .toArray();
    }

    private IntStream strangers(int[] genes, int to) {
        return Arrays.stream(genes).filter(gene -> gene != to && !found.adjacent(gene, to) && !settings.stopped());
    }

    /**
     * The evidence that the middle gene joins the two, or else that it parts them: alone, or beside the parents of the
     * later one, which block every other path between them.
     */
    private double statistic(int a, int b, int middle, boolean joins) {
        int[] parents = IntSets.without(dag.parents(place[a] > place[b] ? a : b), middle);
        double alone = statisticGiven(IntSets.empty(), a, b, middle, joins);
        return parents.length > 0 && parents.length < settings.maxDepth()
                ? Math.max(alone, statisticGiven(parents, a, b, middle, joins))
                : alone;
    }

    private double statisticGiven(int[] given, int a, int b, int middle, boolean joins) {
        double without = EdgeWeigher.cheapStatistic(test, pairs, a, b, given);
        double with = EdgeWeigher.cheapStatistic(test, pairs, a, b, IntSets.with(given, middle));
        return joins ? EdgeWeigher.arrowStatistic(without, with) : EdgeWeigher.arrowStatistic(with, without);
    }
}
