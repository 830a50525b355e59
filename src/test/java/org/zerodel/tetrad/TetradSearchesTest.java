package org.zerodel.tetrad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.zerodel.search.SearchSettings.UNLIMITED;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.RescaledBic;
import org.zerodel.independence.Tally;
import org.zerodel.independence.TestResult;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.search.SearchSettings;
import org.zerodel.simulate.Mechanism;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class TetradSearchesTest {
    private static final ExpressionMatrix MATRIX =
            Samples.simulate(20, 3000, Mechanism.TRUNCATION, 1).observed();

    enum Search {
        PC,
        FGES;

        Network run(GeneTest test, SearchSettings settings) {
            return this == PC
                    ? TetradSearches.pc(test, settings)
                    : TetradSearches.fges(test, new RescaledBic(test, 2, settings.untestable()), settings);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theOrderOfGenesAndTheThreadsDoNotMatter(Search search) {
        ExpressionMatrix shuffled =
                MATRIX.selectGenes(IntStream.range(0, 20).map(i -> i * 7 % 20).toArray());
        SearchSettings threaded = new SearchSettings(
                0.05, UNLIMITED, Untestable.KEEP, PriorKnowledge.NONE, new Workers(4), Monitor.SILENT);
        Network first = search.run(fisherZ(MATRIX), settings(PriorKnowledge.NONE, UNLIMITED, Monitor.SILENT));
        Network second = search.run(fisherZ(shuffled), threaded);
        assertThat(Samples.skeleton(second)).isNotEmpty().isEqualTo(Samples.skeleton(first));
        assertThat(arrows(second)).containsExactlyInAnyOrderElementsOf(arrows(first));
    }

    @ParameterizedTest
    @EnumSource
    void knowledgeIsHonouredAndNothingIsPrinted(Search search) {
        PriorKnowledge knowledge = PriorKnowledge.NONE
                .withRegulators(20, 0, 1, 2, 3, 4, 5, 6, 7)
                .withRules(arc -> arc.to() == 0, List.of(new Arc(18, 19)));
        PrintStream out = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        Network network;
        try {
            network = search.run(fisherZ(MATRIX), settings(knowledge, UNLIMITED, Monitor.SILENT));
        } finally {
            System.setOut(out);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8)).isEmpty();
        assertThat(arrows(network)).contains("G19>G20").hasSizeGreaterThan(3);
        assertThat(network.edges()).allSatisfy(edge -> {
            int source = MATRIX.indexOf(edge.source()).orElseThrow();
            int target = MATRIX.indexOf(edge.target()).orElseThrow();
            assertThat(knowledge.allows(source, target)).isTrue();
            assertThat(edge.directed() || knowledge.allows(target, source)).isTrue();
        });
    }

    @ParameterizedTest
    @EnumSource
    void noTestIsDeeperThanTheLimit(Search search) {
        Tally tally = new Tally();
        Network unused = search.run(tally.counting(fisherZ(MATRIX)), settings(PriorKnowledge.NONE, 1, Monitor.SILENT));
        assertThat(tally.rows()).extracting(Tally.Row::size).containsExactly(0, 1);
    }

    @ParameterizedTest
    @EnumSource
    void aStopGivesTheNetworkSoFar(Search search) {
        AtomicLong steps = new AtomicLong();
        long limit = search == Search.PC ? 250 : 420;
        Monitor impatient = new Monitor() {
            @Override
            public void advance(long count) {
                steps.addAndGet(count);
            }

            @Override
            public boolean stopRequested() {
                return steps.get() >= limit;
            }
        };
        Network network = search.run(fisherZ(MATRIX), settings(PriorKnowledge.NONE, UNLIMITED, impatient));
        assertThat(network.partial()).isTrue();
        assertThat(network.edges()).isNotEmpty();
        assertThat(steps.get()).isEqualTo(limit);
    }

    @ParameterizedTest
    @EnumSource
    void aFailureInsideTheTestReachesTheCaller(Search search) {
        GeneTest failing = scripted(size -> {
            throw new ArithmeticException("broken");
        });
        assertThatThrownBy(() -> search.run(failing, settings(PriorKnowledge.NONE, UNLIMITED, Monitor.SILENT)))
                .isInstanceOf(ArithmeticException.class);
    }

    @Test
    void eachEdgeOfPcCarriesItsWeakestTest() {
        GeneTest test = scripted(size -> TestResult.ofStatistic(size == 0 ? -9 : -4, 100 - size));
        assertThat(TetradSearches.pc(test, settings(PriorKnowledge.NONE, UNLIMITED, Monitor.SILENT))
                        .edges())
                .hasSize(3)
                .extracting(Edge::weight, Edge::sign, Edge::cells)
                .containsOnly(tuple(4.0, -1, 99));
    }

    @ParameterizedTest
    @EnumSource
    void untestableQueriesKeepOrRemoveEdgesAsAsked(Untestable untestable) {
        GeneTest test = scripted(size -> size == 0 ? TestResult.ofStatistic(9, 100) : TestResult.untestable(2));
        SearchSettings settings =
                new SearchSettings(0.05, UNLIMITED, untestable, PriorKnowledge.NONE, new Workers(1), Monitor.SILENT);
        assertThat(TetradSearches.pc(test, settings).edges().size() == 3).isEqualTo(untestable == Untestable.KEEP);
    }

    @Test
    void kciSeesADependenceWithoutCorrelationAndRepeatsItself() {
        Random random = new Random(1);
        double[][] values = new double[3][1000];
        for (int cell = 0; cell < 1000; cell++) {
            values[0][cell] = random.nextGaussian();
            values[1][cell] = values[0][cell] * values[0][cell] + 0.3 * random.nextGaussian();
            values[2][cell] = cell % 3 == 0 ? random.nextGaussian() : 0;
        }
        ExpressionMatrix matrix = ExpressionMatrix.of(List.of("X", "Square", "MostlyZero"), values);
        GeneTest kci = new KciTest(matrix, Covariates.NONE, DeletionRule.CONDITIONING, 100, 7);
        assertThat(kci.test(0, 1).pValue()).isLessThan(1e-3);
        assertThat(kci.test(0, 2).pValue()).isGreaterThan(0.05);
        assertThat(kci.test(0, 1, 2)).isEqualTo(kci.test(1, 0, 2)).returns(100, TestResult::cells);
    }

    @Test
    void kciSeparatesTheEndsOfAChainOnlyWithDeletion() {
        Random random = new Random(2);
        double[][] values = new double[3][2000];
        for (int cell = 0; cell < 2000; cell++) {
            double middle = random.nextGaussian();
            values[0][cell] = middle + 0.5 * random.nextGaussian();
            values[1][cell] = middle + 0.5 * random.nextGaussian();
            values[2][cell] = random.nextBoolean() ? middle + 5 : 0;
        }
        ExpressionMatrix matrix = ExpressionMatrix.of(List.of("A", "C", "B"), values);
        assertThat(new KciTest(matrix, Covariates.NONE, DeletionRule.CONDITIONING, 0)
                        .test(0, 1, 2)
                        .pValue())
                .isGreaterThan(0.01);
        assertThat(new KciTest(matrix, Covariates.NONE, DeletionRule.NONE, 0)
                        .test(0, 1, 2)
                        .pValue())
                .isLessThan(1e-4);
    }

    private static GeneTest scripted(IntFunction<TestResult> bySize) {
        return new GeneTest() {
            @Override
            public ExpressionMatrix matrix() {
                return MATRIX.selectGenes(0, 1, 2);
            }

            @Override
            public Conditioned given(int... genes) {
                return (x, y) -> bySize.apply(genes.length);
            }
        };
    }

    private static List<String> arrows(Network network) {
        return network.edges().stream()
                .filter(Edge::directed)
                .map(edge -> edge.source() + ">" + edge.target())
                .toList();
    }

    private static GeneTest fisherZ(ExpressionMatrix matrix) {
        return new FisherZ(matrix, Covariates.NONE, DeletionRule.CONDITIONING);
    }

    private static SearchSettings settings(PriorKnowledge knowledge, int depth, Monitor monitor) {
        return new SearchSettings(0.05, depth, Untestable.KEEP, knowledge, new Workers(1), monitor);
    }
}
