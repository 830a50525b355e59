package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Sweep;

/**
 * Moves each gene to the place in the causal order where it and its neighbours need the fewest edges, as BOSS does
 * (Andrews et al. 2023). It looks only among genes that are at most two edges apart
 * already. Not thread-safe.
 */
final class OrderSearch {
    /** Later sweeps find little that the next round's would not. */
    private static final int SWEEPS = 4;

    /** A move must gain these log odds, or genes would change places forever on rounding. */
    private static final double LEAST_GAIN = 0.5;

    /** A variance under this, of about 1 to begin with, is rounding or chance. */
    private static final double SINGULAR = 0.01;

    private record Family(List<Parent> parents, double ownVariance, double cost) {}

    private record Key(int gene, List<Integer> candidates) {}

    private final LatentNetwork network;
    private final Structure structure;
    private final PriorKnowledge knowledge;
    private final double[] places;

    /** The nodes that may become each gene's parents. */
    private final int[][] neighbours;

    private final Map<Key, Family> families = new HashMap<>();

    OrderSearch(LatentNetwork network, int[] order, PriorKnowledge knowledge, Posterior posterior) {
        this.network = network;
        this.knowledge = knowledge;
        structure = new Structure(network, order, knowledge, posterior);
        places = new double[network.nodes()];
        Arrays.fill(places, Double.NEGATIVE_INFINITY);
        IntStream.range(0, order.length).forEach(place -> places[order[place]] = place);
        neighbours =
                IntStream.range(0, network.genes).mapToObj(this::neighbours).toArray(int[][]::new);
    }

    void run() {
        BitSet changed = new BitSet();
        BitSet fixed = new BitSet();
        knowledge.required().forEach(arc -> {
            fixed.set(arc.from());
            fixed.set(arc.to());
        });
        boolean moved = true;
        for (int sweep = 0; sweep < SWEEPS && moved; sweep++) {
            moved = false;
            for (int gene : knowledge.regulators(network.genes)) {
                // A hub stays, and the others move around it.
                if (structure.children[gene].length < TUNED.broad() && !fixed.get(gene)) {
                    moved |= move(gene, changed);
                }
            }
        }
        changed.stream().forEach(gene -> {
            Family family = family(gene);
            network.setParents(gene, family.parents());
            network.ownVariance[gene] =
                    Math.max(family.ownVariance(), TUNED.leastOwnShare() * network.expectedVariance[gene]);
        });
    }

    /** The gene's parents and targets, and theirs where those are few. */
    private int[] neighbours(int gene) {
        IntStream further = isNarrow(gene)
                ? adjacent(gene)
                        .filter(this::isNarrow)
                        .flatMap(this::adjacent)
                        .filter(node -> !network.isGene(node) || isNarrow(node))
                : IntStream.empty();
        return IntStream.concat(adjacent(gene), further)
                .filter(node -> node != gene)
                .distinct()
                .toArray();
    }

    private IntStream adjacent(int gene) {
        return IntStream.concat(
                network.parents(gene).stream().mapToInt(Parent::node), IntStream.of(structure.children[gene]));
    }

    private boolean isNarrow(int node) {
        return network.isGene(node) && structure.children[node].length < TUNED.narrowest();
    }

    private boolean move(int gene, BitSet changed) {
        int[] others = IntStream.of(neighbours[gene])
                .filter(network::isGene)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(other -> places[other])
                        .thenComparing(other -> other))
                .mapToInt(Integer::intValue)
                .toArray();
        if (others.length == 0) {
            return false;
        }
        double start = places[gene];
        int now =
                (int) IntStream.of(others).filter(other -> before(other, gene)).count();
        double[] costs = new double[others.length + 1];
        double[] options = new double[others.length + 1];
        double ofOthers = 0;
        for (int at = 0; at <= others.length; at++) {
            options[at] = at == now
                    ? start
                    : at == 0
                            ? places[others[0]] - 1
                            : at == others.length
                                    ? places[others[at - 1]] + 1
                                    : (places[others[at - 1]] + places[others[at]]) / 2;
            ofOthers -= at == 0 ? 0 : family(others[at - 1]).cost();
            places[gene] = options[at];
            ofOthers += at == 0 ? 0 : family(others[at - 1]).cost();
            costs[at] = ofOthers + family(gene).cost();
        }
        int best = IntStream.range(0, costs.length).reduce(now, (a, b) -> costs[b] < costs[a] ? b : a);
        if (!(costs[now] - costs[best] > LEAST_GAIN * blur(gene) / structure.cells)) {
            best = now;
        }
        places[gene] = options[best];
        for (int at = 0; at < others.length; at++) {
            if (before(others[at], gene) != at < now) {
                changed.set(gene);
                changed.set(others[at]);
            }
        }
        return best != now;
    }

    private boolean before(int a, int b) {
        return places[a] < places[b] || (places[a] == places[b] && a < b);
    }

    private Family family(int gene) {
        List<Integer> candidates = IntStream.of(neighbours[gene])
                .filter(node -> before(node, gene) && (!network.isGene(node) || knowledge.allows(node, gene)))
                .boxed()
                .toList();
        return families.computeIfAbsent(new Key(gene, candidates), this::choose);
    }

    /** How many times as many cells it takes to see an edge, for the noise at this end. */
    private double blur(int node) {
        return 1 + structure.noise(node) / structure.implied.own(node);
    }

    /** By backward elimination. Costs are per cell without noise, so that they add up to a total for the order. */
    private Family choose(Key key) {
        int gene = key.gene();
        int[] nodes = key.candidates().stream().mapToInt(Integer::intValue).toArray();
        int size = nodes.length;
        double[] prices = IntStream.of(nodes)
                .mapToDouble(node -> network.isGene(node) && knowledge.requires(node, gene)
                        ? 0
                        : structure.price(node, gene) * blur(node) * blur(gene) / structure.cells)
                .toArray();
        double[][] swept = structure.covariance(nodes, gene);
        List<Integer> kept = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        for (int at = 0; at < size; at++) {
            // Estimates of noisy genes need not be positive definite.
            if (swept[at][at] > SINGULAR
                    && swept[size][size] - swept[at][size] * swept[at][size] / swept[at][at] > SINGULAR) {
                Sweep.on(swept, at);
            } else {
                kept.remove(Integer.valueOf(at));
            }
        }
        while (true) {
            int worst = -1;
            double least = 0;
            for (int at : kept) {
                double worth = Math.log1p(-swept[at][size] * swept[at][size] / swept[at][at] / swept[size][size]) / 2
                        - prices[at];
                worst = worth < least ? at : worst;
                least = Math.min(least, worth);
            }
            if (worst < 0) {
                break;
            }
            Sweep.on(swept, worst);
            kept.remove(Integer.valueOf(worst));
        }
        return new Family(
                kept.stream().map(at -> new Parent(nodes[at], swept[at][size])).toList(),
                swept[size][size],
                Math.log(swept[size][size]) / 2
                        + kept.stream().mapToDouble(at -> prices[at]).sum());
    }
}
