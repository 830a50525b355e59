package org.zerodel.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.zerodel.network.Edge;

/** For each edge, the false discovery rate among the edges that are at least as sure. Immutable. */
public final class QValues {
    private final Map<GenePair, Double> byPair = new HashMap<>();

    /** As a model works them out for itself; NaN for an edge that has none. */
    public QValues(List<Edge> edges, ToDoubleFunction<Edge> qValue) {
        edges.forEach(edge -> byPair.put(GenePair.of(edge), qValue.applyAsDouble(edge)));
    }

    /**
     * The adjustment of Benjamini and Hochberg (1995) over all the {@code pairs} that could have been edges. Those that
     * are not count with a p-value of 1: adjusting over the survivors alone would pass them all.
     */
    public static QValues benjaminiHochberg(List<Edge> edges, long pairs) {
        double[] ascending = edges.stream()
                .mapToDouble(Edge::pValue)
                .filter(p -> !Double.isNaN(p))
                .sorted()
                .toArray();
        Map<Double, Double> adjusted = new HashMap<>();
        double least = 1;
        for (int rank = ascending.length; rank >= 1; rank--) {
            double p = ascending[rank - 1];
            least = Math.min(least, p * Math.max(pairs, ascending.length) / rank);
            adjusted.put(p, least);
        }
        return new QValues(edges, edge -> adjusted.getOrDefault(edge.pValue(), Double.NaN));
    }

    /** NaN for a pair that is no edge, or has no q-value. */
    public double of(Edge edge) {
        return byPair.getOrDefault(GenePair.of(edge), Double.NaN);
    }
}
