package org.zerodel.rank;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.RankedPair;

/**
 * Ordered pairs, best first.
 *
 * @param supported those to hand to a tool that takes every pair that it is given for a candidate
 */
public record Ranking(List<RankedPair> all, List<RankedPair> supported) {
    /** BEELINE rounds weights to six decimals, and takes what is then zero for no prediction. */
    static final float LEAST_SCORE = 1e-5f;

    /** Keeps the best near miss clear of the weakest edge after rounding. */
    private static final double BELOW_EDGES = 0.99;

    /**
     * By the network's own weights: at most {@code most} of its edges and then its near misses, which are scaled to lie
     * below every edge. Only edges are supported. {@code regulators} is empty if every gene is one.
     */
    public static Ranking byWeights(Network network, Set<String> regulators, int most) {
        // An edge that no test could weigh must not squeeze all the near misses to nothing.
        double weakest = network.edges().stream()
                .mapToDouble(Edge::weight)
                .filter(weight -> weight > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double floor = Math.max(2e-5, Double.isFinite(weakest) ? weakest : 1);
        List<RankedPair> pairs = new ArrayList<>();
        network.edges().forEach(edge -> add(edge, Math.max(floor, edge.weight()), regulators, pairs));
        int edges = pairs.size();
        double best = network.nearMisses().isEmpty()
                ? 0
                : network.nearMisses().getFirst().weight();
        double scale = network.edges().isEmpty() ? 1 : Math.min(1, BELOW_EDGES * floor / best);
        for (Edge miss : network.nearMisses()) {
            if (miss.weight() > 0 && pairs.size() < most) {
                add(miss, Math.max(LEAST_SCORE, scale * miss.weight()), regulators, pairs);
            }
        }
        return new Ranking(
                List.copyOf(pairs.subList(0, Math.min(most, pairs.size()))), List.copyOf(pairs.subList(0, edges)));
    }

    /** For a method whose edges are just its best scores, so that nothing needs scaling. */
    public static Ranking asScored(Network network, int most) {
        List<RankedPair> pairs = Stream.concat(network.edges().stream(), network.nearMisses().stream())
                .map(arc -> new RankedPair(arc.source(), arc.target(), Math.max(LEAST_SCORE, arc.weight())))
                .toList();
        return new Ranking(
                pairs.stream()
                        .sorted(Comparator.comparingDouble(pair -> -pair.score()))
                        .limit(most)
                        .toList(),
                List.copyOf(pairs.subList(0, network.edges().size())));
    }

    private static void add(Edge edge, double weight, Set<String> regulators, List<RankedPair> pairs) {
        if (edge.directed() || regulators.isEmpty() || regulators.contains(edge.source())) {
            pairs.add(new RankedPair(edge.source(), edge.target(), weight));
        }
        if (!edge.directed() && (regulators.isEmpty() || regulators.contains(edge.target()))) {
            pairs.add(new RankedPair(edge.target(), edge.source(), weight));
        }
    }
}
