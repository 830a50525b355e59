package org.zerodel.io.counts;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The expected values are the counts from which each input was made. */
class CountRecoveryTest {
    private static final int CELLS = 150;
    private static final Workers WORKERS = new Workers(2);

    enum Transform {
        LOG(Math::log1p),
        LOG_IN_FLOATS(x -> (float) Math.log(1f + (float) x)),
        LOG2(x -> Math.log1p(x) / Math.log(2)),
        LOG10(x -> Math.log10(1 + x)),
        NONE(x -> x);

        @SuppressWarnings("ImmutableEnumChecker")
        final DoubleUnaryOperator apply;

        Transform(DoubleUnaryOperator apply) {
            this.apply = apply;
        }
    }

    enum Storage {
        FLOAT,
        FIVE_DECIMALS,
        SIX_DIGITS;

        double round(double value) {
            return switch (this) {
                case FLOAT -> value;
                case FIVE_DECIMALS -> Math.rint(value * 1e5) / 1e5;
                case SIX_DIGITS -> new BigDecimal(value, new MathContext(6)).doubleValue();
            };
        }
    }

    @Property(tries = 60, seed = "1")
    void normalisedValuesOfSomeGenesGiveTheirCountsBack(
            @ForAll long seed,
            @ForAll Transform transform,
            @ForAll Storage storage,
            @ForAll @DoubleRange(min = 2, max = 5.9) double logTarget,
            @ForAll @IntRange(min = 60, max = 120) int kept) {
        double[][] counts = counts(120, 0, seed);
        double[][] values = map(scaled(counts, Math.pow(10, logTarget)), transform.apply.andThen(storage::round));
        assertThat(recovered(Arrays.copyOf(values, kept)).orElseThrow()).isDeepEqualTo(Arrays.copyOf(counts, kept));
    }

    @Property(tries = 60, seed = "1")
    void continuousValuesAreNeverCountsHoweverTheyAreRounded(
            @ForAll long seed,
            @ForAll Transform transform,
            @ForAll @IntRange(min = 1, max = 8) int decimals,
            @ForAll @IntRange(min = 2, max = 40) int genes) {
        Random random = new Random(seed);
        double step = Math.pow(10, -decimals);
        double[][] values = map(new double[genes][CELLS], unused -> {
            double value = transform.apply.applyAsDouble(Math.exp(1 + random.nextGaussian()));
            return random.nextBoolean() ? 0 : Math.rint(value / step) * step;
        });
        assertThat(recovered(values)).isEmpty();
    }

    @Test
    void cellsNeedNoCountOfOne() {
        double[][] counts = counts(40, 25, 1);
        assertThat(recovered(map(scaled(counts, 1e4), Math::log1p)).orElseThrow())
                .isDeepEqualTo(counts);
    }

    @Test
    void aFewGenesGiveCountsBackOnlyIfTheirCellsWereNotScaled() {
        double[][] counts = counts(120, 0, 1);
        double[][] few = Arrays.copyOf(counts, 4);
        assertThat(recovered(map(few, Math::log1p)).orElseThrow()).isDeepEqualTo(few);
        assertThat(recovered(Arrays.copyOf(map(scaled(counts, 1e4), Math::log1p), 4)))
                .isEmpty();
    }

    @Test
    void valuesThatWereDividedByGeneOrCentredOrRoundedCoarselyAreNoCounts() {
        double[][] counts = counts(120, 0, 1);
        double[][] perLength = IntStream.range(0, counts.length)
                .mapToObj(gene -> Arrays.stream(counts[gene])
                        .map(n -> n / (500 + 37.0 * gene))
                        .toArray())
                .toArray(double[][]::new);
        double[][] tpm = scaled(perLength, 1e6);
        double[][] logs = map(scaled(counts, 1e4), Math::log1p);
        for (double[][] values : List.of(
                tpm,
                map(tpm, Math::log1p),
                map(tpm, Math::rint),
                map(logs, x -> x - 1),
                map(logs, x -> Math.rint(10 * x) / 10),
                map(counts, x -> x / 2),
                map(counts, Math::signum))) {
            assertThat(recovered(values)).isEmpty();
        }
    }

    @Test
    void oneValueOffItsCountSpoilsTheMatrix() {
        double[][] values = map(scaled(counts(120, 0, 1), 1e4), Math::log1p);
        values[119][CELLS - 1] = 7.123;
        assertThat(recovered(values)).isEmpty();
    }

    private static Optional<double[][]> recovered(double[][] values) {
        List<String> genes =
                IntStream.range(0, values.length).mapToObj(gene -> "G" + gene).toList();
        return CountRecovery.countsOf(Dataset.of(ExpressionMatrix.of(genes, values)), WORKERS, Monitor.SILENT)
                .map(data -> IntStream.range(0, values.length)
                        .mapToObj(gene -> data.matrix().column(gene).values())
                        .map(column -> IntStream.range(0, CELLS)
                                .mapToDouble(cell -> column[cell])
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** Geometric counts from {@code least} on, at uneven depth. */
    private static double[][] counts(int genes, int least, long seed) {
        Random random = new Random(seed);
        double[] depths = random.doubles(CELLS, 0.7, 3).toArray();
        return random.doubles(genes, 0.3, 4).boxed().toList().stream()
                .map(level -> Arrays.stream(depths)
                        .map(depth -> least + Math.floor(depth * level * random.nextExponential()))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] scaled(double[][] counts, double target) {
        double[] totals = IntStream.range(0, CELLS)
                .mapToDouble(cell ->
                        Arrays.stream(counts).mapToDouble(gene -> gene[cell]).sum())
                .toArray();
        return Arrays.stream(counts)
                .map(gene -> IntStream.range(0, CELLS)
                        .mapToDouble(cell -> gene[cell] * target / totals[cell])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] map(double[][] values, DoubleUnaryOperator change) {
        return Arrays.stream(values)
                .map(gene -> Arrays.stream(gene).map(change).toArray())
                .toArray(double[][]::new);
    }
}
