package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.network.PriorKnowledge;

/**
 * A fitted network as something to rearrange: the covariance of true expression, how well each gene is seen, and the price
 * of an edge. With an arrow the wrong way, the same covariance takes more edges. Later changes of parents do not
 * show.
 */
final class Structure {
    /** What fitting one more slope costs in log odds, at the usual ratio of an effect's error to its prior spread. */
    private static final double PRICE = 2;

    final ImpliedCovariance implied;
    final int[][] children;

    /** Discounted for misfit. */
    final double cells;

    private final Posterior posterior;
    private final LatentNetwork network;
    private final EdgeOdds odds;
    private final List<List<Parent>> parents;
    private final double[] noise;

    Structure(LatentNetwork network, int[] order, PriorKnowledge knowledge, Posterior posterior) {
        this.posterior = posterior;
        this.network = network;
        double cells = posterior.readings.readings().degreesOfFreedom();
        children = network.children();
        implied = new ImpliedCovariance(network, order, gene -> children[gene].length > 0);
        this.cells = 1 / (1 / cells + TUNED.misfit() * TUNED.misfit());
        odds = new EdgeOdds(network, knowledge);
        parents = IntStream.range(0, network.genes).mapToObj(network::parents).toList();
        double[] precision = new double[network.nodes()];
        for (int gene = 0; gene < network.genes; gene++) {
            precision[gene] += 1 / network.noiseVariance[gene];
            for (Parent parent : network.parents(gene)) {
                precision[parent.node()] +=
                        parent.slope() * parent.slope() / (network.ownVariance[gene] + network.noiseVariance[gene]);
            }
        }
        noise = Arrays.stream(precision).map(own -> 1 / Math.max(own, 1e-9)).toArray();
    }

    /** The error variance with which the node's reading and its targets together show it. */
    double noise(int node) {
        return noise[node];
    }

    /** In log odds. */
    double price(int source, int target) {
        boolean counted = parents.get(target).stream().anyMatch(parent -> parent.node() == source);
        return PRICE - odds.of(source, counted ? 1 : 0) - odds.fromPrior(source, target);
    }

    /** The network cannot show what its order made it miss, so the readings correct it as far as they are precise. */
    private double between(int a, int b) {
        double modelled = implied.between(a, b);
        if (!network.isGene(a) || !network.isGene(b)) {
            return modelled;
        }
        double error = network.readingVariance[a] * network.readingVariance[b] / cells;
        double weight = 1 / (1 + error / (TUNED.orderMisfit() * TUNED.orderMisfit()));
        // Two errors more on the diagonal keep chance from making a gene seem wholly explained.
        double seen = a == b
                ? network.readingVariance[a] - network.noiseVariance[a] + 2 * Math.sqrt(error)
                : posterior.withoutDepth(a, b);
        return modelled + weight * (seen - modelled);
    }

    /** Of the nodes and, last, the gene. */
    double[][] covariance(int[] nodes, int gene) {
        int size = nodes.length;
        double[][] covariance = new double[size + 1][size + 1];
        for (int a = 0; a <= size; a++) {
            for (int b = 0; b <= a; b++) {
                covariance[a][b] = between(a < size ? nodes[a] : gene, b < size ? nodes[b] : gene);
                covariance[b][a] = covariance[a][b];
            }
        }
        return covariance;
    }
}
