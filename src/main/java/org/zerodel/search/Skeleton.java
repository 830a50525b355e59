package org.zerodel.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.latent.dropout.Forecast;
import org.zerodel.network.Arc;
import org.zerodel.support.IntSets;

/**
 * The pairs that may be edges, pruned in stages. Each stage reads only what the one before left, so neither threads nor
 * the order of pairs change the outcome. After a stop, a pair not yet examined stands only if it is a gene's strongest.
 */
final class Skeleton {
    private static final int NO_GENE = -1;
    private static final int BATCH = 256;

    private final GeneTest test;
    private final Associations pairs;
    private final SearchSettings settings;
    private final int genes;
    private final Thresholds thresholds;
    private final List<PairEvidence> associated;
    private final long[] keys;
    private final EdgeWeigher weigher;
    private final Separators separators;

    /** Starts from the pairs whose association is beyond chance, and those that the knowledge requires. */
    Skeleton(GeneTest test, Associations pairs, SearchSettings settings) {
        this.test = test;
        this.pairs = pairs;
        this.settings = settings;
        genes = test.matrix().geneCount();
        thresholds = new Thresholds(genes, settings);
        double screening = thresholds.screening();
        List<List<PairEvidence>> found = listForEachGene();
        settings.stage("Weighing pairs", genes, a -> {
            for (int b : pairs.candidates(a)) {
                if (a < b
                        && mayGo(a, b)
                        && settings.knowledge().allowsPair(a, b)
                        && (!settings.stopped() || strongest(a, b))) {
                    double statistic = pairs.between(a, b).statistic();
                    if (Math.abs(statistic) > screening) {
                        found.get(a).add(new PairEvidence(a, b, statistic));
                    }
                }
            }
        });
        for (Arc arc : settings.knowledge().required()) {
            int a = Math.min(arc.from(), arc.to());
            int b = Math.max(arc.from(), arc.to());
            found.get(a).add(new PairEvidence(a, b, pairs.between(a, b).statistic()));
        }
        associated = found.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingLong(PairEvidence::key))
                .toList();
        keys = associated.stream().mapToLong(PairEvidence::key).toArray();
        weigher = new EdgeWeigher(thresholds.conditional(associated.size()), settings.untestable());
        separators = new Separators(pairs, settings, weigher, test);
    }

    /** What is known of the pair, removed or not, if it ever showed an association. */
    Optional<PairEvidence> evidence(int a, int b) {
        int at = Arrays.binarySearch(keys, PairEvidence.key(a, b));
        return at < 0 ? Optional.empty() : Optional.of(associated.get(at));
    }

    /** Ascending by their genes. */
    List<PairEvidence> standing() {
        return associated.stream().filter(pair -> !pair.removed).toList();
    }

    /** Each gene's standing partners, ascending. */
    int[][] adjacency() {
        List<List<PairEvidence>> byLower = listForEachGene();
        standing().forEach(pair -> byLower.get(pair.a).add(pair));
        return IntSets.symmetric(byLower.stream()
                .map(own -> own.stream().mapToInt(pair -> pair.b).toArray())
                .toArray(int[][]::new));
    }

    /** Tests each pair given the one gene likeliest to explain it, and those that stand given none. */
    void pruneByShallowTests() {
        if (settings.maxDepth() > 0) {
            testGivenOneGene();
        }
        List<PairEvidence> standing = standing();
        double screening = thresholds.screening();
        settings.stage("Testing pairs", Math.ceilDiv(standing.size(), BATCH), batch -> {
            GeneTest.Conditioned unconditioned = test.given();
            for (PairEvidence pair : standing.subList(batch * BATCH, Math.min(standing.size(), (batch + 1) * BATCH))) {
                EdgeWeigher.noteAlone(
                        pair,
                        settings.stopped()
                                ? EdgeWeigher.screened(pairs, pair.a, pair.b)
                                : unconditioned.test(pair.a, pair.b));
                pair.removed = strengthAlone(pair) < screening && mayGo(pair.a, pair.b);
            }
        });
    }

    private void testGivenOneGene() {
        List<PairEvidence> open = removable();
        Mediators mediators = new Mediators(genes, pairs, settings);
        int[] chosen = new int[open.size()];
        settings.stage("Choosing genes to condition on", open.size(), i -> {
            PairEvidence pair = open.get(i);
            chosen[i] = settings.stopped()
                    ? NO_GENE
                    : mediators
                            .of(pair)
                            .filter(gene -> separators.worthTesting(pair, gene))
                            .findFirst()
                            .orElse(NO_GENE);
            pair.removed = settings.stopped() && !strongest(pair.a, pair.b);
        });
        List<List<PairEvidence>> byGene = listForEachGene();
        for (int i = 0; i < chosen.length; i++) {
            if (chosen[i] != NO_GENE) {
                byGene.get(chosen[i]).add(open.get(i));
            }
        }
        settings.stage("Testing given one gene", genes, gene -> testGiven(gene, byGene.get(gene)));
    }

    /** These tests share their cells and their regression. */
    private void testGiven(int gene, List<PairEvidence> group) {
        int[] given = {gene};
        GeneTest.Conditioned conditioned = null;
        for (PairEvidence pair : group) {
            if (settings.stopped()) {
                pair.removed = true;
                continue;
            }
            conditioned = conditioned == null ? test.given(given) : conditioned;
            weigher.weigh(pair, given, Forecast.of(pairs, pair.a, pair.b, given), conditioned.test(pair.a, pair.b));
        }
    }

    /** Tests each pair given sets of the genes adjacent to either. */
    void pruneBySets() {
        int[][] adjacent = adjacency();
        List<PairEvidence> open = removable();
        settings.stage(
                "Testing given several genes", open.size(), i -> separators.tryToSeparate(open.get(i), adjacent));
    }

    /** Removes the pairs that chance explains, now that the edges can be counted, and returns the threshold for z. */
    double pruneByChance() {
        double threshold = thresholds.discovery(
                standing().stream().mapToDouble(Skeleton::strengthAlone).toArray());
        removable().forEach(pair -> pair.removed = strengthAlone(pair) < threshold);
        return threshold;
    }

    private static double strengthAlone(PairEvidence pair) {
        return pair.alone.testable() ? Math.abs(pair.alone.statistic()) : 0;
    }

    private boolean strongest(int a, int b) {
        return pairs.strongest(a) == b || pairs.strongest(b) == a;
    }

    private boolean mayGo(int a, int b) {
        return !settings.knowledge().requires(a, b) && !settings.knowledge().requires(b, a);
    }

    private List<PairEvidence> removable() {
        return associated.stream()
                .filter(pair -> !pair.removed && mayGo(pair.a, pair.b))
                .toList();
    }

    private List<List<PairEvidence>> listForEachGene() {
        return Stream.<List<PairEvidence>>generate(ArrayList::new).limit(genes).toList();
    }
}
