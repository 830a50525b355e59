package org.zerodel.tetrad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zerodel.independence.DeletionRule.CONDITIONING;

import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.Fci;
import edu.cmu.tetrad.search.Fges;
import edu.cmu.tetrad.search.GFci;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.search.Pc;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.search.score.SemBicScore;
import edu.cmu.tetrad.search.test.IndTestFisherZ;
import edu.cmu.tetrad.search.test.IndependenceResult;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Untestable;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;

/** Expected values come from Tetrad's own Fisher Z and SEM BIC. */
class AdaptersTest {
    private static final double ALPHA = 0.01;

    @Property(tries = 150, seed = "1")
    void withoutZerosTheTestIsTetradsFisherZ(@ForAll long seed, @ForAll @IntRange(max = 4) int size) {
        DataSet data = Samples.table(6, 200, Mechanism.NONE, seed);
        int[] query = query(6, size, seed);
        IndependenceResult ours = ask(ZeroDelTest.fisherZ(data, CONDITIONING, ALPHA), query);
        IndependenceResult theirs = ask(new IndTestFisherZ(data, ALPHA), query);
        assertThat(ours.getPValue()).isCloseTo(theirs.getPValue(), within(1e-6));
        assertThat(ours.isIndependent()).isEqualTo(theirs.isIndependent());
        assertThat(ours.getScore() < 0).isEqualTo(theirs.getScore() < 0);
    }

    @Property(tries = 150, seed = "2")
    void withoutZerosScoreDifferencesAreTetradsSemBic(@ForAll long seed, @ForAll @IntRange(max = 4) int size) {
        DataSet data = Samples.table(6, 200, Mechanism.NONE, seed);
        int[] query = query(6, size, seed);
        assertThat(gain(ZeroDelScore.fisherZ(data, CONDITIONING, 2), query))
                .isCloseTo(gain(semBic(data), query), within(1e-4));
    }

    @Test
    void withoutZerosFgesFindsTheGraphThatItFindsWithSemBic() throws InterruptedException {
        DataSet data = Samples.table(15, 1000, Mechanism.NONE, 3);
        Graph ours = new Fges(ZeroDelScore.fisherZ(data, CONDITIONING, 2)).search();
        assertThat(ours.getEdges())
                .isNotEmpty()
                .isEqualTo(new Fges(semBic(data)).search().getEdges());
    }

    @ParameterizedTest
    @ValueSource(strings = {"pc", "fges", "fci", "gfci"})
    void tetradsSearchesRecoverTheSkeletonBetterWithDeletion(String search) throws InterruptedException {
        SimulatedData data = Samples.simulate(15, 8000, Mechanism.TRUNCATION, 4);
        DataSet table = DataSets.toTetrad(data.observed());
        double with = Samples.f1(Samples.skeleton(run(search, table, CONDITIONING)), Samples.skeleton(data));
        double without = Samples.f1(Samples.skeleton(run(search, table, DeletionRule.NONE)), Samples.skeleton(data));
        assertThat(with).isGreaterThan(0.8).isGreaterThan(without);
    }

    @Test
    void answersFromManyThreadsAreThoseFromOne() {
        DataSet data = Samples.table(6, 500, Mechanism.FIXED, 5);
        IndependenceTest test = ZeroDelTest.fisherZ(data, CONDITIONING, ALPHA);
        List<int[]> queries =
                IntStream.range(0, 3000).mapToObj(i -> query(6, i % 3, i)).toList();
        assertThat(queries.parallelStream()
                        .map(query -> ask(test, query).getPValue())
                        .toList())
                .isEqualTo(queries.stream()
                        .map(query -> ask(test, query).getPValue())
                        .toList());
    }

    @ParameterizedTest
    @EnumSource(names = {"CONDITIONING", "ALL", "NONE"})
    void tetradsFisherZOnTheCellsKeptIsOurFisherZ(DeletionRule rule) {
        DataSet data = Samples.table(6, 600, Mechanism.TRUNCATION, 6);
        IndependenceTest wrapped =
                new KeptCellsTest(data, rule, Untestable.KEEP, ALPHA, kept -> new IndTestFisherZ(kept, 0.5));
        IndependenceTest ours = ZeroDelTest.fisherZ(data, rule, ALPHA);
        for (int i = 0; i < 60; i++) {
            int[] query = query(6, i % 3, i);
            assertThat(ask(wrapped, query).getPValue())
                    .isCloseTo(ask(ours, query).getPValue(), within(1e-6));
            assertThat(ask(wrapped, query).isIndependent())
                    .isEqualTo(ask(ours, query).isIndependent());
        }
    }

    @Test
    void aWrappedScoreIsThatScoreOnTheRowsWhereTheOtherParentsAreNonZero() {
        DataSet data = Samples.table(6, 600, Mechanism.TRUNCATION, 7);
        Score wrapped = new KeptCellsScore(data, CONDITIONING, Untestable.KEEP, AdaptersTest::semBic);
        int[] rows = IntStream.range(0, 600)
                .filter(row -> data.getDouble(row, 2) != 0 && data.getDouble(row, 5) != 0)
                .toArray();
        int[] query = {0, 1, 2, 5};
        assertThat(gain(wrapped, query)).isCloseTo(gain(semBic(data.subsetRows(rows)), query), within(1e-8));
    }

    @ParameterizedTest
    @EnumSource
    void aQueryWithTooFewCellsFollowsTheUntestableRule(Untestable untestable) {
        DataSet data = DataSets.of(
                List.of("X", "Y", "Rare"),
                new double[][] {{1, 2, 3, 4, 5, 6, 7}, {2, 1, 5, 3, 8, 6, 9}, {0, 0, 1, 0, 2, 0, 0}});
        int[] query = {0, 1, 2};
        IndependenceTest test =
                new KeptCellsTest(data, CONDITIONING, untestable, ALPHA, kept -> new IndTestFisherZ(kept, ALPHA));
        double gain = gain(new KeptCellsScore(data, CONDITIONING, untestable, AdaptersTest::semBic), query);
        assertThat(ask(test, query).isIndependent()).isEqualTo(untestable == Untestable.REMOVE);
        assertThat(Math.signum(gain)).isEqualTo(untestable == Untestable.REMOVE ? -1 : 0);
    }

    @Test
    void duplicatedAndConstantGenesDoNotStopAWrappedTest() {
        double[][] values = Samples.table(3, 100, Mechanism.NONE, 8)
                .getDoubleData()
                .transpose()
                .toArray();
        double[] constant = new double[100];
        Arrays.fill(constant, 3);
        DataSet data = DataSets.of(
                List.of("X", "Y", "Z", "CopyOfZ", "Constant"),
                new double[][] {values[0], values[1], values[2], values[2], constant});
        IndependenceTest test =
                new KeptCellsTest(data, CONDITIONING, Untestable.KEEP, ALPHA, kept -> new IndTestFisherZ(kept, ALPHA));
        assertThat(ask(test, new int[] {0, 1, 2, 3, 4}).getPValue())
                .isEqualTo(ask(test, new int[] {0, 1, 2}).getPValue());
        assertThat(ask(test, new int[] {0, 2, 3}).isIndependent()).isFalse();
    }

    private static Graph run(String search, DataSet data, DeletionRule rule) throws InterruptedException {
        IndependenceTest test = ZeroDelTest.fisherZ(data, rule, ALPHA);
        Score score = ZeroDelScore.fisherZ(data, rule, 2);
        // The "stable" adjacency search has threads racing on one graph, and so no repeatable result.
        Pc pc = new Pc(test);
        pc.setStable(false);
        Fci fci = new Fci(test);
        fci.setStable(false);
        return switch (search) {
            case "pc" -> pc.search();
            case "fges" -> new Fges(score).search();
            case "fci" -> fci.search();
            default -> new GFci(test, score).search();
        };
    }

    private static Score semBic(DataSet data) {
        SemBicScore score = new SemBicScore(data, true);
        score.setPenaltyDiscount(2);
        return score;
    }

    /** x, y, and then {@code size} genes to condition on. */
    private static int[] query(int genes, int size, long seed) {
        List<Integer> order = IntStream.range(0, genes).boxed().collect(Collectors.toList());
        Collections.shuffle(order, new Random(seed));
        return order.stream().limit(size + 2L).mapToInt(gene -> gene).toArray();
    }

    private static IndependenceResult ask(IndependenceTest test, int[] query) {
        List<Node> nodes =
                Arrays.stream(query).mapToObj(test.getVariables()::get).toList();
        try {
            return test.checkIndependence(nodes.get(0), nodes.get(1), Set.copyOf(nodes.subList(2, nodes.size())));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static double gain(Score score, int[] query) {
        try {
            return score.localScoreDiff(query[0], query[1], Arrays.copyOfRange(query, 2, query.length));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
