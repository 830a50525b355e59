package org.zerodel.io.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zerodel.Model;
import org.zerodel.Options;
import org.zerodel.Result;
import org.zerodel.ZeroDel;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.prepare.ValueKind;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class FractionalCountsTest {
    private static final int GENES = 120;
    private static final int CELLS = 2000;
    private static final Workers WORKERS = new Workers(2);
    private static final List<String> NAMES =
            IntStream.range(0, GENES).mapToObj(gene -> "G" + gene).toList();
    private static final double[] DEPTHS =
            new Random(1).doubles(CELLS, -1, 1).map(Math::exp).toArray();
    private static final double[] LEVELS =
            new Random(2).doubles(GENES, -2, 2).map(Math::exp).toArray();
    private static final double[][] COUNTS = independentCounts();

    private interface Change {
        double of(double count, double expected, double depth, Random random);
    }

    private static Stream<Named<Change>> corrections() {
        return Stream.of(
                Named.of("SoupX at 2%", (count, expected, depth, random) -> Math.max(0, count - 0.02 * expected)),
                Named.of("SoupX at 10%", (count, expected, depth, random) -> Math.max(0, count - 0.1 * expected)),
                Named.of("SoupX at 25%", (count, expected, depth, random) -> Math.max(0, count - 0.25 * expected)),
                Named.of("DecontX", (count, expected, depth, random) -> count * random.nextDouble(0.65, 1)),
                Named.of(
                        "a few shared reads",
                        (count, expected, depth, random) -> count + (random.nextInt(500) == 0 ? 0.5 : 0)),
                Named.of(
                        "many shared reads",
                        (count, expected, depth, random) ->
                                count + (random.nextInt(4) == 0 ? random.nextDouble() : 0)));
    }

    private static Stream<Named<Change>> otherValues() {
        return Stream.of(
                Named.of(
                        "log-normalised, 1 decimal",
                        (count, expected, depth, random) -> Math.rint(10 * Math.log1p(count / depth)) / 10),
                Named.of(
                        "log-normalised at even depth",
                        (count, expected, depth, random) -> Math.log1p(count * random.nextDouble(1.4, 1.6))),
                Named.of("log2 of counts", (count, expected, depth, random) -> Math.log1p(count) / Math.log(2)),
                Named.of(
                        "log2 of corrected counts",
                        (count, expected, depth, random) ->
                                Math.log1p(count * random.nextDouble(0.9, 1)) / Math.log(2)),
                Named.of("scaled by cell and gene", (count, expected, depth, random) -> count / expected),
                Named.of("log-normal", (count, expected, depth, random) -> Math.exp(random.nextGaussian())),
                Named.of("in steps of a half", (count, expected, depth, random) -> Math.rint(2 * count / depth) / 2),
                Named.of("in steps of a quarter", (count, expected, depth, random) -> Math.rint(4 * count / depth) / 4),
                Named.of(
                        "half of the cells normalised",
                        (count, expected, depth, random) -> depth > 1 ? count : Math.log1p(count / depth)));
    }

    @ParameterizedTest
    @MethodSource("corrections")
    void correctedCountsAreCountsAndKeepTheirTotal(Change correction) {
        Dataset data = changed(correction);
        Dataset counts = CountRecovery.countsOf(data, WORKERS, Monitor.SILENT).orElseThrow();
        assertThat(ValueKind.of(data.matrix(), WORKERS)).isEqualTo(ValueKind.COUNTS);
        assertThat(Values.of(counts.matrix().column(0).values())).isEqualTo(Values.COUNTS);
        assertThat(total(counts) / total(data)).isCloseTo(1, within(0.005));
    }

    @ParameterizedTest
    @MethodSource("otherValues")
    void otherFractionsAreNot(Change change) {
        assertThat(FractionalCounts.areIn(changed(change).matrix())).isFalse();
    }

    @Test
    void aCellGetsTheSameCountsInAnyBlock() {
        Dataset data = changed(corrections().toList().get(1).getPayload());
        int[] block = IntStream.range(777, 1777).toArray();
        ExpressionMatrix ofAll = CountRecovery.countsOf(data, WORKERS, Monitor.SILENT)
                .orElseThrow()
                .selectCells(block)
                .matrix();
        ExpressionMatrix alone = CountRecovery.countsOf(data.selectCells(block), WORKERS, Monitor.SILENT)
                .orElseThrow()
                .matrix();
        for (int gene = 0; gene < GENES; gene++) {
            assertThat(alone.column(gene).values()).isEqualTo(ofAll.column(gene).values());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {CELLS, CELLS / 2})
    void independentGenesStayWithoutEdgesWholeOrInBlocks(int sample) {
        Result result = ZeroDel.infer(
                changed(corrections().toList().get(1).getPayload()).matrix(),
                Options.DEFAULT.withRanked(0).withSampleCells(sample));
        assertThat(result.model()).isEqualTo(Model.COUNTS);
        assertThat(result.network().edges()).isEmpty();
    }

    private static double total(Dataset data) {
        return Arrays.stream(data.matrix().cellTotals()).sum();
    }

    private static Dataset changed(Change change) {
        Random random = new Random(3);
        double[][] values = new double[GENES][CELLS];
        for (int gene = 0; gene < GENES; gene++) {
            for (int cell = 0; cell < CELLS; cell++) {
                values[gene][cell] = change.of(COUNTS[gene][cell], LEVELS[gene] * DEPTHS[cell], DEPTHS[cell], random);
            }
        }
        return Dataset.of(ExpressionMatrix.of(NAMES, values));
    }

    /** Poisson counts of log-normal rates, by the waiting times between events. */
    private static double[][] independentCounts() {
        Random random = new Random(4);
        double[][] counts = new double[GENES][CELLS];
        for (int gene = 0; gene < GENES; gene++) {
            for (int cell = 0; cell < CELLS; cell++) {
                double rate = LEVELS[gene] * DEPTHS[cell] * Math.exp(0.4 * random.nextGaussian());
                for (double time = random.nextExponential(); time < rate; time += random.nextExponential()) {
                    counts[gene][cell]++;
                }
            }
        }
        return counts;
    }
}
