package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.zerodel.independence.Associations;
import org.zerodel.network.Arc;
import org.zerodel.network.Completion;
import org.zerodel.network.Extension;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.IntSets;

/**
 * Improves a graph's causal order as BOSS does (Andrews et al. 2023): each gene in turn moves to the place where it and
 * its neighbours fit best. Only its place among those neighbours matters, which keeps a move local. This mends the
 * arrows of dense neighbourhoods, where colliders mislead and changing one edge at a time gains nothing.
 */
final class Reordering {
    private static final int BATCH = 64;

    private final ParentChoice[] choices;
    private final double[] place;

    private final PriorKnowledge knowledge;

    private Reordering(ParentChoice[] choices, int[] order, PriorKnowledge knowledge) {
        this.knowledge = knowledge;
        this.choices = choices;
        place = new double[order.length];
        IntStream.range(0, order.length).forEach(i -> place[order[i]] = i);
    }

    /** Adds the parents that the best order found gives each gene, and turns the graph's edges to agree with it. */
    static void improve(
            Pdag graph, int[][] survivors, Associations pairs, double keeps, double enters, SearchSettings settings) {
        ParentChoice[] choices = new ParentChoice[graph.size()];
        settings.stage(
                "Gathering neighbourhoods",
                choices.length,
                gene -> choices[gene] = new ParentChoice(
                        gene,
                        pool(gene, graph, survivors[gene], pairs, settings),
                        pairs,
                        other -> graph.adjacent(gene, other) ? keeps : enters,
                        settings.maxDepth()));
        Reordering order = new Reordering(choices, Extension.toDag(graph), settings.knowledge());
        int[][] partners = Arrays.stream(choices).map(choice -> choice.pool).toArray(int[][]::new);
        settings.knowledge()
                .required()
                .forEach(arc -> partners[arc.to()] = IntSets.union(partners[arc.to()], new int[] {arc.from()}));
        int[][] neighbours = IntSets.symmetric(partners);
        settings.monitor().stage("Ordering genes", -1);
        boolean moved = true;
        for (int sweep = 0; moved && sweep < TUNED.orderingSweeps(); sweep++) {
            moved = false;
            for (int first = 0; first < choices.length && !settings.stopped(); first += BATCH) {
                int[] batch = IntStream.range(first, Math.min(choices.length, first + BATCH))
                        .toArray();
                // Moves are made one by one, but threads can do their regressions beforehand.
                settings.workers().forEach(batch.length, i -> order.bestPlace(batch[i], neighbours[batch[i]]));
                for (int gene : batch) {
                    double best = order.bestPlace(gene, neighbours[gene]);
                    moved |= best != order.place[gene];
                    order.place[gene] = best;
                }
                settings.monitor().advance(batch.length);
            }
        }
        order.applyTo(graph, settings);
        Completion.complete(graph, settings.knowledge());
    }

    /**
     * The gene's parents, then the survivors of shallow tests unless they would crowd out all else, then the closest of
     * the rest, which a lucky test may have hidden.
     */
    private static int[] pool(int gene, Pdag graph, int[] survivors, Associations pairs, SearchSettings settings) {
        boolean few = survivors.length <= ParentChoice.LARGEST_POOL / 2;
        return Arrays.stream(pairs.candidates(gene))
                .filter(other -> settings.knowledge().allows(other, gene) && !settings.stopped())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(other -> !graph.directed(other, gene))
                        .thenComparing(other -> !few || !IntSets.contains(survivors, other))
                        .thenComparingDouble(
                                other -> -Math.abs(pairs.between(gene, other).correlation())))
                .limit(ParentChoice.LARGEST_POOL)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    private double bestPlace(int gene, int[] neighbours) {
        int[] inOrder = Arrays.stream(neighbours)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> place[other]))
                .mapToInt(Integer::intValue)
                .toArray();
        int current = (int) Arrays.stream(inOrder)
                .filter(other -> place[other] < place[gene])
                .count();
        double[] fit = new double[inOrder.length + 1];
        // From last place forward, each step takes one parent from the gene and offers the gene to that neighbour.
        int earlier = (1 << choices[gene].pool.length) - 1;
        ParentChoice.Choice own = choices[gene].among(earlier);
        double gainedByOthers = 0;
        fit[inOrder.length] = own.fit();
        for (int passed = inOrder.length - 1; passed >= 0; passed--) {
            int other = inOrder[passed];
            int bit = bit(other, gene);
            gainedByOthers += bit == 0 ? 0 : choices[other].worth(bit, earlierThan(other));
            earlier &= ~bit(gene, other);
            own = (own.members() & ~earlier) == 0 ? own : choices[gene].among(earlier);
            fit[passed] = own.fit() + gainedByOthers;
        }
        // The gene stays after its required parents, and before its required children.
        int first = current;
        while (first > 0 && !knowledge.requires(inOrder[first - 1], gene)) {
            first--;
        }
        int last = current;
        while (last < inOrder.length && !knowledge.requires(gene, inOrder[last])) {
            last++;
        }
        int best = current;
        for (int passed = first; passed <= last; passed++) {
            best = fit[passed] > fit[best] + 1e-6 ? passed : best;
        }
        if (best == current) {
            return place[gene];
        }
        double before = best == 0 ? place[inOrder[0]] - 2 : place[inOrder[best - 1]];
        double after = best == inOrder.length ? before + 2 : place[inOrder[best]];
        // Not halfway, where another gene may well be.
        return before + (after - before) * (0.4 + 0.2 * (gene + Math.PI) / (place.length + 4));
    }

    private int bit(int owner, int member) {
        int at = Arrays.binarySearch(choices[owner].pool, member);
        return at < 0 ? 0 : 1 << at;
    }

    private int earlierThan(int gene) {
        int members = 0;
        for (int i = 0; i < choices[gene].pool.length; i++) {
            members |= place[choices[gene].pool[i]] < place[gene] ? 1 << i : 0;
        }
        return members;
    }

    private void applyTo(Pdag graph, SearchSettings settings) {
        for (Arc arc : graph.edges()) {
            if (place[arc.from()] >= place[arc.to()]) {
                graph.remove(arc.from(), arc.to());
                if (place[arc.from()] > place[arc.to()] && settings.knowledge().allows(arc.to(), arc.from())) {
                    graph.direct(arc.to(), arc.from());
                }
            }
        }
        for (int gene = 0; gene < place.length; gene++) {
            for (int parent :
                    choices[gene].genes(choices[gene].among(earlierThan(gene)).members())) {
                graph.direct(parent, gene);
            }
        }
    }
}
