package org.zerodel.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Completes a partially directed graph by the rules of Meek (1995). */
public final class Completion {
    private Completion() {}

    /**
     * Turns a graph that has a consistent DAG extension into that DAG's CPDAG, with the arrows that the knowledge
     * adds.
     */
    public static void complete(Pdag graph, PriorKnowledge knowledge) {
        complete(graph, knowledge, IntStream.range(0, graph.size()).toArray());
    }

    /** As {@link #complete(Pdag, PriorKnowledge)}, for the edges into these genes, taking all others as settled. */
    public static void complete(Pdag graph, PriorKnowledge knowledge, int[] genes) {
        List<Arc> reversible = new ArrayList<>();
        for (int gene : genes) {
            for (int parent : graph.parents(gene)) {
                if (!inUnshieldedCollider(graph, parent, gene)) {
                    reversible.add(new Arc(parent, gene));
                }
            }
        }
        for (Arc arc : reversible) {
            if (knowledge.allows(arc.to(), arc.from())) {
                graph.link(arc.from(), arc.to());
            }
        }
        propagate(graph, genes, false);
    }

    /**
     * Directs every undirected edge at these genes that the rules force, and whatever follows from it.
     *
     * @param guarded whether the arrows may contradict each other, as tests on real data do. An arrow that would close
     *     a cycle or make a new collider is then left out
     */
    public static void propagate(Pdag graph, int[] genes, boolean guarded) {
        Deque<Integer> waiting = new ArrayDeque<>();
        Arrays.stream(genes).forEach(waiting::add);
        while (!waiting.isEmpty()) {
            int gene = waiting.poll();
            for (int other : graph.neighbours(gene)) {
                for (Arc arc : List.of(new Arc(gene, other), new Arc(other, gene))) {
                    if (graph.undirected(gene, other) && forced(graph, arc) && !(guarded && clashes(graph, arc))) {
                        graph.direct(arc.from(), arc.to());
                        waiting.add(arc.from());
                        waiting.add(arc.to());
                        Arrays.stream(graph.neighbours(arc.from())).forEach(waiting::add);
                    }
                }
            }
        }
    }

    private static boolean clashes(Pdag graph, Arc arc) {
        return inUnshieldedCollider(graph, arc.from(), arc.to()) || graph.hasDirectedPath(arc.to(), arc.from());
    }

    /** Whether {@code child} has another parent that is not adjacent to {@code parent}. */
    public static boolean inUnshieldedCollider(Pdag graph, int parent, int child) {
        for (int other : graph.parents(child)) {
            if (other != parent && !graph.adjacent(other, parent)) {
                return true;
            }
        }
        return false;
    }

    /** Whether one of Meek's four rules turns the undirected edge into this arc. */
    private static boolean forced(Pdag graph, Arc arc) {
        int a = arc.from();
        int b = arc.to();
        if (inUnshieldedCollider(graph, b, a)) {
            return true;
        }
        for (int c : graph.parents(b)) {
            if (graph.directed(a, c)) {
                return true;
            }
            if (graph.adjacent(a, c)) {
                for (int d : graph.neighbours(a)) {
                    boolean third = d != c && graph.undirected(a, c) && graph.directed(d, b) && !graph.adjacent(c, d);
                    boolean fourth = d != b && graph.directed(d, c) && !graph.adjacent(d, b);
                    if (third || fourth) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
