package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.network.Edge;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Preparation;
import org.zerodel.search.QValues;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

class ZeroDelTest {
    private static final ExpressionMatrix CHAIN = matrixOf(Examples.chain(4, 3000, 1));
    private static final Options STRICT = Options.DEFAULT.withAlpha(0.001);

    @Test
    void aChainIsFoundDespiteDropout() {
        assertThat(pairs(ZeroDel.infer(CHAIN, STRICT)))
                .containsExactlyInAnyOrder("G000 G001", "G001 G002", "G002 G003");
    }

    @Test
    void withoutDeletionTheChainGainsFalseEdges() {
        Options baseline = STRICT.withTest(TestKind.FISHER_Z).withDeletion(DeletionRule.NONE);
        assertThat(pairs(ZeroDel.infer(CHAIN, baseline))).contains("G000 G002", "G001 G003");
    }

    @Property(tries = 20, seed = "1")
    void neitherGeneOrderNorThreadsChangeTheNetwork(@ForAll Method method, @ForAll long seed) {
        Assume.that(!method.needsPseudotime());
        ExpressionMatrix matrix = matrixOf(Examples.chain(8, 300, seed));
        List<Integer> order = new ArrayList<>(IntStream.range(0, 8).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        ExpressionMatrix shuffled =
                matrix.selectGenes(order.stream().mapToInt(Integer::intValue).toArray());
        Options options = Options.DEFAULT.withMethod(method);
        assertThat(ZeroDel.infer(shuffled, options.withThreads(3)).network())
                .isEqualTo(ZeroDel.infer(matrix, options.withThreads(1)).network());
    }

    @Test
    void theAutomaticRuleIsThePapersForATestThatCannotWeighZeros() {
        assertThat(Options.DEFAULT.deletion()).isEqualTo(DeletionRule.AUTO);
        assertThat(Options.DEFAULT.withTest(TestKind.FISHER_Z).deletion()).isEqualTo(DeletionRule.CONDITIONING);
        assertThat(Options.DEFAULT
                        .withDeletion(DeletionRule.ALL)
                        .withTest(TestKind.KCI)
                        .deletion())
                .isEqualTo(DeletionRule.ALL);
    }

    @ParameterizedTest
    @EnumSource(from = "LOCAL", to = "PIDC")
    void onlyRegulatorsAreSources(Method method) {
        Preparation listed = Preparation.DEFAULT.withRegulators(new GeneList(List.of("g002"), "regulators"));
        Result result = ZeroDel.infer(CHAIN, STRICT.withMethod(method).withPreparation(listed));
        assertThat(result.network().edges())
                .isNotEmpty()
                .allMatch(edge -> edge.directed() && edge.source().equals("G002"));
    }

    @ParameterizedTest
    @EnumSource(from = "LOCAL", to = "PIDC")
    void awkwardGenesAreNamedAndTheRunGoesOn(Method method) {
        double[][] values = Arrays.copyOf(Examples.chain(3, 400, 2), 7);
        values[3] = new double[400];
        values[4] = Arrays.stream(values[3]).map(zero -> 7).toArray();
        values[5] = values[0];
        values[6] = Arrays.stream(values[1]).map(value -> -2 * value).toArray();
        Result result = ZeroDel.infer(matrixOf(values), Options.DEFAULT.withMethod(method));
        assertThat(String.join("\n", result.warnings()))
                .contains("zero in every cell: G003", "constant value: G004", "G000 = G005", "G001 = G006");
        assertThat(result.network().edges()).allMatch(edge -> Double.isFinite(edge.weight()));
    }

    @ParameterizedTest
    @EnumSource(from = "LOCAL", to = "PIDC")
    void fewerCellsThanGenesIsAWarning(Method method) {
        Result result = ZeroDel.infer(
                matrixOf(Examples.chain(18, 14, 3)),
                Options.DEFAULT.withMethod(method).withMaxDepth(2));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("fewer cells (14) than genes (18)"));
    }

    @Test
    void pcEndsThoughTooFewCellsLeaveEveryEdgeStanding() {
        Result result = ZeroDel.infer(
                matrixOf(Examples.chain(40, 8, 3)),
                Options.DEFAULT.withMethod(Method.PC).withTimeLimit(Duration.ofMinutes(2)));
        assertThat(result.partial()).isFalse();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("PC went no deeper than 1"));
    }

    @Test
    void dataWithoutZerosAndAnEmptyNetworkAreBothExplained() {
        Random random = new Random(4);
        double[][] noise = {random.doubles(40).toArray(), random.doubles(40).toArray()};
        assertThat(String.join("\n", ZeroDel.infer(matrixOf(noise), STRICT).warnings()))
                .contains("no zeros, so deletion cannot help", "The network is empty", "too few cells: 40");
    }

    @Test
    void bootstrapTellsFirmEdgesFromChanceOnesAndRepeats() {
        double[][] values = Arrays.copyOf(Examples.chain(2, 600, 5), 12);
        IntStream.range(2, 12).forEach(gene -> values[gene] = Examples.chain(1, 600, 100 + gene)[0]);
        Options options = Options.DEFAULT.withMethod(Method.PC).withAlpha(0.2).withBootstrap(20);
        Result result = ZeroDel.infer(matrixOf(values), options);
        List<Double> frequencies = frequencies(result);
        assertThat(frequencies.getFirst()).isEqualTo(1);
        assertThat(frequencies.getLast()).isBetween(0.05, 0.8);
        assertThat(frequencies(ZeroDel.infer(matrixOf(values), options.withThreads(1))))
                .isEqualTo(frequencies);
        assertThat(frequencies(ZeroDel.infer(matrixOf(values), options.withSeed(1))))
                .isNotEqualTo(frequencies);
    }

    @Test
    void aStopDuringTheBootstrapKeepsTheWholeNetwork() {
        Monitor stopsAfterTwoSamples = new Monitor() {
            private volatile boolean sampling;
            private volatile long done;

            @Override
            public void stage(String name, long steps) {
                sampling = name.equals("Bootstrap");
            }

            @Override
            public synchronized void advance(long steps) {
                done = sampling ? done + steps : 0;
            }

            @Override
            public boolean stopRequested() {
                return done >= 2;
            }
        };
        Result result = ZeroDel.infer(Dataset.of(CHAIN), STRICT.withBootstrap(50), stopsAfterTwoSamples);
        assertThat(result.partial()).isTrue();
        assertThat(result.network().partial()).isFalse();
        assertThat(result.bootstrapSamples()).isEqualTo(2);
        assertThat(frequencies(result)).containsOnly(1.0);
    }

    @ParameterizedTest
    @EnumSource(from = "LOCAL", to = "PIDC")
    void aTimeLimitThatHasPassedGivesAPartialResult(Method method) {
        Result result = ZeroDel.infer(CHAIN, Options.DEFAULT.withMethod(method).withTimeLimit(Duration.ofNanos(1)));
        assertThat(result.partial()).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("partial"));
    }

    @Test
    void eachGroupGetsItsOwnNetworkAndAHopelessOneIsLeftOut() {
        double[][] values = Examples.chain(2, 1220, 6);
        List<String> types = new ArrayList<>();
        for (int cell = 0; cell < 1220; cell++) {
            types.add(cell < 600 ? "up" : cell < 1200 ? "down" : "silent");
            values[1][cell] *= cell < 600 ? 1 : cell < 1200 ? -1 : 0;
        }
        Dataset data = Dataset.of(matrixOf(values)).withCellTable(new CellTable(Map.of("type", types), Set.of()));
        Journal journal = new Journal(Monitor.SILENT);
        Map<String, Result> results = ZeroDel.inferByGroup(data, "type", STRICT, journal);
        assertThat(results).containsOnlyKeys("up", "down");
        assertThat(results.get("up").network().edges()).extracting(Edge::sign).containsExactly(1);
        assertThat(results.get("down").network().edges()).extracting(Edge::sign).containsExactly(-1);
        assertThat(journal.warnings()).anyMatch(warning -> warning.startsWith("Left out the group silent."));
    }

    /** By the definition: the least p * 10 / rank at this rank or a later one. */
    @Test
    void falseDiscoveryRatesCountThePairsThatAreNoEdges() {
        double[] p = {0.001, 0.004, 0.005, 0.3, Double.NaN};
        List<Edge> edges = Arrays.stream(p)
                .mapToObj(value -> new Edge("a", "b" + value, true, 1, 1, value, 9))
                .toList();
        QValues qValues = QValues.benjaminiHochberg(edges, 10);
        assertThat(edges.stream().limit(4).mapToDouble(qValues::of).toArray())
                .containsExactly(new double[] {0.01, 0.05 / 3, 0.05 / 3, 0.75}, within(1e-12));
        assertThat(qValues.of(edges.getLast())).isNaN();
        assertThat(qValues.of(new Edge("a", "no edge", true, 1, 1, p[0], 9))).isNaN();
        assertThat(PriorKnowledge.NONE.withRegulators(5, 0, 3).candidatePairs(5))
                .isEqualTo(7);
    }

    @Test
    void preparedDataLetsGoOfTheCountsAsRead() {
        List<WeakReference<GeneColumn>> raw = new ArrayList<>();
        ZeroDel analysis = prepareCounts(raw);
        for (int attempt = 0; attempt < 10 && raw.getFirst().get() != null; attempt++) {
            System.gc();
        }
        assertThat(raw.getFirst().get()).isNull();
        assertThat(analysis.infer().cells()).isEqualTo(4);
    }

    @Test
    void anOptionOutOfRangeIsRefusedWithItsValueAndBound() {
        assertThatThrownBy(() -> Options.DEFAULT.withAlpha(5))
                .isInstanceOf(InputException.class)
                .hasMessage("--alpha must lie between 0 and 1, but is 5.0.");
        assertThatThrownBy(() -> Options.DEFAULT.withPenalty(Double.NaN)).isInstanceOf(InputException.class);
    }

    private static ZeroDel prepareCounts(List<WeakReference<GeneColumn>> raw) {
        ExpressionMatrix counts = matrixOf(new double[][] {{0, 1, 2, 3}, {5, 0, 1, 1}});
        raw.add(new WeakReference<>(counts.column(0)));
        return ZeroDel.prepare(Dataset.of(counts), Options.DEFAULT.withModel(Model.DROPOUT), Monitor.SILENT);
    }

    private static ExpressionMatrix matrixOf(double[][] values) {
        return ExpressionMatrix.of(Examples.names(values.length), values);
    }

    private static List<Double> frequencies(Result result) {
        return result.network().edges().stream()
                .map(edge -> result.frequency(edge).orElseThrow())
                .toList();
    }

    private static List<String> pairs(Result result) {
        return result.network().edges().stream()
                .map(edge -> edge.source().compareTo(edge.target()) < 0
                        ? edge.source() + " " + edge.target()
                        : edge.target() + " " + edge.source())
                .toList();
    }
}
