package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zerodel.independence.GeneScore;
import org.zerodel.network.Completion;
import org.zerodel.network.Extension;
import org.zerodel.network.Pdag;
import org.zerodel.search.Moves.Move;
import org.zerodel.support.IntSets;

/**
 * The two phases of greedy equivalence search (Chickering 2002) on a CPDAG. As in XGES (Nazaret and Blei 2024), moves
 * wait in a heap, are checked when they come up, and are scored again only near an edit.
 */
final class GreedyEquivalence {
    private static final Comparator<Scored> BEST_FIRST = Comparator.<Scored>comparingDouble(scored -> -scored.benefit)
            .thenComparingInt(scored -> scored.move.target())
            .thenComparingInt(scored -> scored.move.source())
            .thenComparing(scored -> scored.move.given(), Arrays::compare);

    /** Moves are scored for this many genes at a time, which bounds the memory that waits for scores. */
    private static final int BATCH = 64;

    private final Pdag graph;
    private final GeneScore score;
    private final SearchSettings settings;
    private final Moves moves;

    /** For each target and conditioning set, the gains known so far. */
    private final List<Map<List<Integer>, Family>> families;

    private final PriorityQueue<Scored> heap = new PriorityQueue<>(BEST_FIRST);

    private static final class Family {
        final int target;
        final int[] given;
        final Map<Integer, Scored> bySource = new HashMap<>();
        final List<Scored> unscored = new ArrayList<>();

        Family(int target, int[] given) {
            this.target = target;
            this.given = given;
        }
    }

    private static final class Scored {
        final Move move;
        double gain;
        double benefit;
        boolean queued;

        Scored(Move move) {
            this.move = move;
        }
    }

    /** Changes the graph in place. */
    GreedyEquivalence(Pdag graph, GeneScore score, SearchSettings settings) {
        this.graph = graph;
        this.score = score;
        this.settings = settings;
        moves = new Moves(graph, settings);
        families = Stream.<Map<List<Integer>, Family>>generate(HashMap::new)
                .limit(graph.size())
                .toList();
    }

    /** Inserts the best edge from among each gene's candidates until none gains, and returns how many it inserted. */
    int forward(IntFunction<int[]> candidates) {
        return phase(true, candidates);
    }

    /** Deletes the worst edge until all gain, and returns how many it deleted. */
    int backward() {
        return phase(false, gene -> IntSets.union(graph.parents(gene), graph.neighbours(gene)));
    }

    /** Inserts and deletes in turn until nothing is deleted. */
    void repeat(IntFunction<int[]> candidates) {
        int round = 0;
        do {
            forward(candidates);
        } while (backward() > 0 && ++round < TUNED.rounds());
        if (!settings.knowledge().isEmpty()) {
            // Chickering's operators know nothing of prior knowledge, and with it may leave a graph that is no CPDAG.
            Extension.toDag(graph);
            Completion.complete(graph, settings.knowledge());
        }
    }

    private int phase(boolean inserting, IntFunction<int[]> sources) {
        settings.monitor().stage(inserting ? "Scoring edges to insert" : "Scoring edges to delete", graph.size());
        for (int first = 0; first < graph.size() && !settings.monitor().stopRequested(); first += BATCH) {
            List<Move> batch = new ArrayList<>();
            int end = Math.min(graph.size(), first + BATCH);
            IntStream.range(first, end).forEach(target -> moves.list(inserting, sources.apply(target), target, batch));
            offer(inserting, batch);
            settings.monitor().advance(end - first);
        }
        settings.monitor().stage(inserting ? "Inserting edges" : "Deleting edges", -1);
        int made = 0;
        while (!heap.isEmpty() && !settings.monitor().stopRequested()) {
            Scored best = heap.remove();
            best.queued = false;
            if (inserting ? moves.canInsert(best.move) : moves.canDelete(best.move)) {
                int[] changed = inserting ? moves.insert(best.move) : moves.delete(best.move);
                offer(inserting, movesNear(inserting, sources, best.move, changed));
                settings.monitor().advance(1);
                made++;
            }
        }
        return made;
    }

    private List<Move> movesNear(boolean inserting, IntFunction<int[]> sources, Move made, int[] changed) {
        List<Move> near = new ArrayList<>();
        for (int target : changed) {
            families.get(target)
                    .values()
                    .removeIf(family -> IntSets.intersection(family.given, graph.parents(target)).length
                            < graph.parents(target).length - 1);
            moves.list(inserting, sources.apply(target), target, near);
        }
        // Each end has become, or ceased to be, adjacent to a neighbour of the other end's neighbours.
        int[] ends = {made.source(), made.target()};
        for (int end = 0; end < 2; end++) {
            for (int target : graph.neighbours(ends[1 - end])) {
                if (!IntSets.contains(changed, target) && IntSets.contains(sources.apply(target), ends[end])) {
                    moves.list(inserting, new int[] {ends[end]}, target, near);
                }
            }
        }
        return near;
    }

    private void offer(boolean inserting, List<Move> offered) {
        List<Family> waiting = new ArrayList<>();
        List<Scored> all = new ArrayList<>(offered.size());
        for (Move move : offered) {
            Family family = families.get(move.target())
                    .computeIfAbsent(
                            Arrays.stream(move.given()).boxed().toList(),
                            key -> new Family(move.target(), move.given()));
            all.add(family.bySource.computeIfAbsent(move.source(), source -> {
                if (family.unscored.isEmpty()) {
                    waiting.add(family);
                }
                family.unscored.add(new Scored(move));
                return family.unscored.getLast();
            }));
        }
        settings.workers().forEach(waiting.size(), i -> scoreAll(waiting.get(i)));
        for (Scored scored : all) {
            if (!scored.queued && (inserting ? scored.gain > 0 : scored.gain < 0)) {
                scored.benefit = Math.abs(scored.gain);
                scored.queued = true;
                heap.add(scored);
            }
        }
    }

    private void scoreAll(Family family) {
        IntToDoubleFunction gains = score.gains(family.target, family.given);
        for (Scored scored : family.unscored) {
            scored.gain = settings.monitor().stopRequested() ? 0 : gains.applyAsDouble(scored.move.source());
        }
        family.unscored.clear();
    }
}
