package org.zerodel.network;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Pairs for which there is outside evidence, such as binding, in a few grades. Genes are positions. Immutable.
 *
 * @param grades of each listed pair, from 0 for the weakest
 */
public record PriorPairs(Map<Arc, Integer> grades) {
    public static final PriorPairs NONE = new PriorPairs(Map.of());

    /** More grades would leave too few edges in each to learn its worth from. */
    public static final int GRADES = 3;

    /** Grades pairs by the third of the weights that they are in. Equal weights get equal grades. */
    public static PriorPairs weighted(Map<Arc, Double> weights) {
        double[] ascending =
                weights.values().stream().mapToDouble(weight -> weight).sorted().toArray();
        Map<Arc, Integer> grades = new HashMap<>();
        weights.forEach((arc, weight) -> grades.put(arc, (int) IntStream.range(1, GRADES)
                .filter(grade -> weight > ascending[(ascending.length * grade - 1) / GRADES])
                .count()));
        return new PriorPairs(grades);
    }

    public boolean isEmpty() {
        return grades.isEmpty();
    }

    /** -1 for a pair that is not listed. */
    public int grade(int source, int target) {
        return isEmpty() ? -1 : grades.getOrDefault(new Arc(source, target), -1);
    }
}
