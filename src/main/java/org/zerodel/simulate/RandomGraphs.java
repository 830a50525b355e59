package org.zerodel.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.zerodel.network.Arc;
import org.zerodel.support.InputException;

/** Random acyclic graphs with exactly the asked mean degree, whose causal order is unrelated to the genes' order. */
final class RandomGraphs {
    private static final long MOST_EDGES = 20_000_000;

    private RandomGraphs() {}

    static List<Arc> draw(SimulationSpec spec) {
        int genes = spec.genes();
        if (spec.degree() > genes - 1) {
            throw new InputException("With " + genes + " genes the degree can be at most " + (genes - 1) + ", but is "
                    + spec.degree() + ". Lower the degree or add genes.");
        }
        long edges = Math.round(spec.degree() * genes / 2);
        if (edges > MOST_EDGES) {
            throw new InputException(
                    "That network has " + edges + " edges, and the limit is " + MOST_EDGES + ". Lower the degree.");
        }
        SplittableRandom random = RandomStream.GRAPH.of(spec.seed());
        List<Integer> order = shuffled(genes, random);
        IntSupplier firstEnd =
                spec.graph() == GraphKind.HUBS ? hubs(genes, edges, random) : () -> random.nextInt(genes);
        Set<Arc> arcs = new HashSet<>();
        while (arcs.size() < edges) {
            int a = firstEnd.getAsInt();
            int b = random.nextInt(genes);
            if (a != b) {
                arcs.add(new Arc(order.get(Math.min(a, b)), order.get(Math.max(a, b))));
            }
        }
        return arcs.stream()
                .sorted(Comparator.comparingInt(Arc::from).thenComparingInt(Arc::to))
                .toList();
    }

    static List<Integer> shuffled(int count, SplittableRandom random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, random);
        return order;
    }

    /** Draws from the first places of the causal order: a tenth of them, or as many more as the edges need. */
    private static IntSupplier hubs(int genes, long edges, SplittableRandom random) {
        int regulators = (int) Math.min(genes, Math.max(Math.ceilDiv(genes, 10), Math.ceilDiv(3 * edges, genes)));
        double[] cumulative = new double[regulators];
        Arrays.setAll(cumulative, k -> (k == 0 ? 0 : cumulative[k - 1]) + 1.0 / (k + 1));
        return () -> {
            int found = Arrays.binarySearch(cumulative, random.nextDouble(cumulative[regulators - 1]));
            return found < 0 ? -found - 1 : found;
        };
    }
}
