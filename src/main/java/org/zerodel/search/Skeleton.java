package org.zerodel.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.zerodel.independence.Associations;
import org.zerodel.independence.Forecast;
import org.zerodel.independence.GeneTest;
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
    private final List<Link> links;
    private final long[] keys;
    private final Judge judge;
    private final Separators separators;

    /** Starts from the pairs whose association is beyond chance, and those that the knowledge requires. */
    Skeleton(GeneTest test, Associations pairs, SearchSettings settings) {
        this.test = test;
        this.pairs = pairs;
        this.settings = settings;
        genes = test.matrix().geneCount();
        thresholds = new Thresholds(genes, settings);
        double screening = thresholds.screening();
        List<List<Link>> found = listForEachGene();
        settings.stage("Weighing pairs", genes, a -> {
            for (int b : pairs.candidates(a)) {
                if (a < b
                        && mayGo(a, b)
                        && settings.knowledge().allowsPair(a, b)
                        && (!settings.stopped() || strongest(a, b))) {
                    double statistic = pairs.between(a, b).statistic();
                    if (Math.abs(statistic) > screening) {
                        found.get(a).add(new Link(a, b, statistic));
                    }
                }
            }
        });
        for (Arc arc : settings.knowledge().required()) {
            int a = Math.min(arc.from(), arc.to());
            int b = Math.max(arc.from(), arc.to());
            found.get(a).add(new Link(a, b, pairs.between(a, b).statistic()));
        }
        links = found.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingLong(Link::key))
                .toList();
        keys = links.stream().mapToLong(Link::key).toArray();
        judge = new Judge(thresholds.conditional(links.size()), settings.untestable());
        separators = new Separators(pairs, settings, judge, test);
    }

    /** The pair's link, removed or not, if it ever had one. */
    Optional<Link> link(int a, int b) {
        int at = Arrays.binarySearch(keys, Link.key(a, b));
        return at < 0 ? Optional.empty() : Optional.of(links.get(at));
    }

    /** Ascending by their genes. */
    List<Link> standing() {
        return links.stream().filter(link -> !link.removed).toList();
    }

    /** Each gene's standing partners, ascending. */
    int[][] adjacency() {
        List<List<Link>> byLower = listForEachGene();
        standing().forEach(link -> byLower.get(link.a).add(link));
        return IntSets.symmetric(byLower.stream()
                .map(own -> own.stream().mapToInt(link -> link.b).toArray())
                .toArray(int[][]::new));
    }

    /** Tests each pair given the one gene likeliest to explain it, and those that stand given none. */
    void pruneByShallowTests() {
        if (settings.maxDepth() > 0) {
            testGivenOneGene();
        }
        List<Link> standing = standing();
        double screening = thresholds.screening();
        settings.stage("Testing pairs", Math.ceilDiv(standing.size(), BATCH), batch -> {
            GeneTest.Conditioned unconditioned = test.given();
            for (Link link : standing.subList(batch * BATCH, Math.min(standing.size(), (batch + 1) * BATCH))) {
                link.noteAlone(
                        settings.stopped()
                                ? Evidence.screened(pairs, link.a, link.b)
                                : unconditioned.test(link.a, link.b));
                link.removed = strengthAlone(link) < screening && mayGo(link.a, link.b);
            }
        });
    }

    private void testGivenOneGene() {
        List<Link> open = removable();
        Mediators mediators = new Mediators(genes, pairs, settings);
        int[] chosen = new int[open.size()];
        settings.stage("Choosing genes to condition on", open.size(), i -> {
            Link link = open.get(i);
            chosen[i] = settings.stopped()
                    ? NO_GENE
                    : mediators
                            .of(link)
                            .filter(gene -> separators.worthTesting(link, gene))
                            .findFirst()
                            .orElse(NO_GENE);
            link.removed = settings.stopped() && !strongest(link.a, link.b);
        });
        List<List<Link>> byGene = listForEachGene();
        for (int i = 0; i < chosen.length; i++) {
            if (chosen[i] != NO_GENE) {
                byGene.get(chosen[i]).add(open.get(i));
            }
        }
        settings.stage("Testing given one gene", genes, gene -> testGiven(gene, byGene.get(gene)));
    }

    /** These tests share their cells and their regression. */
    private void testGiven(int gene, List<Link> group) {
        int[] given = {gene};
        GeneTest.Conditioned conditioned = null;
        for (Link link : group) {
            if (settings.stopped()) {
                link.removed = true;
                continue;
            }
            conditioned = conditioned == null ? test.given(given) : conditioned;
            judge.rule(link, given, Forecast.of(pairs, link.a, link.b, given), conditioned.test(link.a, link.b));
        }
    }

    /** Tests each pair given sets of the genes adjacent to either. */
    void pruneBySets() {
        int[][] adjacent = adjacency();
        List<Link> open = removable();
        settings.stage(
                "Testing given several genes", open.size(), i -> separators.tryToSeparate(open.get(i), adjacent));
    }

    /** Removes the pairs that chance explains, now that the edges can be counted, and returns the threshold for z. */
    double pruneByChance() {
        double threshold = thresholds.discovery(
                standing().stream().mapToDouble(Skeleton::strengthAlone).toArray());
        removable().forEach(link -> link.removed = strengthAlone(link) < threshold);
        return threshold;
    }

    private static double strengthAlone(Link link) {
        return link.alone.testable() ? Math.abs(link.alone.statistic()) : 0;
    }

    private boolean strongest(int a, int b) {
        return pairs.strongest(a) == b || pairs.strongest(b) == a;
    }

    private boolean mayGo(int a, int b) {
        return !settings.knowledge().requires(a, b) && !settings.knowledge().requires(b, a);
    }

    private List<Link> removable() {
        return links.stream()
                .filter(link -> !link.removed && mayGo(link.a, link.b))
                .toList();
    }

    private List<List<Link>> listForEachGene() {
        return Stream.<List<Link>>generate(ArrayList::new).limit(genes).toList();
    }
}
