package org.zerodel.search.counts;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The covariance of true expression that a network implies. It is held for the core only: the programmes, and the genes
 * that are or may become parents. Any other gene is a sum over the core. Later changes to the network do not show.
 */
final class ImpliedCovariance {
    /** Programmes first, and parents before children. */
    final int[] core;

    private final int[] slots;
    private final double[][] covariance;
    private final List<List<Parent>> parents;
    private final double[] explained;
    private final double[] own;

    /** Every parent must pass {@code inCore}. */
    ImpliedCovariance(LatentNetwork network, int[] order, IntPredicate inCore) {
        core = IntStream.concat(
                        network.programmes().stream().mapToInt(node -> node),
                        Arrays.stream(order).filter(inCore))
                .toArray();
        slots = new int[network.nodes()];
        Arrays.fill(slots, -1);
        IntStream.range(0, core.length).forEach(slot -> slots[core[slot]] = slot);
        parents = IntStream.range(0, network.nodes()).mapToObj(network::parents).toList();
        explained = new double[network.nodes()];
        own = new double[network.nodes()];
        Arrays.fill(own, 1);
        covariance = new double[core.length][core.length];
        double[][] correlations = network.correlations();
        for (int slot = 0; slot < correlations.length; slot++) {
            System.arraycopy(correlations[slot], 0, covariance[slot], 0, correlations.length);
        }
        for (int gene : order) {
            for (Parent a : parents.get(gene)) {
                for (Parent b : parents.get(gene)) {
                    explained[gene] += a.slope() * b.slope() * covariance[slots[a.node()]][slots[b.node()]];
                }
            }
            own[gene] = network.ownVariance[gene];
            if (slots[gene] >= 0) {
                addRow(gene);
            }
        }
    }

    /** The node's place in the core, or -1. */
    int slot(int node) {
        return slots[node];
    }

    /** The variance that the gene's parents explain. */
    double explained(int node) {
        return explained[node];
    }

    /** The rest of it. */
    double own(int node) {
        return own[node];
    }

    double variance(int node) {
        return explained[node] + own[node];
    }

    double between(int a, int b) {
        if (a == b) {
            return variance(a);
        }
        if (slots[a] >= 0 && slots[b] >= 0) {
            return covariance[slots[a]][slots[b]];
        }
        int outside = slots[a] < 0 ? a : b;
        double sum = 0;
        for (Parent parent : parents.get(outside)) {
            sum += parent.slope() * between(parent.node(), a + b - outside);
        }
        return sum;
    }

    private void addRow(int gene) {
        int slot = slots[gene];
        double[] row = covariance[slot];
        for (Parent parent : parents.get(gene)) {
            double[] from = covariance[slots[parent.node()]];
            double slope = parent.slope();
            for (int other = 0; other < slot; other++) {
                row[other] += slope * from[other];
            }
        }
        for (int other = 0; other < slot; other++) {
            covariance[other][slot] = row[other];
        }
        row[slot] = variance(gene);
    }
}
