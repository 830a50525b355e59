package org.zerodel.search.counts;

import static org.zerodel.kernel.Kernels.ACTIVE;
import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Strongest;

/** Chooses each gene's parents afresh, from one posterior, and says how far each can be believed. Thread-safe. */
final class ParentSelection {
    /** Besides the present parents, this many are weighed for their tie to the gene, and as many for what is left. */
    private static final int SHORT_LIST = 10;

    /** The share of the predictors' uncertainty that is first added to their covariance. All of it gives EM's step. */
    private static final double FIRST_RIDGE = 1.0 / 16;

    /** Curved readings share some of what passes for their noise, up to about this share. */
    private static final double NOISE_LEEWAY = 0.1;

    /** A set is replaced by a better rival at most this often. */
    private static final int MOST_CHANGES = 5;

    /** {@code shockVariance} is that of {@link Posterior#shock}, given these parents. */
    record Choice(List<Parent> parents, double shockVariance) {}

    private final LatentNetwork network;
    private final Posterior posterior;
    private final float[][] estimates;
    private final EdgeOdds odds;
    private final EffectPrior prior;
    private final PriorKnowledge knowledge;
    private final int mostGenes;
    private final int[] core;
    private final double[] logOdds;

    /** {@code estimates} is {@link Posterior#inCells}, and may be empty if the core has no genes. */
    ParentSelection(
            LatentNetwork network,
            Posterior posterior,
            float[][] estimates,
            EffectPrior prior,
            SearchSettings settings) {
        this.network = network;
        this.posterior = posterior;
        this.estimates = estimates;
        this.prior = prior;
        knowledge = settings.knowledge();
        odds = new EdgeOdds(network, knowledge);
        mostGenes = (int) Math.min(Integer.MAX_VALUE, settings.maxDepth() + 1L);
        core = posterior.implied.core;
        logOdds = Arrays.stream(core).mapToDouble(node -> odds.of(node, 0)).toArray();
    }

    /**
     * A gene may get those before it in the order as parents, and those that it may not regulate itself. If it keeps its
     * parents, their slopes move by the share {@code step} of the way.
     */
    Choice of(int gene, int[] ranks, double step) {
        Outside outside = new Outside(posterior, gene, network.parents(gene));
        int[] slots = shortList(gene, ranks, outside);
        List<Parent> parents = parents(gene, slots, outside, 0);
        // The regression can use any sum of noisy estimates, even one that would vary more than the gene does.
        for (double ridge = FIRST_RIDGE; ridge < 2 && outside.shockVariance(parents) < leastShock(gene); ridge *= 4) {
            parents = parents(gene, slots, outside, ridge);
        }
        if (!parents.stream().allMatch(Parent::isFinite)) {
            // What is learnt from all genes would carry one gene's failure to every other.
            return new Choice(network.parents(gene), posterior.shock(gene).variance());
        }
        boolean same = parents.size() == network.parents(gene).size()
                && parents.stream().allMatch(p -> network.parent(gene, p.node()).isPresent());
        if (same) {
            parents.replaceAll(p -> {
                double before = network.parent(gene, p.node()).orElseThrow().slope();
                return new Parent(p.node(), before + step * (p.slope() - before), p.belief(), p.statistic());
            });
        }
        return new Choice(parents, outside.shockVariance(parents));
    }

    /** Counting noise cannot be explained, though its estimate may be off by the error of the gene's variance. */
    private double leastShock(int gene) {
        double leeway =
                2 * posterior.readings.readings().varianceError(gene) + NOISE_LEEWAY * network.countingNoise(gene);
        return (posterior.implied.slot(gene) < 0 ? network.countingNoise(gene) : 0)
                - Math.min(leeway, network.countingNoise(gene) / 2);
    }

    private List<Parent> parents(int gene, int[] slots, Outside outside, double ridge) {
        double[] scales = Arrays.stream(slots)
                .mapToDouble(slot -> Math.sqrt(network.expectedVariance[gene] / posterior.implied.variance(core[slot])))
                .toArray();
        ParentSet.Problem problem = problem(gene, slots, scales, outside, ridge);
        ParentSet set = new ParentSet(problem);
        for (int at = 0; at < slots.length; at++) {
            if (problem.required()[at]
                    || (!problem.isGene()[at]
                            && network.parent(gene, core[slots[at]]).isPresent())) {
                set.add(at);
            }
        }
        set.climb(-1);
        double[] rivalry = new double[slots.length];
        set = best(set, problem, rivalry);

        double[] inflation = inflation(set, problem, slots, scales, outside);
        double[] beliefs = new double[slots.length];
        List<Integer> failed = new ArrayList<>();
        for (int at : set.members()) {
            double gain = set.gain(at) - set.fit(at) * (1 - 1 / inflation[at]) + Math.log(inflation[at]) / 2;
            double rivals = Math.max(0, Math.exp(Math.min(rivalry[at], 50)) - Math.exp(-set.gain(at)));
            beliefs[at] = problem.required()[at] ? 1 : 1 / (1 + Math.pow(rivals, 1 / inflation[at]) + Math.exp(-gain));
            if (gain < 0 && problem.isGene()[at] && !problem.required()[at]) {
                failed.add(at);
            }
        }
        failed.forEach(set::drop);
        List<Parent> parents = new ArrayList<>();
        for (int at : set.members()) {
            double statistic = set.slope(at) / Math.sqrt(set.slopeVariance(at) * inflation[at]);
            parents.add(new Parent(core[slots[at]], set.slope(at) * scales[at], beliefs[at], statistic));
        }
        return parents;
    }

    /**
     * One parent that sums up two others hides them from a greedy search, so each member is banned in turn. That also
     * gives the log odds against it, which go to {@code rivalry}.
     */
    private static ParentSet best(ParentSet start, ParentSet.Problem problem, double[] rivalry) {
        ParentSet set = start;
        for (int changes = 0; ; changes++) {
            ParentSet better = set;
            for (int at : set.members()) {
                if (!problem.required()[at] && better == set) {
                    ParentSet rival = set.without(at);
                    rivalry[at] = rival.logOdds() - set.logOddsWith(at);
                    better = rival.logOdds() > set.logOdds() + 0.01 && changes < MOST_CHANGES ? rival : set;
                }
            }
            if (better == set) {
                return set;
            }
            set = better;
            set.climb(-1);
        }
    }

    /**
     * How much more each gene's slope varies than normal readings would make it. Rare genes that meet in a few cells,
     * and genes that vary only within one cell type, would otherwise seem linked beyond doubt.
     */
    private double[] inflation(
            ParentSet set, ParentSet.Problem problem, int[] slots, double[] scales, Outside outside) {
        double[] inflation = new double[slots.length];
        Arrays.fill(inflation, 1);
        int[] members = set.members();
        if (Arrays.stream(members).noneMatch(at -> problem.isGene()[at])) {
            return inflation;
        }
        float[][] columns =
                outside.inCells(Arrays.stream(members).map(at -> slots[at]).toArray(), estimates);
        double[] slopes = Arrays.stream(members)
                .mapToDouble(at -> set.slope(at) * scales[at])
                .toArray();
        float[] residual = Floats.addCombination(columns[members.length], -1, slopes, columns);
        for (int member : members) {
            if (problem.isGene()[member]) {
                double[] weights = Arrays.stream(members)
                        .mapToDouble(at -> set.weightInOwnPart(at, member) * scales[at])
                        .toArray();
                float[] ownPart = Floats.addCombination(new float[residual.length], 1, weights, columns);
                float[] without = residual.clone();
                Floats.addScaled(without, (float) set.slope(member), ownPart);
                float[] products = Floats.product(without, ownPart);
                double normal = ACTIVE.dot(without, without) * ACTIVE.dot(ownPart, ownPart)
                        + 2 * Math.pow(ACTIVE.sum(products), 2);
                inflation[member] =
                        normal > 0 ? Math.max(1, ACTIVE.dot(products, products) * products.length / normal) : 1;
            }
        }
        return inflation;
    }

    private double cells(Outside outside) {
        return 1
                / (1.0 / posterior.readings.readings().degreesOfFreedom()
                        + TUNED.misfit() * TUNED.misfit() / outside.responseVariance);
    }

    private int[] shortList(int gene, int[] ranks, Outside outside) {
        BitSet listed = new BitSet();
        network.parents(gene).forEach(parent -> listed.set(posterior.implied.slot(parent.node())));
        Strongest tied = new Strongest(SHORT_LIST);
        Strongest unexplained = new Strongest(SHORT_LIST);
        double half = cells(outside) / 2;
        for (int slot = 0; slot < core.length; slot++) {
            int node = core[slot];
            if (!network.isGene(node) || knowledge.requires(node, gene)) {
                listed.set(slot);
                continue;
            }
            double scale = half / Math.max(outside.between(slot, slot), 1e-6);
            double before = logOdds[slot] + odds.fromPrior(node, gene);
            double tie =
                    before + scale * outside.withResponse[slot] * outside.withResponse[slot] / outside.responseVariance;
            double rest = before
                    + scale * outside.unexplained(slot) * outside.unexplained(slot) / outside.unexplainedVariance();
            if ((tied.admits(tie) || unexplained.admits(rest)) && mayRegulate(node, gene, ranks)) {
                tied.offer(slot, tie);
                unexplained.offer(slot, rest);
            }
        }
        IntStream.concat(IntStream.of(tied.members()), IntStream.of(unexplained.members()))
                .forEach(listed::set);
        return listed.stream()
                .filter(slot -> !network.isGene(core[slot]) || mayRegulate(core[slot], gene, ranks))
                .toArray();
    }

    private boolean mayRegulate(int source, int gene, int[] ranks) {
        return source != gene
                && knowledge.allows(source, gene)
                && (ranks[source] < ranks[gene] || (!knowledge.allows(gene, source) && !network.reaches(gene, source)));
    }

    private ParentSet.Problem problem(int gene, int[] slots, double[] scales, Outside outside, double ridge) {
        int size = slots.length;
        double[][] covariance = new double[size + 1][size + 1];
        double[] own = new double[size];
        boolean[] isGene = new boolean[size];
        boolean[] required = new boolean[size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                covariance[a][b] =
                        (outside.between(slots[a], slots[b]) + ridge * outside.uncertainty(slots[a], slots[b]))
                                * scales[a]
                                * scales[b];
                covariance[b][a] = covariance[a][b];
            }
            covariance[a][size] = outside.withResponse[slots[a]] * scales[a];
            covariance[size][a] = covariance[a][size];
            int node = core[slots[a]];
            own[a] =
                    odds.of(node, network.parent(gene, node).map(Parent::belief).orElse(0.0))
                            + odds.fromPrior(node, gene);
            isGene[a] = network.isGene(node);
            required[a] = isGene[a] && knowledge.requires(node, gene);
        }
        covariance[size][size] = outside.responseVariance;
        return new ParentSet.Problem(covariance, own, isGene, required, cells(outside), mostGenes, prior);
    }
}
