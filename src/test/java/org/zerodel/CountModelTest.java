package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;

import edu.cmu.tetrad.data.Knowledge;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Tally;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Preparation;
import org.zerodel.support.Monitor;
import org.zerodel.tetrad.Knowledges;
import org.zerodel.tetrad.Samples;

/** What every search promises, under the count model. {@link ZeroDelTest} has the same for the dropout model. */
class CountModelTest {
    private static final int CELLS = 2000;
    private static final int GENES = 104;

    /** A chain of four genes, and enough unrelated ones to show each cell's depth. */
    private static final ExpressionMatrix CHAIN = matrixOf(chainAmongOthers());

    private static final Preparation FIRST_TEN =
            Preparation.DEFAULT.withGenes(new GeneList(Examples.names(10), "genes"));

    static Stream<Method> searches() {
        return Stream.of(Method.values()).filter(method -> !method.ranksPairs());
    }

    @ParameterizedTest
    @MethodSource("searches")
    void aChainIsFoundAndItsEdgesAreSure(Method method) {
        Result result = ZeroDel.infer(CHAIN, strict(method));
        assertThat(result.model()).isEqualTo(Model.COUNTS);
        assertThat(Samples.skeleton(result.network())).containsExactly("G000 G001", "G001 G002", "G002 G003");
        assertThat(result.network().edges()).allMatch(edge -> edge.sign() == 1 && result.qValue(edge) < 0.05);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("searches")
    void neitherGeneOrderNorThreadsChangeTheNetwork(Method method) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, GENES).boxed().toList());
        Collections.shuffle(order, new Random(1));
        ExpressionMatrix shuffled =
                CHAIN.selectGenes(order.stream().mapToInt(Integer::intValue).toArray());
        Options options = Options.DEFAULT.withMethod(method);
        assertThat(ZeroDel.infer(shuffled, options.withThreads(3)).network())
                .isEqualTo(ZeroDel.infer(CHAIN, options.withThreads(1)).network());
    }

    @ParameterizedTest
    @MethodSource("searches")
    void aCellTypeIsReportedAsAProgrammeAndMakesFewEdges(Method method) {
        double[][] truth = unrelated(GENES, CELLS);
        for (int gene = 0; gene < 40; gene++) {
            for (int cell = 0; cell < CELLS; cell++) {
                truth[gene][cell] += (cell + gene) % 2 == 0 ? 0.6 : -0.6;
            }
        }
        Result result = ZeroDel.infer(matrixOf(Examples.counted(truth, 1, 4)), Options.DEFAULT.withMethod(method));
        assertThat(result.programmes()).hasSize(1);
        // The type relates 780 pairs.
        assertThat(result.network().edges())
                .filteredOn(edge -> result.qValue(edge) < 0.05)
                .hasSizeLessThan(5);
    }

    @ParameterizedTest
    @MethodSource("searches")
    void onlyRegulatorsAreSources(Method method) {
        Preparation listed = FIRST_TEN.withRegulators(new GeneList(List.of("g002"), "regulators"));
        assertThat(ZeroDel.infer(CHAIN, strict(method).withPreparation(listed))
                        .network()
                        .edges())
                .isNotEmpty()
                .allMatch(edge -> edge.directed() && edge.source().equals("G002"));
    }

    @ParameterizedTest
    @MethodSource("searches")
    void tiersAndRequiredAndForbiddenEdgesAreHonoured(Method method) {
        Knowledge knowledge = new Knowledge(Examples.names(10));
        knowledge.setTier(0, List.of("G002", "G003"));
        knowledge.setTier(1, List.of("G000", "G001"));
        knowledge.setRequired("G008", "G007");
        knowledge.setForbidden("G002", "G003");
        knowledge.setForbidden("G003", "G002");
        Result result = ZeroDel.infer(
                CHAIN, strict(method).withKnowledge((genes, monitor) -> Knowledges.toPrior(knowledge, genes)));
        assertThat(result.network().edges().stream()
                        .filter(Edge::directed)
                        .map(edge -> edge.source() + ">" + edge.target()))
                .contains("G008>G007", "G002>G001");
        assertThat(Samples.skeleton(result.network())).doesNotContain("G002 G003");
    }

    @ParameterizedTest
    @MethodSource("searches")
    void aDepthOfZeroConditionsOnNoGene(Method method) {
        Result result = ZeroDel.infer(CHAIN, strict(method).withMaxDepth(0));
        assertThat(result.tests()).extracting(Tally.Row::size).isSubsetOf(0);
        assertThat(result.network().edges()).isNotEmpty();
    }

    @ParameterizedTest
    @MethodSource("searches")
    void awkwardGenesAreNamedAndTheRunGoesOn(Method method) {
        double[][] values = chainAmongOthers();
        values[3] = new double[CELLS];
        Arrays.fill(values[4], 7);
        values[5] = values[9];
        Arrays.setAll(values[6], cell -> values[6][cell] * 40_001);
        Arrays.setAll(values[7], cell -> cell % 3 == 0 ? 1 : 0);
        values[8][0] = 1e7;
        Result result = ZeroDel.infer(matrixOf(values), strict(method));
        assertThat(result.model()).isEqualTo(Model.COUNTS);
        assertThat(String.join("\n", result.warnings()))
                .contains("zero in every cell: G003", "constant value: G004", "G005 = G009");
        assertThat(Samples.skeleton(result.network())).contains("G000 G001", "G001 G002");
        assertThat(result.network().edges()).allMatch(edge -> Double.isFinite(edge.weight()));
    }

    @ParameterizedTest
    @MethodSource("searches")
    void twoGenesAreEnough(Method method) {
        Result result = ZeroDel.infer(CHAIN.selectGenes(0, 1), Options.DEFAULT.withMethod(method));
        assertThat(Samples.skeleton(result.network())).containsExactly("G000 G001");
    }

    @ParameterizedTest
    @MethodSource("searches")
    void aHandfulOfCellsGivesWarningsAndNoSureEdge(Method method) {
        for (int cells : new int[] {2, 3, 5, 12}) {
            // Tetrad's searches take minutes over a large graph in which no test can be run.
            for (int genes : method == Method.LOCAL ? new int[] {15, GENES} : new int[] {15}) {
                Result result = ZeroDel.infer(
                        matrixOf(Examples.counted(unrelated(genes, cells), 1, 20)),
                        Options.DEFAULT.withMethod(method).withMaxDepth(1));
                assertThat(result.warnings()).anyMatch(warning -> warning.contains("fewer cells (" + cells + ")"));
                assertThat(result.network().edges())
                        .as("%d cells, %d genes", cells, genes)
                        .noneMatch(edge -> result.qValue(edge) < 0.01);
            }
        }
    }

    @Test
    void aGeneThatNeverVariesCannotBeTestedAndSpoilsNoOtherTest() {
        double[][] values = chainAmongOthers();
        values[4] = new double[CELLS];
        GeneTest test = ZeroDel.prepare(
                        Dataset.of(matrixOf(values)),
                        Options.DEFAULT.withPreparation(Preparation.DEFAULT.withProtectedGenes(List.of("G004"))),
                        Monitor.SILENT)
                .test();
        assertThat(test.test(0, 4).testable()).isFalse();
        assertThat(test.test(0, 2, 4).pValue()).isLessThan(1e-10);
        assertThat(test.test(0, 2, 1).pValue()).isGreaterThan(0.001);
    }

    @ParameterizedTest
    @MethodSource("searches")
    void aTimeLimitThatHasPassedGivesAPartialResult(Method method) {
        Result result = ZeroDel.infer(CHAIN, strict(method).withTimeLimit(Duration.ofNanos(1)));
        assertThat(result.partial()).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("partial"));
    }

    @ParameterizedTest
    @MethodSource("searches")
    void aStopDuringTheFitGivesAPartialResult(Method method) {
        for (int rounds : new int[] {0, 1, 3, 5}) {
            Result result = ZeroDel.infer(Dataset.of(CHAIN), strict(method), stoppingIn("Fitting the network", rounds));
            assertThat(result.partial()).as("after %d rounds", rounds).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("searches")
    void theBootstrapFindsFirmEdgesAgainAndCanBeStopped(Method method) {
        Result result = ZeroDel.infer(Dataset.of(CHAIN), strict(method).withBootstrap(50), stoppingIn("Bootstrap", 3));
        assertThat(result.network().partial()).isFalse();
        assertThat(result.bootstrapSamples()).isEqualTo(3);
        assertThat(result.network().edges())
                .isNotEmpty()
                .allMatch(edge -> result.frequency(edge).orElseThrow() > 0.5);
    }

    @Test
    void eachGroupGetsItsOwnNetwork() {
        double[][] truth = unrelated(GENES, 1200);
        System.arraycopy(Examples.trueChain(2, 1200, 6), 0, truth, 0, 2);
        Arrays.setAll(truth[1], cell -> truth[1][cell] * (cell < 600 ? 1 : -1));
        List<String> types = IntStream.range(0, 1200)
                .mapToObj(cell -> cell < 600 ? "up" : "down")
                .toList();
        Dataset data = Dataset.of(matrixOf(Examples.counted(truth, 1, 5)))
                .withCellTable(new CellTable(Map.of("type", types), Set.of()));
        Map<String, Result> results = ZeroDel.inferByGroup(data, "type", strict(Method.LOCAL), Monitor.SILENT);
        assertThat(results.values()).extracting(Result::model).containsOnly(Model.COUNTS);
        assertThat(results.get("up").network().edges()).extracting(Edge::sign).containsExactly(1);
        assertThat(results.get("down").network().edges()).extracting(Edge::sign).containsExactly(-1);
    }

    @Test
    void anEmptyNetworkIsNotBlamedOnDeletion() {
        Result result = ZeroDel.infer(CHAIN.selectGenes(0, 50), Options.DEFAULT.withAlpha(0.001));
        assertThat(String.join("\n", result.warnings()))
                .contains("The network is empty. No two genes are related beyond chance")
                .doesNotContain("deletion");
    }

    private static Monitor stoppingIn(String stage, int steps) {
        return new Monitor() {
            private final AtomicInteger done = new AtomicInteger(-1);
            private volatile boolean counting;

            @Override
            public void stage(String name, long length) {
                counting = name.equals(stage);
                if (counting) {
                    done.set(0);
                }
            }

            @Override
            public void advance(long by) {
                done.addAndGet(counting ? (int) by : 0);
            }

            @Override
            public boolean stopRequested() {
                return done.get() >= steps;
            }
        };
    }

    private static Options strict(Method method) {
        return Options.DEFAULT.withMethod(method).withAlpha(0.001).withPreparation(FIRST_TEN);
    }

    private static double[][] chainAmongOthers() {
        double[][] truth = unrelated(GENES, CELLS);
        System.arraycopy(Examples.trueChain(4, CELLS, 1), 0, truth, 0, 4);
        return Examples.counted(truth, 1, 8);
    }

    private static double[][] unrelated(int genes, int cells) {
        return IntStream.range(0, genes)
                .mapToObj(gene -> Examples.trueChain(1, cells, 100 + gene)[0])
                .toArray(double[][]::new);
    }

    private static ExpressionMatrix matrixOf(double[][] values) {
        return ExpressionMatrix.of(Examples.names(values.length), values);
    }
}
