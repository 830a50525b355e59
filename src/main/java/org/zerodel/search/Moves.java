package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zerodel.network.Completion;
import org.zerodel.network.Pdag;
import org.zerodel.support.IntSets;

/** Chickering's (2002) insert and delete operators on a CPDAG: which exist, whether they are valid, and their effect. */
final class Moves {
    /** Joins or parts two genes, in a DAG of the class where the target's other parents are {@code given}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Move(int source, int target, int[] given) {}

    private final Pdag graph;
    private final SearchSettings settings;

    Moves(Pdag graph, SearchSettings settings) {
        this.graph = graph;
        this.settings = settings;
    }

    /** Adds the moves into the target that pass the clique conditions. */
    void list(boolean inserting, int[] sources, int target, List<Move> into) {
        for (int source : sources) {
            int[] shared = shared(source, target);
            List<int[]> cliques;
            if (!inserting) {
                boolean required = settings.knowledge().requires(source, target);
                cliques = required ? List.of() : cliques(IntSets.empty(), shared);
            } else if (source != target
                    && !graph.adjacent(source, target)
                    && settings.knowledge().allows(source, target)
                    && isClique(shared)) {
                cliques = cliques(shared, IntSets.difference(graph.neighbours(target), shared));
            } else {
                continue;
            }
            for (int[] clique : cliques) {
                int[] given = IntSets.union(IntSets.without(graph.parents(target), source), clique);
                if (given.length <= settings.maxDepth()) {
                    into.add(new Move(source, target, given));
                }
            }
        }
    }

    boolean canInsert(Move move) {
        int[] turned = IntSets.difference(move.given(), graph.parents(move.target()));
        return !graph.adjacent(move.source(), move.target())
                && IntSets.containsAll(move.given(), graph.parents(move.target()))
                && IntSets.containsAll(graph.neighbours(move.target()), turned)
                && IntSets.containsAll(turned, shared(move.source(), move.target()))
                && isClique(turned)
                && !graph.hasSemiDirectedPath(move.target(), move.source(), turned);
    }

    boolean canDelete(Move move) {
        int[] parents = IntSets.without(graph.parents(move.target()), move.source());
        int[] kept = IntSets.difference(move.given(), parents);
        return (graph.directed(move.source(), move.target()) || graph.undirected(move.source(), move.target()))
                && IntSets.containsAll(move.given(), parents)
                && IntSets.containsAll(shared(move.source(), move.target()), kept)
                && isClique(kept);
    }

    /** Returns the genes whose edges changed, or whose neighbours' adjacency did. */
    int[] insert(Move move) {
        int[] turned = IntSets.difference(
                IntSets.intersection(move.given(), graph.neighbours(move.target())), graph.adjacents(move.source()));
        return Completion.edit(graph, settings.knowledge(), near(move), () -> {
            graph.direct(move.source(), move.target());
            Arrays.stream(turned).forEach(gene -> graph.direct(gene, move.target()));
        });
    }

    /** As {@link #insert}. */
    int[] delete(Move move) {
        int[] colliders = IntSets.difference(shared(move.source(), move.target()), move.given());
        return Completion.edit(graph, settings.knowledge(), near(move), () -> {
            graph.remove(move.source(), move.target());
            for (int gene : colliders) {
                graph.direct(move.target(), gene);
                if (graph.undirected(move.source(), gene)) {
                    graph.direct(move.source(), gene);
                }
            }
        });
    }

    private int[] near(Move move) {
        int[] common = IntSets.intersection(graph.adjacents(move.source()), graph.adjacents(move.target()));
        return IntSets.with(IntSets.with(common, move.source()), move.target());
    }

    /** The target's undirected neighbours that are adjacent to the source. */
    private int[] shared(int source, int target) {
        return IntSets.intersection(graph.neighbours(target), graph.adjacents(source));
    }

    /** The cliques made of the base, itself one, and some of the optional genes. */
    private List<int[]> cliques(int[] base, int[] optional) {
        List<int[]> cliques = new ArrayList<>(List.of(base));
        List<Integer> nextOptional = new ArrayList<>(List.of(0));
        for (int at = 0; at < cliques.size(); at++) {
            for (int i = nextOptional.get(at); i < optional.length && cliques.size() < TUNED.variants(); i++) {
                if (IntSets.containsAll(graph.adjacents(optional[i]), cliques.get(at))) {
                    cliques.add(IntSets.with(cliques.get(at), optional[i]));
                    nextOptional.add(i + 1);
                }
            }
        }
        return cliques;
    }

    private boolean isClique(int[] genes) {
        for (int i = 0; i < genes.length; i++) {
            for (int j = 0; j < i; j++) {
                if (!graph.adjacent(genes[i], genes[j])) {
                    return false;
                }
            }
        }
        return true;
    }
}
