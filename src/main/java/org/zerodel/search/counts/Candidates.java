package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.network.PriorKnowledge;

/** Which genes are weighed as parents in a round: those that have targets, and those with most left to explain. */
final class Candidates {
    /** A gene that has gained no target in this many rounds no longer widens the core. */
    private static final int CHANCES = 2;

    private final LatentNetwork network;
    private final PriorKnowledge knowledge;
    private final double[] centrality;
    private final double[] promise;

    /** How often each gene was weighed and gained no target, so that others get their turn. */
    private final int[] inVain;

    Candidates(LatentNetwork network, PriorKnowledge knowledge) {
        this.network = network;
        this.knowledge = knowledge;
        centrality = new double[network.genes];
        promise = new double[network.genes];
        inVain = new int[network.genes];
    }

    /** From what programmes alone leave unexplained. */
    void learnCentrality(List<Double> shares) {
        IntStream.range(0, network.genes).forEach(gene -> centrality[gene] = shares.get(gene));
    }

    void learn(Leftovers leftovers, ImpliedCovariance weighed) {
        int[][] children = network.children();
        for (int gene = 0; gene < network.genes; gene++) {
            promise[gene] = leftovers.strongest(gene);
            inVain[gene] += weighed.slot(gene) >= 0 && children[gene].length == 0 ? 1 : 0;
        }
    }

    /** Those with targets, and as many as fit of the others that are at least this central. */
    BitSet choose(double gate) {
        int[][] children = network.children();
        BitSet chosen = new BitSet();
        IntStream.range(0, network.genes)
                .filter(gene -> children[gene].length > 0)
                .forEach(chosen::set);
        // The largest z² that a gene reaches with any of the others by chance.
        double byChance = 2 * Math.log(network.genes);
        IntStream.of(knowledge.regulators(network.genes))
                .filter(gene -> centrality[gene] >= gate)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> (byChance - promise[gene]) / (1 + inVain[gene])))
                .forEach(gene -> {
                    int most = promise[gene] > byChance && inVain[gene] < CHANCES
                            ? TUNED.mostCandidates()
                            : TUNED.fewestCandidates();
                    if (chosen.cardinality() < most) {
                        chosen.set(gene);
                    }
                });
        return chosen;
    }

    /** A causal order in which genes with more targets, and then more central ones, come as early as they can. */
    int[] order() {
        int[][] children = network.children();
        return network.order(IntStream.range(0, network.genes)
                .mapToDouble(gene -> knowledge.isRegulator(gene) ? children[gene].length + centrality[gene] : -1)
                .toArray());
    }
}
