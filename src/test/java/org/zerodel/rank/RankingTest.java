package org.zerodel.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.zerodel.Examples;
import org.zerodel.Options;
import org.zerodel.Result;
import org.zerodel.ZeroDel;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.Programme;
import org.zerodel.network.RankedPair;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Preparation;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class RankingTest {
    private static final Workers WORKERS = new Workers(2);

    /** The expected rows are from scipy's rankdata and norm.ppf, and numpy's lstsq and eigh, on dense matrices. */
    @Test
    void likenessIsThatOfADenseComputation() {
        double[][] values = new double[8][60];
        float[] batch = new float[60];
        for (int cell = 0; cell < 60; cell++) {
            batch[cell] = cell % 5;
            for (int gene = 0; gene < 8; gene++) {
                int value = (cell * (gene % 3 + 2) + cell * cell * (gene + 1) % 7) % 11 - 2;
                values[gene][cell] = (cell + gene) % 4 == 0 ? 0 : value;
            }
        }
        GenePlaces places = GenePlaces.of(
                new NormalScores(prepared(values, Covariates.NONE.withNumeric("batch", batch)), WORKERS), WORKERS);
        Likeness likeness = new Likeness(places.places(), WORKERS);
        assertThat(places.broadest()).isCloseTo(1.52983, within(1e-4));
        assertThat(likeness.of(0))
                .containsExactly(
                        new float[] {0, 7.1964f, 1.5438f, 2.8539f, 6.36f, 0.7599f, 2.4209f, 0.2019f}, within(2e-3f));
        assertThat(likeness.of(5))
                .containsExactly(
                        new float[] {0.7599f, 2.0571f, 0.4689f, 0.4334f, 1.31f, 0, 5.3308f, 0.1249f}, within(2e-3f));
    }

    @Test
    void withManyCellsTheEdgesLeadAndEveryCandidateFollows() {
        List<String> genes = Examples.names(12);
        List<String> regulators = genes.subList(0, 5);
        Options options = Options.DEFAULT.withPreparation(
                Preparation.DEFAULT.withRegulators(new GeneList(regulators, "regulators")));
        ExpressionMatrix matrix = ExpressionMatrix.of(genes, Examples.chain(12, 4000, 1));
        Result result = ZeroDel.infer(matrix, options.withThreads(1));
        assertThat(result.ranking())
                .hasSize(5 * 11)
                .allMatch(pair -> regulators.contains(pair.source()) && pair.score() > 1e-6)
                .isSortedAccordingTo(Comparator.comparingDouble(pair -> -pair.score()));
        assertThat(result.ranking().subList(0, 5))
                .allMatch(pair -> Math.abs(genes.indexOf(pair.source()) - genes.indexOf(pair.target())) == 1);
        assertThat(result.adjacencies().stream()
                        .map(pair -> Set.of(pair.source(), pair.target()))
                        .collect(Collectors.toSet()))
                .isEqualTo(result.network().edges().stream()
                        .map(edge -> Set.of(edge.source(), edge.target()))
                        .collect(Collectors.toSet()));
        assertThat(ZeroDel.infer(matrix, options.withThreads(3).withRanked(7)).ranking())
                .isEqualTo(result.ranking().subList(0, 7));
    }

    @Test
    void aNarrowModuleIsNotDrownedByAnAxisThatMovesAllGenes() {
        List<RankedPair> ranked = rankModules(List.of()).all();
        // A fifth of all pairs share a module.
        assertThat(ranked.subList(0, 1000).stream().filter(pair -> module(pair.source()) == module(pair.target())))
                .hasSizeGreaterThan(950);
    }

    @Test
    void aCandidateDriverGetsTheBestOfItsProgrammeAndNothingElse() {
        float[] loadings = new float[100];
        Arrays.fill(loadings, 0, 70, 0.5f);
        String driver = Examples.names(100).getFirst();
        Programme programme =
                new Programme("P1", loadings, new float[0], 0.1, List.of(new Programme.Driver(driver, 0.9, 0.1)));
        assertThat(rankModules(List.of(programme)).supported())
                .hasSize(50)
                .allMatch(pair ->
                        pair.source().equals(driver) && Examples.names(100).indexOf(pair.target()) < 70);
    }

    @Property(tries = 50, seed = "1")
    void theBestPairsAreTheHeadOfAFullSort(@ForAll long seed, @ForAll @IntRange(min = 1, max = 500) int most) {
        List<String> genes = Examples.names(20);
        SplittableRandom random = new SplittableRandom(seed);
        BestPairs best = new BestPairs(genes, most);
        List<RankedPair> all = new ArrayList<>();
        for (int source = genes.size() - 1; source >= 0; source--) {
            float[] scores = new float[genes.size()];
            for (int target = genes.size() - 1; target >= 0; target--) {
                scores[target] = random.nextInt(30) / 4f;
                all.addFirst(new RankedPair(genes.get(source), genes.get(target), scores[target]));
            }
            best.offer(source, scores);
        }
        assertThat(best.pairs())
                .isEqualTo(all.stream()
                        .filter(pair -> pair.score() > 0)
                        .sorted(Comparator.comparingDouble(pair -> -pair.score()))
                        .limit(most)
                        .toList());
    }

    @Test
    void byWeightsNearMissesRankBelowEveryEdgeAndUndirectedPairsGoBothWays() {
        Network network = new Network(
                List.of("a", "b", "c"),
                List.of(new Edge("a", "b", false, 4, 1, 0, 9)),
                List.of(new Edge("c", "a", true, 8, 1, 0, 9), new Edge("b", "c", false, 2, 1, 0, 9)),
                false);
        assertThat(text(Ranking.byWeights(network, Set.of(), 9).all()))
                .isEqualTo("a b 4.0;b a 4.0;c a 3.96;b c 0.99;c b 0.99");
        assertThat(text(Ranking.byWeights(network, Set.of("a", "c"), 2).all())).isEqualTo("a b 4.0;c a 3.96");
    }

    /** Five modules of 20 genes, under an axis on which genes load at random, and far more strongly. */
    private static Ranking rankModules(List<Programme> programmes) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] causes = new double[6][];
        Arrays.setAll(
                causes,
                cause -> IntStream.range(0, 400)
                        .mapToDouble(cell -> random.nextGaussian())
                        .toArray());
        double[][] values = new double[100][400];
        for (int gene = 0; gene < 100; gene++) {
            double broad = random.nextDouble(1, 3);
            double[] own = causes[gene / 20];
            Arrays.setAll(values[gene], cell -> broad * causes[5][cell] + 0.6 * own[cell] + random.nextGaussian());
        }
        Network empty = new Network(Examples.names(100), List.of(), List.of(), false);
        return new AllPairs(prepared(values, Covariates.NONE), empty, programmes, PriorKnowledge.NONE)
                .rank(10_000, values[0].length, WORKERS);
    }

    private static int module(String gene) {
        return Examples.names(100).indexOf(gene) / 20;
    }

    private static Prepared prepared(double[][] values, Covariates covariates) {
        List<String> names = Examples.names(values.length);
        Dataset any = Dataset.of(ExpressionMatrix.of(Examples.names(3), Examples.chain(3, 100, 1)));
        return new Prepared(
                Dataset.of(ExpressionMatrix.of(names, values)),
                covariates,
                List.of(),
                Preparation.DEFAULT.run(any, WORKERS, Monitor.SILENT).summary());
    }

    private static String text(List<RankedPair> pairs) {
        return pairs.stream()
                .map(pair -> pair.source() + " " + pair.target() + " " + pair.score())
                .collect(Collectors.joining(";"));
    }
}
