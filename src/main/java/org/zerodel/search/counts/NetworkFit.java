package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.zerodel.latent.counts.ReadingCovariance;
import org.zerodel.latent.hidden.BroadFactors;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Workers;

/** The rounds of the search. */
final class NetworkFit {
    /**
     * With this many genes, depth can be told from the network and a factor from a few strong edges. It is also the
     * number from which a cell's total is taken for its depth.
     */
    private static final int MANY_GENES = 100;

    /** Depth's error is made of the genes themselves, so no prior on it is right but a flat one. */
    private static final double FLAT = 100;

    private static final double NO_DEPTH = 1e-6;

    /** The first rounds fit programmes alone, and the next choose parents before any module changes hands. */
    private static final int FIRST_WITH_GENES = 2;

    private static final int FIRST_WITH_MOVES = 4;

    /** After the last move, so that slopes and beliefs belong to the final structure. */
    private static final int QUIET_ROUNDS = 2;

    private static final int MOST_TURNS = 4;

    /** The multiplications that a round may spend on posteriors, about half a second's worth. */
    private static final double ROUND_WORK = 2e10;

    /** A pass over the counts and the covariance costs about as much as this many for each entry. */
    private static final double SPARSE_COST = 100;

    /**
     * The network after one round's choice of parents.
     *
     * @param estimates see {@link Posterior#inCells}
     * @param attributions of the modules as they were before that choice
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Round(
            LatentNetwork network,
            Posterior posterior,
            float[][] estimates,
            List<Attribution> attributions,
            Leftovers leftovers,
            boolean partial) {}

    private final ReadingCovariance covariance;
    private final OptionalInt programmes;
    private final SearchSettings settings;
    private final PriorKnowledge knowledge;
    private final Workers workers;
    private final LatentNetwork network;
    private final Candidates candidates;

    /** {@code programmes} is how many there are, or empty if the data is to say. */
    NetworkFit(ReadingCovariance covariance, OptionalInt programmes, SearchSettings settings) {
        this.covariance = covariance;
        this.programmes = programmes;
        this.settings = settings;
        knowledge = settings.knowledge();
        workers = settings.workers();
        network = new LatentNetwork(
                covariance, Math.min(mostDepthVariance(), covariance.geneCount() >= MANY_GENES ? FLAT : 0.1));
        candidates = new Candidates(network, knowledge);
    }

    Round run() {
        settings.monitor().stage("Fitting the network", -1);
        seed();
        int quietFrom = TUNED.mostRounds() - QUIET_ROUNDS;
        for (int round = 0; ; round++) {
            int gate = round - FIRST_WITH_GENES;
            BitSet core = candidates.choose(
                    gate < 0 ? 2 : gate < TUNED.gates().size() ? TUNED.gates().get(gate) : 0);
            int[] order = candidates.order();
            Posterior posterior = posterior(core);
            Leftovers leftovers = new Leftovers(posterior, knowledge, workers);
            if (gate == -1) {
                candidates.learnCentrality(workers.map(network.genes, leftovers::centrality));
            }
            List<Attribution> attributions = attribute(posterior);
            float[][] estimates = posterior.inCells(workers);
            int turns = turns(posterior);
            if (turns == 1) {
                quietFrom = Math.min(quietFrom, Math.max(round, TUNED.roundsWithoutTurns() - QUIET_ROUNDS));
            }
            boolean last = round == quietFrom + QUIET_ROUNDS - 1;
            ParentUpdate update = new ParentUpdate(network, order, gate > 0 && !last, settings);
            update.run(posterior, estimates, 0, turns);
            for (int turn = 1; turn < turns && !settings.stopped(); turn++) {
                Posterior later = posterior(core);
                update.run(later, later.inCells(workers), turn, turns);
            }
            settings.monitor().advance(1);
            if (last || settings.stopped()) {
                return new Round(network, posterior, estimates, attributions, leftovers, settings.stopped());
            }
            candidates.learn(leftovers, posterior.implied);
            updateVariances(posterior);
            long moved = move(posterior, attributions, round >= FIRST_WITH_MOVES && round < quietFrom);
            if (gate > TUNED.gates().size() && update.changedShare(moved) < TUNED.settled()) {
                quietFrom = Math.min(quietFrom, moved > 0 ? round + 1 : round);
            }
        }
    }

    /** A handful of genes cannot tell depth from an edge, and the depth from a whole genome is good to a tenth. */
    private double mostDepthVariance() {
        int genes = covariance.geneCount();
        return genes >= MANY_GENES
                ? FLAT
                : genes < TUNED.narrowest() ? NO_DEPTH : covariance.readings().showsDepth() ? 0.01 : FLAT;
    }

    private Posterior posterior(BitSet core) {
        return new Posterior(
                network, new ImpliedCovariance(network, candidates.order(), core::get), covariance, workers);
    }

    /**
     * Linked genes that change their parents at once can undo each other's work, so they take turns as far
     * as that is cheap, each turn with a new posterior.
     */
    private int turns(Posterior posterior) {
        double cells = covariance.readings().cellCount();
        double work = (double) network.genes * (network.genes + cells) * SPARSE_COST
                + (double) posterior.size * posterior.size * (network.genes + cells);
        // More cells show smaller flaws in the fit, and summing them has taken far longer than any round.
        double allowed = ROUND_WORK * Math.sqrt(covariance.readings().allCells() / cells);
        return Math.clamp(Math.round(allowed / work), 1, MOST_TURNS);
    }

    /** Every broad factor starts as a programme, a hub's too: its targets then show whether a gene drives it. */
    private void seed() {
        knowledge.required().forEach(arc -> network.addParent(arc.to(), new Parent(arc.from(), 0)));
        int asked = programmes.orElse(0);
        if (network.genes < MANY_GENES && asked == 0) {
            return;
        }
        BroadFactors factors = BroadFactors.of(covariance, asked, workers);
        for (int factor = 0; factor < factors.count(); factor++) {
            int programme = network.addProgramme(factors.correlations()[factor]);
            for (int at = 0; at < factors.genes().length; at++) {
                int gene = factors.genes()[at];
                double loading = factors.loadings()[factor][at];
                if (loading * loading * covariance.readings().degreesOfFreedom() > 4 * covariance.variance(gene)) {
                    network.addParent(gene, new Parent(programme, loading));
                }
            }
        }
        BitSet sources = new BitSet();
        knowledge.required().forEach(arc -> sources.set(arc.from()));
        ImpliedCovariance implied = new ImpliedCovariance(network, candidates.order(), gene -> sources.get(gene));
        IntStream.range(0, network.genes)
                .forEach(gene -> network.trustCounts(gene, network.readingVariance[gene] - implied.explained(gene)));
    }

    private List<Attribution> attribute(Posterior posterior) {
        int[][] children = network.children();
        int[] nodes = Arrays.stream(posterior.implied.core)
                .filter(node -> children[node].length > 0)
                .toArray();
        return Attribution.of(
                workers.map(
                        nodes.length,
                        at -> new DriverEvidence(new GeneModule(nodes[at], children, network, posterior), knowledge)),
                programmes.orElse(1) > 0);
    }

    /** The steps of EM for depth and for the programmes' correlations. */
    private void updateVariances(Posterior posterior) {
        for (int gene = 0; gene < network.genes; gene++) {
            double noise = covariance.variance(gene) - 1;
            network.expectedVariance[gene] = Math.max(posterior.withoutDepth(gene, gene) - noise, 0.2);
            network.readingVariance[gene] = network.expectedVariance[gene] + noise;
        }
        if (network.genes < MANY_GENES) {
            // MacKay's form of the step, which does not crawl toward 0.
            int depth = posterior.depth();
            double known = 1 - posterior.uncertainty[depth][depth] / network.depthVariance;
            network.depthVariance = Math.clamp(
                    posterior.withEstimates[depth][depth] / Math.max(known, 1e-6), NO_DEPTH, mostDepthVariance());
        }
        double[][] correlations = network.correlations();
        double[] spreads = IntStream.range(0, correlations.length)
                .mapToDouble(slot -> Math.sqrt(posterior.expected(slot, slot)))
                .toArray();
        for (int a = 0; a < spreads.length; a++) {
            for (int b = 0; b < spreads.length; b++) {
                correlations[a][b] = a == b ? 1 : 0.999 * posterior.expected(a, b) / spreads[a] / spreads[b];
            }
        }
        for (int gene = 0; gene < network.genes; gene++) {
            network.setParents(
                    gene,
                    network.parents(gene).stream()
                            .map(p -> network.isGene(p.node()) ? p : p.times(spreads[posterior.implied.slot(p.node())]))
                            .toList());
        }
    }

    /** Returns how many targets changed hands. */
    private long move(Posterior posterior, List<Attribution> attributions, boolean restructure) {
        ModuleMoves moves = new ModuleMoves(network, posterior.implied, knowledge, programmes);
        attributions.stream().filter(own -> !own.module().isProgramme()).forEach(moves::rescale);
        if (!restructure) {
            return 0;
        }
        long moved = moves.apply(attributions) + new Bypasses(network, knowledge).remove();
        int[][] children = network.children();
        for (int programme : network.programmes()) {
            if (children[programme].length < (programmes.isPresent() ? 1 : TUNED.narrowest())) {
                network.removeProgramme(programme);
            }
        }
        new OrderSearch(network, candidates.order(), knowledge, posterior).run();
        return moved;
    }
}
