package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Preparation;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Planted truths and awkward input. test_pseudotime.py checks the scores themselves against numpy. */
class PseudotimeTest {
    private static final Options TIMED = Options.DEFAULT.withPseudotime(List.of("time"));

    private static ExpressionMatrix matrixOf(double[][] values) {
        return ExpressionMatrix.of(Examples.names(values.length), values);
    }

    private static Dataset timed(ExpressionMatrix matrix, IntFunction<Object> time) {
        List<String> labels = IntStream.range(0, matrix.cellCount())
                .mapToObj(cell -> time.apply(cell).toString())
                .toList();
        return Dataset.of(matrix).withCellTable(new CellTable(Map.of("time", labels), Set.of()));
    }

    private static Result infer(double[][] values, Options options) {
        return ZeroDel.infer(timed(matrixOf(values), cell -> cell), options, Monitor.SILENT);
    }

    private static double[][] withDropout(double[][] values, SplittableRandom random) {
        return Arrays.stream(values)
                .map(gene -> Arrays.stream(gene)
                        .map(value -> random.nextDouble() < 0.1 ? 0 : value)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The second gene drives the first, so that neither the order of the genes nor a tie can point the right way. */
    private static void assertSecondLeads(Result result, int sign) {
        Edge best = result.network().edges().getFirst();
        assertThat(List.of(best.source(), best.target(), best.directed(), best.sign()))
                .containsExactly("G001", "G000", true, sign);
    }

    /** The first gene is the second, turned over and 5 cells later. The third is noise. */
    private static double[][] echo(double memory, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] values = new double[3][500];
        double state = 0;
        for (int cell = 0; cell < 500; cell++) {
            state = memory * state + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            values[1][cell] = 6 + state;
            values[0][cell] = 12 - (cell < 5 ? 6 : values[1][cell - 5]) + 0.2 * random.nextGaussian();
            values[2][cell] = 6 + random.nextGaussian();
        }
        return withDropout(values, random);
    }

    @Property(tries = 10, seed = "1")
    void leapFindsAPlantedLag(@ForAll long seed) {
        assertSecondLeads(infer(echo(0.7, seed), TIMED.withMethod(Method.LEAP)), -1);
    }

    @Property(tries = 3, seed = "2")
    void scribeFindsAPlantedLag(@ForAll long seed) {
        assertSecondLeads(infer(echo(0.3, seed), TIMED.withMethod(Method.SCRIBE).withDeletion(DeletionRule.ALL)), -1);
    }

    /** The regulator rises in two jumps, and its target does so one bin later. */
    @Property(tries = 10, seed = "3")
    void sinceritiesFindsAPlantedLag(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] level = {1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
        double[][] values = new double[2][1000];
        for (int cell = 0; cell < 1000; cell++) {
            values[0][cell] = 3 + level[cell / 100] + 0.3 * random.nextGaussian();
            values[1][cell] = 3 + level[cell / 100 + 1] + 0.3 * random.nextGaussian();
        }
        Result result = infer(withDropout(values, random), TIMED.withMethod(Method.SINCERITIES));
        assertSecondLeads(result, 1);
    }

    /** dx/dt = -x and dy/dt = 4x - 3y, from x = 5 and y = 0. */
    @Property(tries = 3, seed = "4")
    void scodeRecoversAPlantedEquation(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] values = new double[2][200];
        for (int cell = 0; cell < 200; cell++) {
            double time = cell / 199.0;
            values[1][cell] = 5 * Math.exp(-time) + 0.01 * random.nextGaussian();
            values[0][cell] = 10 * (Math.exp(-time) - Math.exp(-3 * time)) + 0.01 * random.nextGaussian();
        }
        Result result = infer(
                withDropout(values, random), TIMED.withMethod(Method.SCODE).with("exponentials", "2"));
        assertSecondLeads(result, 1);
        assertThat(result.network().edges().getFirst().weight()).isBetween(3.6, 4.4);
    }

    /** A wave in the second gene, which the first follows by this phase. */
    private static double[][] wave(double phase, int sign, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] values = new double[2][600];
        for (int cell = 0; cell < 600; cell++) {
            values[1][cell] = 4 + Math.sin(cell / 100.0) + 0.3 * random.nextGaussian();
            values[0][cell] = 4 + sign * Math.sin(cell / 100.0 - phase) + 0.3 * random.nextGaussian();
        }
        return withDropout(values, random);
    }

    @Property(tries = 10, seed = "5")
    void theDefaultSearchPointsFromTheGeneThatMovesFirst(@ForAll long seed, @ForAll boolean activates) {
        double[][] values = wave(0.8, activates ? 1 : -1, seed);
        assertSecondLeads(infer(values, TIMED), activates ? 1 : -1);
        assertThat(infer(values, Options.DEFAULT).network().edges())
                .singleElement()
                .matches(edge -> !edge.directed());
    }

    @Test
    void theCountModelGetsArrowsToo() {
        double[][] logs = new double[2][600];
        Arrays.setAll(logs[0], cell -> Math.sqrt(2) * Math.sin(cell / 100.0 - 0.8));
        Arrays.setAll(logs[1], cell -> Math.sqrt(2) * Math.sin(cell / 100.0));
        Result result = infer(Examples.counted(logs, 1, 10), TIMED.withModel(Model.COUNTS));
        assertSecondLeads(result, 1);
        assertThat(result.notes()).contains("Pseudotime gave an arrow to 1 of 1 undirected edge.");
    }

    /** Two standard errors give 5% or less, and 8 of 40 would then be a one in a thousand chance. */
    @Test
    void genesThatMoveTogetherSeldomGetAnArrow() {
        assertThat(IntStream.range(0, 40)
                        .filter(seed -> infer(wave(0, 1, seed), TIMED)
                                .network()
                                .edges()
                                .getFirst()
                                .directed()))
                .hasSizeLessThan(8);
    }

    @ParameterizedTest
    @EnumSource(from = "LEAP", to = "SCODE")
    void theRankingDependsNeitherOnThreadsNorOnTheOrderOfGenes(Method method) {
        ExpressionMatrix matrix = matrixOf(Examples.chain(4, 200, 1));
        Options options = TIMED.withMethod(method);
        assertThat(ZeroDel.infer(
                                timed(matrix.selectGenes(2, 0, 3, 1), cell -> cell / 3),
                                options.withThreads(3),
                                Monitor.SILENT)
                        .network())
                .isEqualTo(ZeroDel.infer(timed(matrix, cell -> cell / 3), options.withThreads(1), Monitor.SILENT)
                        .network())
                .matches(network -> !network.edges().isEmpty());
    }

    @ParameterizedTest
    @EnumSource(from = "LEAP", to = "SCODE")
    void onlyRegulatorsAreSources(Method method) {
        Preparation listed = Preparation.DEFAULT.withRegulators(new GeneList(List.of("G001"), "regulators"));
        Result result = infer(echo(0.7, 1), TIMED.withMethod(method).withPreparation(listed));
        assertThat(Stream.concat(result.network().edges().stream(), result.network().nearMisses().stream()))
                .isNotEmpty()
                .allMatch(edge -> edge.directed() && edge.source().equals("G001"));
    }

    @ParameterizedTest
    @EnumSource(from = "LEAP", to = "SCODE")
    void aTimeLimitThatHasPassedGivesAPartialResult(Method method) {
        assertThat(infer(echo(0, 1), TIMED.withMethod(method).withTimeLimit(Duration.ofNanos(1)))
                        .partial())
                .isTrue();
    }

    @Test
    void tiesInfiniteTimesAndCellsWithoutOneAreReported() {
        List<String> odd = List.of("inf", "-Inf", "NA", "", "9", "9.0");
        Dataset data = timed(matrixOf(echo(0, 1)), cell -> cell < odd.size() ? odd.get(cell) : 100 + cell);
        Result result =
                ZeroDel.infer(data, TIMED.withMethod(Method.LEAP).withDeletion(DeletionRule.NONE), Monitor.SILENT);
        assertThat(String.join("\n", result.warnings())).contains("infinite in 2 cells", "no pseudotime for 4 cells");
        assertThat(String.join("\n", result.notes())).contains("has 496 cells. Of these, 2 share their time");
        assertThat(result.network().edges()).isNotEmpty().allMatch(edge -> edge.cells() == 496);
    }

    @Test
    void aShortTrajectoryIsLeftOutAndTheOthersRun() {
        Dataset data = timed(matrixOf(echo(0.7, 1)), cell -> cell);
        Map<String, List<String>> columns = new HashMap<>(data.cellTable().columns());
        columns.put(
                "stub",
                IntStream.range(0, 500)
                        .mapToObj(cell -> cell < 7 ? "" + cell : "")
                        .toList());
        Options options = TIMED.withMethod(Method.LEAP);
        Result result = ZeroDel.infer(
                data.withCellTable(new CellTable(columns, Set.of())),
                options.withPseudotime(List.of("stub", "time")),
                Monitor.SILENT);
        assertThat(result.warnings()).contains("Left out the trajectory stub: it has 7 cells, and needs 20.");
        assertThat(result.network())
                .isEqualTo(ZeroDel.infer(data, options, Monitor.SILENT).network());
    }

    @Test
    void whatNoMethodCanUseIsRefusedWithItsCause() {
        ExpressionMatrix matrix = matrixOf(Examples.chain(20, 200, 1));
        Options leap = TIMED.withMethod(Method.LEAP);
        assertRefused(timed(matrix, cell -> cell), TIMED.withMethod(Method.SCODE), "list-wise deletion leaves");
        assertRefused(timed(matrix, cell -> cell / 50), TIMED.withMethod(Method.SINCERITIES), "only 4 bins");
        assertRefused(
                timed(matrix, cell -> cell), TIMED.withMethod(Method.SCRIBE).withBootstrap(2), "drawn twice");
        assertRefused(timed(matrix, cell -> 1), leap, "all its cells have the same time");
        assertRefused(timed(matrix, cell -> "NA"), leap, "No cell has a finite pseudotime");
        assertRefused(timed(matrix, cell -> cell == 2 ? "late" : cell), leap, "of cell 3 is \"late\"");
        assertRefused(Dataset.of(matrix), Options.DEFAULT.withMethod(Method.LEAP), "needs the cells' times");
    }

    private static void assertRefused(Dataset data, Options options, String cause) {
        assertThatThrownBy(() -> ZeroDel.infer(data, options, Monitor.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
