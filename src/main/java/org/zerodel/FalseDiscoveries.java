package org.zerodel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zerodel.network.Edge;
import org.zerodel.network.PriorKnowledge;

/**
 * The adjustment of Benjamini and Hochberg (1995) over every pair that could have been an edge. Pairs that are not
 * edges count with a p-value of 1: adjusting over the survivors alone would pass them all.
 */
final class FalseDiscoveries {
    private final Map<Double, Double> adjusted = new HashMap<>();

    FalseDiscoveries(List<Edge> edges, long pairs) {
        double[] ascending = edges.stream()
                .mapToDouble(Edge::pValue)
                .filter(p -> !Double.isNaN(p))
                .sorted()
                .toArray();
        double least = 1;
        for (int rank = ascending.length; rank >= 1; rank--) {
            double p = ascending[rank - 1];
            least = Math.min(least, p * Math.max(pairs, ascending.length) / rank);
            adjusted.put(p, least);
        }
    }

    /** The pairs that hold a regulator. Rules about single edges are ignored, which errs on the safe side. */
    static long candidatePairs(int genes, PriorKnowledge knowledge) {
        long regulators =
                IntStream.range(0, genes).filter(knowledge::isRegulator).count();
        return regulators * (regulators - 1) / 2 + regulators * (genes - regulators);
    }

    /** NaN for a p-value that is no edge's. */
    double adjust(double pValue) {
        return adjusted.getOrDefault(pValue, Double.NaN);
    }
}
