package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.zerodel.latent.hidden.BroadFactors;
import org.zerodel.network.PriorKnowledge;

/**
 * Hands whole modules to their likeliest causes: from a programme to a gene, from one gene to another, or from a gene
 * to a new programme. Choosing parents gene by gene could never do so, since each target follows its siblings.
 */
final class ModuleMoves {
    /** A new programme is kept this far from being a sum of the others, whose correlations must stay invertible. */
    private static final double MOST_EXPLAINED = 0.9;

    private final LatentNetwork network;
    private final ImpliedCovariance implied;
    private final PriorKnowledge knowledge;
    private final OptionalInt wanted;
    private final int[][] children;
    private final BitSet touched = new BitSet();
    private long moved;

    /** For each programme made here, the gene that it was. */
    private final Map<Integer, Integer> origins = new HashMap<>();

    /** {@code implied} is the covariance that the attributions rest on, and {@code wanted} a number of programmes. */
    ModuleMoves(LatentNetwork network, ImpliedCovariance implied, PriorKnowledge knowledge, OptionalInt wanted) {
        this.network = network;
        this.implied = implied;
        this.knowledge = knowledge;
        this.wanted = wanted;
        children = network.children();
        knowledge.required().forEach(arc -> {
            touched.set(arc.from());
            touched.set(arc.to());
        });
    }

    /** Gives a regulator the variance that its targets follow, and rescales its slopes to match. */
    void rescale(Attribution attribution) {
        GeneModule module = attribution.module();
        int gene = module.node;
        double expected = network.expectedVariance[gene];
        double byParents = Math.pow(Math.clamp(module.shared.readingOnParents(), 0, 2), 2) * implied.explained(gene);
        double least = TUNED.leastOwnShare() * expected;
        int targets = module.targets.length;
        // A few targets covary for many reasons, such as an edge between them, so they move the variance little.
        double weight = 1 / (1 + Math.pow((double) TUNED.narrowest() / targets, 3));
        double seen = Math.max(
                module.sharedVariance(gene, attribution.scale()),
                byParents + TUNED.ownShareKept() * Math.max(expected - byParents, least));
        double variance = Math.min(expected + weight * (seen - expected), network.readingVariance[gene]);
        // Half the way, since every target changes in the same round.
        double factor = Math.pow(module.targetsVariance(attribution.scale()) / variance, weight / 4);
        network.ownVariance[gene] = Math.max(
                network.ownVariance[gene] / factor / factor,
                weight * TUNED.ownShareKept() * Math.max(expected - byParents, least));
        network.noiseVariance[gene] = Math.max(
                network.countingNoise(gene) / 2,
                (network.noiseVariance[gene] + network.readingVariance[gene] - variance) / 2);
        network.setParents(
                gene,
                network.parents(gene).stream().map(p -> p.times(1 / factor)).toList());
        for (int child : children[gene]) {
            network.setParents(
                    child,
                    network.parents(child).stream()
                            .map(parent -> parent.node() == gene ? parent.times(factor) : parent)
                            .toList());
        }
    }

    /** Makes the moves that the attributions call for, broadest module first, and returns how many targets moved. */
    long apply(List<Attribution> attributions) {
        List<Attribution> broadestFirst = attributions.stream()
                .sorted(Comparator.comparingInt(own -> -own.module().targets.length))
                .toList();
        for (Attribution own : broadestFirst) {
            int node = own.module().node;
            int best = own.module().members[own.best()];
            double chance = own.chances()[own.best()];
            if (touched.get(node)) {
                continue;
            }
            if (!network.isGene(node)) {
                if (chance > 0.5 && !touched.get(best)) {
                    promote(node, best);
                }
            } else if (own.hidden() > TUNED.dismissal()
                    && children[node].length >= TUNED.narrowest()
                    && network.programmes().size() < wanted.orElse(BroadFactors.most(network.genes))) {
                dismiss(node);
            } else if (best != node && chance > TUNED.takeover() * own.trust() && !touched.get(best)) {
                swap(node, best);
            }
        }
        for (Attribution own : broadestFirst.reversed()) {
            int node = own.module().node;
            int best = own.module().members[own.best()];
            if (network.programmes().size() > wanted.orElse(Integer.MAX_VALUE)
                    && network.programmes().contains(node)) {
                if (knowledge.isRegulator(best) && !touched.get(best)) {
                    promote(node, best);
                } else {
                    network.removeProgramme(node);
                    moved += children[node].length;
                }
            }
        }
        return moved;
    }

    private void promote(int programme, int gene) {
        List<Integer> others = new ArrayList<>(network.programmes());
        int place = others.indexOf(programme);
        others.remove(place);
        SimpleMatrix precision = new SimpleMatrix(network.correlations()).invert();
        double scale = Math.copySign(Math.sqrt(network.expectedVariance[gene]), implied.between(programme, gene));
        network.setParents(
                gene,
                IntStream.range(0, others.size())
                        .mapToObj(at -> new Parent(
                                others.get(at),
                                -scale * precision.get(place, at < place ? at : at + 1) / precision.get(place, place)))
                        .toList());
        network.trustCounts(gene, network.countingNoise(gene) + scale * scale / precision.get(place, place));
        handOver(programme, gene, 1 / scale);
        network.removeProgramme(programme);
    }

    private void swap(int from, int to) {
        double scale = Math.copySign(
                Math.sqrt(network.expectedVariance[to] / implied.variance(from)), implied.between(from, to));
        List<Parent> inherited = network.parents(from);
        network.setParents(from, List.of());
        network.setParents(to, List.of());
        inherited.forEach(parent -> link(parent.times(scale), to));
        handOver(from, to, 1 / scale);
        link(new Parent(to, implied.between(from, to) / implied.variance(to)), from);
        network.trustCounts(to, network.countingNoise(to) + scale * scale * implied.own(from));
        network.trustCounts(
                from, network.readingVariance[from] - Math.pow(implied.between(from, to), 2) / implied.variance(to));
    }

    private void dismiss(int gene) {
        double[] correlations = network.programmes().stream()
                .map(programme -> origins.getOrDefault(programme, programme))
                .mapToDouble(other ->
                        implied.between(gene, other) / Math.sqrt(implied.variance(gene) * implied.variance(other)))
                .toArray();
        double explained = correlations.length == 0
                ? 0
                : new SimpleMatrix(network.correlations())
                        .solve(new SimpleMatrix(correlations))
                        .dot(new SimpleMatrix(correlations));
        double shrink = Math.sqrt(MOST_EXPLAINED / Math.max(explained, MOST_EXPLAINED));
        int programme = network.addProgramme(
                Arrays.stream(correlations).map(r -> r * shrink).toArray());
        origins.put(programme, gene);
        double spread = Math.sqrt(implied.variance(gene));
        handOver(gene, programme, spread);
        network.setParents(gene, List.of(new Parent(programme, spread * Math.sqrt(MOST_EXPLAINED))));
        network.trustCounts(gene, network.readingVariance[gene] - spread * spread * MOST_EXPLAINED);
    }

    private void handOver(int from, int to, double factor) {
        for (int child : children[from]) {
            network.parent(child, from).ifPresent(parent -> {
                network.removeParent(child, from);
                link(parent.times(factor).movedTo(to), child);
            });
        }
        moved += children[from].length;
        touched.set(from);
        touched.set(to);
    }

    private void link(Parent parent, int child) {
        int node = parent.node();
        if (!network.isGene(node)
                || (node != child && knowledge.allows(node, child) && !network.reaches(child, node))) {
            network.addParent(child, parent);
        }
    }
}
