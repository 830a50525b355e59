package org.zerodel.network;

import java.util.Arrays;
import java.util.TreeSet;

/** Directs a graph's undirected edges, after Dor and Tarsi (1992). */
public final class Extension {
    /** Counting new colliders stops here, which keeps a hub from costing the square of its degree at every step. */
    private static final int MANY = 32;

    private final Pdag graph;
    private final boolean[] done;
    private final int[] childrenLeft;
    private final long[] keys;
    private final TreeSet<Long> sinks = new TreeSet<>();

    private Extension(Pdag graph) {
        this.graph = graph;
        done = new boolean[graph.size()];
        childrenLeft = new int[graph.size()];
        keys = new long[graph.size()];
        Arrays.setAll(childrenLeft, gene -> graph.children(gene).length);
        Arrays.fill(keys, -1);
    }

    /**
     * Makes a DAG that keeps the graph's arrows, which must hold no cycle. It adds no collider if that is possible,
     * and otherwise few.
     *
     * @return the genes, parents before their children
     */
    public static int[] toDag(Pdag graph) {
        Extension extension = new Extension(graph);
        for (int gene = 0; gene < graph.size(); gene++) {
            extension.reconsider(gene);
        }
        int[] order = new int[graph.size()];
        for (int at = order.length - 1; at >= 0; at--) {
            order[at] = extension.sinks.removeFirst().intValue();
            extension.placeLast(order[at]);
        }
        return order;
    }

    private void placeLast(int gene) {
        done[gene] = true;
        Arrays.stream(graph.parents(gene)).forEach(parent -> childrenLeft[parent]--);
        Arrays.stream(graph.neighbours(gene)).forEach(neighbour -> graph.direct(neighbour, gene));
        Arrays.stream(graph.parents(gene)).forEach(this::reconsider);
    }

    private void reconsider(int gene) {
        if (!done[gene] && childrenLeft[gene] == 0) {
            sinks.remove(keys[gene]);
            keys[gene] = ((long) newColliders(gene) << 32) | gene;
            sinks.add(keys[gene]);
        }
    }

    private int newColliders(int gene) {
        int count = 0;
        for (int neighbour : graph.neighbours(gene)) {
            for (int other : graph.adjacents(gene)) {
                if (other != neighbour && !done[other] && !graph.adjacent(other, neighbour) && ++count == MANY) {
                    return count;
                }
            }
        }
        return count;
    }
}
