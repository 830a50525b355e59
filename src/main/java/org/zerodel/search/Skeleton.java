package org.zerodel.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zerodel.independence.Associations;
import org.zerodel.independence.Forecast;
import org.zerodel.independence.Gaussian;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.independence.Tune;
import org.zerodel.network.Arc;
import org.zerodel.network.PriorKnowledge;

/**
 * The pairs that may be edges, pruned in stages. Each stage reads only what the one before left, so neither threads nor
 * the order of genes change the outcome.
 */
final class Skeleton {
    /** Thresholds allow for false edges in proportion to this many true ones at each gene. */
    private static final double EXPECTED_DEGREE = Tune.of("ed", 4);

    private final GeneTest test;
    private final Associations pairs;
    private final SearchSettings settings;
    private final int genes;
    private final double pairCount;
    private final List<Link> links;
    private final Judge judge;

    /** Starts from the pairs whose association is beyond chance, and those that the knowledge requires. */
    Skeleton(GeneTest test, Associations pairs, SearchSettings settings) {
        this.test = test;
        this.pairs = pairs;
        this.settings = settings;
        genes = test.matrix().geneCount();
        long regulators = IntStream.range(0, genes).filter(settings.knowledge()::isRegulator).count();
        pairCount = Math.max(1, regulators * (genes - (regulators + 1) / 2.0));
        double lenient = threshold(pairCount);
        List<List<Link>> found = Stream.<List<Link>>generate(ArrayList::new).limit(genes).toList();
        eachGene("Weighing pairs", a -> {
            for (int b : pairs.candidates(a)) {
                if (a < b && !required(a, b) && settings.knowledge().allowsPair(a, b)) {
                    double evidence = Math.abs(pairs.between(a, b).statistic());
                    if (evidence > lenient) {
                        found.get(a).add(new Link(a, b, evidence));
                    }
                }
            }
        }, true);
        for (Arc arc : settings.knowledge().required()) {
            int a = Math.min(arc.from(), arc.to());
            found.get(a).add(new Link(a, Math.max(arc.from(), arc.to()), Double.POSITIVE_INFINITY));
        }
        links = found.stream().flatMap(List::stream).sorted(Comparator.comparingLong(Link::key)).toList();
        // Only associated pairs face conditional tests, so only they count toward those tests' multiplicity.
        judge = new Judge(Tune.of("zc", threshold(links.size() * Tune.of("mult", 1))), settings.untestable());
        if (Tune.of("v", 0) > 0) System.out.println("links " + links.size() + " " + lenient + " " + judge);
    }

    private double threshold(double hypotheses) {
        return Gaussian.zOf(settings.alpha() * Math.min(1, EXPECTED_DEGREE * genes / 2 / hypotheses));
    }

    private boolean required(int a, int b) {
        PriorKnowledge knowledge = settings.knowledge();
        return knowledge.requires(a, b) || knowledge.requires(b, a);
    }

    /** Ascending by key, removed ones included. */
    List<Link> links() {
        return links;
    }

    List<Link> standing() {
        return links.stream().filter(link -> !link.removed).toList();
    }

    private List<Link> removable() {
        return links.stream().filter(link -> !link.removed && !required(link.a, link.b)).toList();
    }

    /** Tests each pair given the one gene likeliest to explain it. Tests given the same gene share their regression. */
    void pruneByOneGene() {
        if (settings.maxDepth() < 1) {
            return;
        }
        List<Link> open = removable();
        Separators separators = new Separators(pairs, settings, judge, test);
        int[] chosen = new int[open.size()];
        Arrays.fill(chosen, -1);
        each("Choosing genes to condition on", open.size(), i -> chosen[i] = separators.bestGene(open.get(i)), false);
        List<List<Link>> byGene = Stream.<List<Link>>generate(ArrayList::new).limit(genes).toList();
        for (int i = 0; i < chosen.length; i++) {
            if (chosen[i] >= 0) {
                byGene.get(chosen[i]).add(open.get(i));
            }
        }
        eachGene("Testing given one gene", gene -> {
            if (!byGene.get(gene).isEmpty()) {
                int[] given = {gene};
                GeneTest.Conditioned conditioned = test.given(given);
                for (Link link : byGene.get(gene)) {
                    if (!settings.monitor().stopRequested()) {
                        judge.rule(link, given, Forecast.of(pairs, link.a, link.b, given), conditioned.test(link.a, link.b));
                    }
                }
            }
        }, false);
    }

    /**
     * Gives each standing pair its own test, and keeps those that pass the Benjamini-Hochberg rule over all the pairs
     * screened. The threshold so tightens when few edges stand, and unrelated genes give an empty network.
     */
    void pruneByChance() {
        List<Link> standing = standing();
        TestResult[] alone = new TestResult[standing.size()];
        int batch = 256;
        each("Testing pairs", Math.ceilDiv(alone.length, batch), part -> {
            GeneTest.Conditioned unconditioned = test.given();
            for (int i = part * batch; i < Math.min(alone.length, (part + 1) * batch); i++) {
                alone[i] = unconditioned.test(standing.get(i).a, standing.get(i).b);
            }
        }, false);
        double[] pValues = new double[alone.length];
        for (int i = 0; i < alone.length; i++) {
            Link link = standing.get(i);
            if (alone[i] == null) {
                alone[i] = TestResult.ofStatistic(pairs.between(link.a, link.b).statistic(), (int) pairs.cells());
            }
            link.weakest = Evidence.weaker(link.weakest, alone[i]);
            pValues[i] = alone[i].testable() ? alone[i].pValue() : 1;
        }
        double[] sorted = pValues.clone();
        Arrays.sort(sorted);
        int passed = sorted.length;
        double q = settings.alpha() * Tune.of("q", 1);
        while (passed > 0 && sorted[passed - 1] > q * passed / pairCount) {
            passed--;
        }
        for (int i = 0; i < alone.length; i++) {
            Link link = standing.get(i);
            link.removed = pValues[i] > q * passed / pairCount && !required(link.a, link.b);
        }
    }

    /** Tests each pair given sets of the genes adjacent to either. */
    void pruneBySets() {
        if (settings.maxDepth() < 1) {
            return;
        }
        int[][] adjacent = adjacency();
        List<Link> open = removable();
        Separators separators = new Separators(pairs, settings, judge, test);
        each("Testing given several genes", open.size(), i -> separators.tryToSeparate(open.get(i), adjacent), false);
    }

    /** Each gene's standing partners, ascending. */
    int[][] adjacency() {
        List<IntStream.Builder> lists = Stream.generate(IntStream::builder).limit(genes).toList();
        for (Link link : standing()) {
            lists.get(link.a).add(link.b);
            lists.get(link.b).add(link.a);
        }
        return lists.stream().map(list -> list.build().sorted().toArray()).toArray(int[][]::new);
    }

    private void eachGene(String stage, IntConsumer job, boolean always) {
        each(stage, genes, job, always);
    }

    private void each(String stage, int count, IntConsumer job, boolean always) {
        settings.monitor().stage(stage, count);
        settings.workers().forEach(count, i -> {
            if (always || !settings.monitor().stopRequested()) {
                job.accept(i);
                settings.monitor().advance(1);
            }
        });
    }
}
