package org.zerodel.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.zerodel.support.IntSets;

/** Completes a partially directed graph by the rules of Meek (1995). */
public final class Completion {
    private static final int[] UNKNOWN = {-1};

    private Completion() {}

    /**
     * Turns a graph that has a consistent DAG extension into that DAG's CPDAG, with the arrows that the knowledge
     * adds.
     */
    public static void complete(Pdag graph, PriorKnowledge knowledge) {
        int[] genes = IntStream.range(0, graph.size()).toArray();
        loosen(graph, knowledge, genes);
        propagate(graph, genes, false);
    }

    /**
     * Edits a CPDAG and completes it again, working outward from the edit only as far as arrows change.
     *
     * @param near the two genes whose adjacency the edit changes, and those adjacent to both. It may change the edges
     *     into these genes only
     * @return those genes and all whose edges changed, ascending
     */
    public static int[] edit(Pdag graph, PriorKnowledge knowledge, int[] near, Runnable edit) {
        Map<Integer, int[]> parentsBefore = new TreeMap<>();
        Arrays.stream(near).forEach(gene -> parentsBefore.put(gene, graph.parents(gene)));
        edit.run();
        int[] changed = near;
        for (int size = 0; size < parentsBefore.size(); ) {
            size = parentsBefore.size();
            int[] region =
                    parentsBefore.keySet().stream().mapToInt(Integer::intValue).toArray();
            loosen(graph, knowledge, region);
            for (Arc arc : propagate(graph, region, !knowledge.isEmpty())) {
                parentsBefore.putIfAbsent(arc.to(), UNKNOWN);
            }
            // Whether an arrow is compelled depends on the arrows into its two ends, so a change spreads to children.
            for (int gene : List.copyOf(parentsBefore.keySet())) {
                int[] before = parentsBefore.getOrDefault(gene, UNKNOWN);
                if (!Arrays.equals(before, graph.parents(gene))) {
                    int[] lost = IntSets.intersection(
                            IntSets.difference(before, graph.parents(gene)), graph.adjacents(gene));
                    int[] gained = IntSets.difference(graph.parents(gene), before);
                    changed = IntSets.union(IntSets.with(changed, gene), IntSets.union(lost, gained));
                    for (int next : IntSets.union(graph.children(gene), graph.neighbours(gene))) {
                        parentsBefore.putIfAbsent(next, graph.parents(next));
                    }
                }
            }
        }
        return changed;
    }

    /** Takes off the arrows into these genes that neither a collider nor the knowledge holds. */
    private static void loosen(Pdag graph, PriorKnowledge knowledge, int[] genes) {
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
    }

    /**
     * Directs every undirected edge at these genes that the rules force, and whatever follows, and returns the
     * arcs.
     *
     * @param guarded whether the arrows may contradict each other, as tests on real data do. An arrow that would close
     *     a cycle or make a new collider is then left out
     */
    public static List<Arc> propagate(Pdag graph, int[] genes, boolean guarded) {
        List<Arc> made = new ArrayList<>();
        Deque<Integer> waiting = new ArrayDeque<>();
        Arrays.stream(genes).forEach(waiting::add);
        while (!waiting.isEmpty()) {
            int gene = waiting.poll();
            for (int other : graph.neighbours(gene)) {
                for (Arc arc : List.of(new Arc(gene, other), new Arc(other, gene))) {
                    if (graph.undirected(gene, other) && forced(graph, arc) && !(guarded && clashes(graph, arc))) {
                        graph.direct(arc.from(), arc.to());
                        made.add(arc);
                        waiting.add(arc.from());
                        waiting.add(arc.to());
                        Arrays.stream(graph.neighbours(arc.from())).forEach(waiting::add);
                    }
                }
            }
        }
        return made;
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
        return inUnshieldedCollider(graph, arc.to(), arc.from()) || forcedByAcyclicity(graph, arc);
    }

    /** Whether one of the last three rules does, which all rest on the graph having no cycle. */
    public static boolean forcedByAcyclicity(Pdag graph, Arc arc) {
        int a = arc.from();
        int b = arc.to();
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
