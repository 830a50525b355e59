package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.RescaledBic;
import org.zerodel.independence.TotalScore;
import org.zerodel.independence.Untestable;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.support.IntSets;

/**
 * The search of Tetrad's FGES (Ramsey et al. 2017), with bookkeeping that carries a genome. It inserts and deletes in
 * three rounds: among pairs that gain on their own, among pairs two steps apart, and among the rest.
 */
public final class GreedySearch {
    private GreedySearch() {}

    /**
     * The test's true total, if it has one. Otherwise the paper's score on it; or, if it has learnt what zeros mean, one that deletion cannot starve.
     */
    public static GeneScore score(GeneTest test, double penalty, Untestable untestable) {
        Optional<TotalScore> total = test.totalScore(penalty);
        if (total.isPresent()) {
            return total.get();
        }
        return test.learnt()
                .<GeneScore>map(pairs -> {
                    double cost = penalty * Math.log(pairs.cells());
                    return new ForecastBic(test, pairs, cost, cost, untestable);
                })
                .orElseGet(() -> new RescaledBic(test, penalty, untestable));
    }

    /** On any score, whose genes are 0 to {@code genes - 1}. It scores every pair. */
    public static Pdag run(GeneScore score, int genes, SearchSettings settings) {
        int[] all = IntStream.range(0, genes).toArray();
        return unbounded(score, genes, gene -> all, gene -> all, settings);
    }

    /**
     * On the score made from a test.
     *
     * @param bounded whether only the pairs that survive tests given no gene and one gene may become edges
     */
    public static Network run(GeneTest test, double penalty, boolean bounded, SearchSettings settings) {
        Associations pairs = test.associations(settings.knowledge(), settings.workers(), settings.monitor());

        GeneScore score = score(test, penalty, settings.untestable());
        int genes = test.matrix().geneCount();
        if (!bounded) {
            int[] all = IntStream.range(0, genes).toArray();
            IntFunction<int[]> rest = genes <= TUNED.everyPair() ? gene -> all : pairs::candidates;
            Pdag graph = unbounded(score, genes, pairs::candidates, rest, settings);
            NetworkAssembly assembly = new NetworkAssembly(test, pairs, settings, (a, b) -> Optional.empty());
            Pdag found = orStrongest(graph, test, pairs, settings);
            // On the paper's score this is the paper's search, whose answer is the CPDAG.
            return score instanceof RescaledBic ? assembly.asFound(found) : assembly.of(found);
        }
        Skeleton skeleton = new Skeleton(test, pairs, settings);
        skeleton.pruneByShallowTests();
        int[][] survivors = skeleton.adjacency();
        Pdag graph = start(genes, settings);
        new GreedyEquivalence(graph, score, settings).repeat(gene -> survivors[gene]);
        return new NetworkAssembly(test, pairs, settings, skeleton::evidence)
                .of(orStrongest(graph, test, pairs, settings));
    }

    /** A search that was stopped before its first insertion falls back on what a stopped {@link Skeleton} keeps. */
    private static Pdag orStrongest(Pdag graph, GeneTest test, Associations pairs, SearchSettings settings) {
        if (settings.stopped()
                && graph.edges().size() == settings.knowledge().required().size()) {
            for (PairEvidence pair : new Skeleton(test, pairs, settings).standing()) {
                Orientation.join(graph, pair.a, pair.b, settings.knowledge());
            }
        }
        return graph;
    }

    private static Pdag unbounded(
            GeneScore score, int genes, IntFunction<int[]> screened, IntFunction<int[]> rest, SearchSettings settings) {
        Pdag graph = start(genes, settings);
        int[][] effects = effects(score, genes, screened, settings);
        GreedyEquivalence search = new GreedyEquivalence(graph, score, settings);
        search.forward(gene -> effects[gene]);
        search.backward();
        search.forward(gene -> twoStepsFrom(graph, gene));
        search.backward();
        search.repeat(rest);
        return graph;
    }

    private static Pdag start(int genes, SearchSettings settings) {
        Pdag graph = new Pdag(genes);
        settings.knowledge().required().forEach(arc -> graph.direct(arc.from(), arc.to()));
        return graph;
    }

    /** For each gene, those that gain as its only parent, or with it as theirs. */
    private static int[][] effects(GeneScore score, int genes, IntFunction<int[]> screened, SearchSettings settings) {
        settings.monitor().stage("Scoring pairs", genes);
        List<int[]> above = settings.workers().map(genes, gene -> {
            IntToDoubleFunction gains = score.gains(gene);
            int[] gaining = Arrays.stream(screened.apply(gene))
                    .filter(other -> other > gene
                            && settings.knowledge().allowsPair(gene, other)
                            && !settings.monitor().stopRequested()
                            && gains.applyAsDouble(other) > 0)
                    .toArray();
            settings.monitor().advance(1);
            return gaining;
        });
        return IntSets.symmetric(above.toArray(int[][]::new));
    }

    /** The genes that a path of two edges, with no collider on it, leads to. */
    private static int[] twoStepsFrom(Pdag graph, int gene) {
        return Arrays.stream(graph.adjacents(gene))
                .flatMap(middle -> Arrays.stream(graph.adjacents(middle))
                        .filter(far -> !(graph.directed(gene, middle) && graph.directed(far, middle))))
                .sorted()
                .distinct()
                .toArray();
    }
}
