package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.network.Arc;
import org.zerodel.search.SearchSettings;

/** One round's choice of parents, put into the network. Not thread-safe. */
final class ParentUpdate {
    /** Many genes move at once, each as if the others stood still, so a full step can overshoot. */
    private static final double DAMPED_STEP = 2.0 / 3;

    private final LatentNetwork network;
    private final int[] order;
    private final int[] ranks;
    private final double step;
    private final SearchSettings settings;
    private long edges;
    private long changes;

    ParentUpdate(LatentNetwork network, int[] order, boolean damped, SearchSettings settings) {
        this.network = network;
        this.order = order;
        this.settings = settings;
        step = damped ? DAMPED_STEP : 1;
        ranks = new int[order.length];
        IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
    }

    /** Updates the genes whose turn it is, as far as there is time. */
    void run(Posterior posterior, float[][] estimates, int turn, int turns) {
        ParentSelection selection =
                new ParentSelection(network, posterior, estimates, effectPrior(posterior.implied), settings);
        int[] genes = IntStream.iterate(turn, rank -> rank < order.length, rank -> rank + turns)
                .map(rank -> order[rank])
                .sorted() // Neighbours share cache lines in the posterior.
                .toArray();
        List<ParentSelection.Choice> choices = settings.workers()
                .map(
                        genes.length,
                        at -> settings.stopped()
                                ? new ParentSelection.Choice(
                                        network.parents(genes[at]),
                                        posterior.shock(genes[at]).variance())
                                : selection.of(genes[at], ranks, step));
        int[][] children = network.children();
        for (int at = 0; at < genes.length; at++) {
            int gene = genes[at];
            setParents(gene, choices.get(at).parents());
            double shock = choices.get(at).shockVariance();
            if (children[gene].length > 0) {
                network.ownVariance[gene] = Math.max(shock, TUNED.leastOwnShare() * network.expectedVariance[gene]);
            } else {
                network.trustCounts(gene, shock + (posterior.implied.slot(gene) < 0 ? 0 : network.noiseVariance[gene]));
            }
        }
    }

    /** The share of the edges that came or went, with this many more. */
    double changedShare(long more) {
        return (changes + more) / (edges + 1.0);
    }

    private void setParents(int gene, List<Parent> chosen) {
        List<Parent> kept = new ArrayList<>();
        changes += network.parents(gene).stream()
                .filter(parent -> network.isGene(parent.node()))
                .count();
        for (Parent parent : chosen) {
            boolean isGene = network.isGene(parent.node());
            boolean isNew = network.parent(gene, parent.node()).isEmpty();
            // Prior knowledge can allow an edge against the order, and two choices could then close a cycle.
            if (!(isGene && isNew && network.reaches(gene, parent.node()))) {
                kept.add(parent);
                edges += isGene ? 1 : 0;
                changes += !isGene ? 0 : isNew ? 1 : -1;
            }
        }
        for (Arc arc : settings.knowledge().required()) {
            if (arc.to() == gene && kept.stream().noneMatch(parent -> parent.node() == arc.from())) {
                kept.add(new Parent(arc.from(), 0));
            }
        }
        network.setParents(gene, kept);
    }

    private EffectPrior effectPrior(ImpliedCovariance implied) {
        List<EffectPrior.Effect> effects = new ArrayList<>();
        for (int gene = 0; gene < network.genes; gene++) {
            for (Parent parent : network.parents(gene)) {
                if (network.isGene(parent.node()) && parent.statistic() != 0) {
                    double size = parent.slope()
                            * Math.sqrt(implied.variance(parent.node()) / network.expectedVariance[gene]);
                    effects.add(new EffectPrior.Effect(size, Math.pow(size / parent.statistic(), 2)));
                }
            }
        }
        return new EffectPrior(effects);
    }
}
