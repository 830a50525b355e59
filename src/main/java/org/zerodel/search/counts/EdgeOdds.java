package org.zerodel.search.counts;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.network.Arc;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.search.PriorTrust;

/**
 * The prior odds that a node acts on one more gene. They grow with the targets that it has, since a few regulators have
 * most. A gene with none may have the usual number unseen. How likely that is follows, as in the Good-Turing rule, from
 * how many regulators show just one. Immutable.
 */
final class EdgeOdds {
    /** Even a cause of nearly every gene must show itself in each. */
    private static final double MOST = 0.7;

    private final int genes;
    private final double[] targets;
    private final double unseen;
    private final Optional<PriorTrust> trust;

    EdgeOdds(LatentNetwork network, PriorKnowledge knowledge) {
        genes = network.genes;
        targets = new double[network.nodes()];
        IntStream.range(0, genes)
                .forEach(gene -> network.parents(gene).forEach(parent -> targets[parent.node()] += parent.belief()));
        int[][] children = network.children();
        int[] regulators = {2, 2};
        IntStream.of(knowledge.regulators(genes))
                .filter(gene -> children[gene].length < 2)
                .forEach(gene -> regulators[children[gene].length]++);
        double usual = Arrays.stream(targets, 0, genes).sum() / Math.max(1, knowledge.regulators(genes).length);
        unseen = Math.max(1, usual) * Math.min(1, (double) regulators[1] / regulators[0]);
        trust = trust(network, knowledge);
    }

    /** Empty without a prior. */
    static Optional<PriorTrust> trust(LatentNetwork network, PriorKnowledge knowledge) {
        if (knowledge.prior().isEmpty()) {
            return Optional.empty();
        }
        Map<Arc, Double> edges = new LinkedHashMap<>();
        for (int gene = 0; gene < network.genes; gene++) {
            for (Parent parent : network.parents(gene)) {
                if (network.isGene(parent.node()) && parent.statistic() != 0) {
                    edges.put(new Arc(parent.node(), gene), parent.belief());
                }
            }
        }
        return Optional.of(new PriorTrust(knowledge.prior(), network.genes, edges));
    }

    /** What outside evidence adds to {@link #of} for one target. */
    double fromPrior(int node, int target) {
        return trust.isEmpty() || node >= genes ? 0 : Math.log(trust.get().factor(node, target));
    }

    /** As a logarithm. {@code counted} is how far the gene in question is among the node's targets already. */
    double of(int node, double counted) {
        double share = Math.min(MOST, (Math.max(0, targets[node] - counted) + unseen) / (genes + 1));
        return Math.log(share / (1 - share));
    }
}
