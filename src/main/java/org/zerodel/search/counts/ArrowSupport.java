package org.zerodel.search.counts;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Sweep;

/**
 * The log odds of an edge over its reverse. Reversed, each end needs the other's parents too, at their price or at a
 * loss of fit; and a gene with few targets is a less likely source than one with many.
 */
record ArrowSupport(LatentNetwork network, Structure structure, PriorKnowledge knowledge) {
    /** Only those of the source's parents count that are {@code settled}, since the rest could be reversed as well. */
    double of(int source, int target, IntPredicate settled) {
        int[] ofSource = network.parents(source).stream()
                .mapToInt(Parent::node)
                .filter(settled)
                .toArray();
        int[] ofTarget = network.parents(target).stream().mapToInt(Parent::node).toArray();
        int[] both = IntStream.concat(IntStream.of(ofSource), IntStream.of(ofTarget))
                .filter(node -> node != source)
                .distinct()
                .toArray();
        return cost(
                        source,
                        IntStream.concat(IntStream.of(both), IntStream.of(target))
                                .toArray())
                + cost(target, both)
                - cost(source, ofSource)
                - cost(target, ofTarget);
    }

    /** Of these parents, each at its price or, if it is not allowed or not worth that, at the fit that is lost. */
    private double cost(int gene, int[] nodes) {
        int size = nodes.length;
        double[][] swept = structure.covariance(nodes, gene);
        IntStream.range(0, size).forEach(at -> Sweep.on(swept, at));
        double prices = 0;
        int worst = -1;
        double least = 0;
        double lost = 0;
        for (int at = 0; at < size; at++) {
            int node = nodes[at];
            double own = -1 / swept[at][at];
            double seen = swept[at][size] * swept[at][size] * own * own / (own + structure.noise(node));
            double fit = structure.cells / 2 * Math.log1p(seen / (swept[size][size] + structure.noise(gene)));
            double price = structure.price(node, gene);
            double worth = network.isGene(node) && !knowledge.allows(node, gene) ? -Double.MAX_VALUE : fit - price;
            if (worth < least) {
                worst = node;
                least = worth;
                lost = fit;
            }
            prices += price;
        }
        int dropped = worst;
        return worst < 0
                ? prices
                : lost
                        + cost(
                                gene,
                                IntStream.of(nodes)
                                        .filter(node -> node != dropped)
                                        .toArray());
    }
}
