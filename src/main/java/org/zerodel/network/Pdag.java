package org.zerodel.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.zerodel.support.IntSets;

/**
 * A sparse, mutable graph on genes 0 to n - 1 with directed and undirected edges. The arrays that it returns are
 * ascending snapshots, which callers must not change. Safe for concurrent reads only.
 */
public final class Pdag {
    private final int[][] parents;
    private final int[][] children;
    private final int[][] neighbours;
    private final int[][] adjacents;

    public Pdag(int genes) {
        parents = emptySets(genes);
        children = emptySets(genes);
        neighbours = emptySets(genes);
        adjacents = emptySets(genes);
    }

    /** The DAG's equivalence class: an edge keeps its arrow only if every equivalent DAG agrees. */
    public static Pdag cpdagOf(int genes, List<Arc> dag) {
        Pdag graph = new Pdag(genes);
        dag.forEach(arc -> graph.direct(arc.from(), arc.to()));
        Completion.complete(graph, PriorKnowledge.NONE);
        return graph;
    }

    public Pdag copy() {
        Pdag copy = new Pdag(size());
        System.arraycopy(parents, 0, copy.parents, 0, size());
        System.arraycopy(children, 0, copy.children, 0, size());
        System.arraycopy(neighbours, 0, copy.neighbours, 0, size());
        System.arraycopy(adjacents, 0, copy.adjacents, 0, size());
        return copy;
    }

    private static int[][] emptySets(int genes) {
        int[][] sets = new int[genes][];
        Arrays.fill(sets, IntSets.empty());
        return sets;
    }

    public int size() {
        return parents.length;
    }

    public int[] parents(int gene) {
        return parents[gene];
    }

    public int[] children(int gene) {
        return children[gene];
    }

    /** The other ends of the gene's undirected edges. */
    public int[] neighbours(int gene) {
        return neighbours[gene];
    }

    /** Parents, children and neighbours together. */
    public int[] adjacents(int gene) {
        return adjacents[gene];
    }

    public boolean adjacent(int a, int b) {
        return IntSets.contains(adjacents[a], b);
    }

    public boolean directed(int from, int to) {
        return IntSets.contains(parents[to], from);
    }

    public boolean undirected(int a, int b) {
        return IntSets.contains(neighbours[a], b);
    }

    /** Makes the pair {@code from -> to}, whatever it was. */
    public void direct(int from, int to) {
        replace(from, to);
        children[from] = IntSets.with(children[from], to);
        parents[to] = IntSets.with(parents[to], from);
    }

    /** Makes the pair an undirected edge, whatever it was. */
    public void link(int a, int b) {
        replace(a, b);
        neighbours[a] = IntSets.with(neighbours[a], b);
        neighbours[b] = IntSets.with(neighbours[b], a);
    }

    public void remove(int a, int b) {
        clear(a, b);
        adjacents[a] = IntSets.without(adjacents[a], b);
        adjacents[b] = IntSets.without(adjacents[b], a);
    }

    private void replace(int a, int b) {
        clear(a, b);
        adjacents[a] = IntSets.with(adjacents[a], b);
        adjacents[b] = IntSets.with(adjacents[b], a);
    }

    private void clear(int a, int b) {
        for (int[][] sets : List.of(parents, children, neighbours)) {
            sets[a] = IntSets.without(sets[a], b);
            sets[b] = IntSets.without(sets[b], a);
        }
    }

    /** Every edge once: a directed one as it points, an undirected one with the lower gene first. */
    public List<Arc> edges() {
        List<Arc> edges = new ArrayList<>();
        for (int a = 0; a < size(); a++) {
            for (int b : adjacents[a]) {
                if (directed(a, b) || (a < b && undirected(a, b))) {
                    edges.add(new Arc(a, b));
                }
            }
        }
        return edges;
    }

    /** Whether directed edges alone lead from one gene to the other. */
    public boolean hasDirectedPath(int from, int to) {
        return reaches(from, to, false, IntSets.empty());
    }

    /** Whether directed and undirected edges lead from one gene to the other without passing the blocked ones. */
    public boolean hasSemiDirectedPath(int from, int to, int[] blocked) {
        return reaches(from, to, true, blocked);
    }

    private boolean reaches(int from, int to, boolean alongUndirected, int[] blocked) {
        BitSet seen = new BitSet();
        Arrays.stream(blocked).forEach(seen::set);
        seen.set(from);
        Deque<Integer> waiting = new ArrayDeque<>(List.of(from));
        while (!waiting.isEmpty()) {
            int gene = waiting.poll();
            for (int next : alongUndirected ? IntSets.union(children[gene], neighbours[gene]) : children[gene]) {
                if (next == to) {
                    return true;
                }
                if (!seen.get(next)) {
                    seen.set(next);
                    waiting.add(next);
                }
            }
        }
        return false;
    }
}
