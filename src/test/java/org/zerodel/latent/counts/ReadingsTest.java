package org.zerodel.latent.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.zerodel.Examples;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class ReadingsTest {
    private static final Workers WORKERS = new Workers(2);

    @Property(tries = 12, seed = "1")
    void theSparseProductIsTheCovarianceOfTheReadingsSpeltOut(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 90) int genes,
            @ForAll @IntRange(min = 40, max = 700) int cells,
            @ForAll @DoubleRange(min = 0.1, max = 20) double mean) {
        ExpressionMatrix matrix = matrixOf(Examples.counted(Examples.trueChain(genes, cells, seed), seed, mean, 1));
        List<String> batches =
                IntStream.range(0, cells).mapToObj(cell -> "b" + cell % 3).toList();
        double[] totals =
                Arrays.stream(matrix.cellTotals()).map(sum -> sum + 50).toArray();
        ReadingCovariance covariance =
                covarianceOf(new Counts(matrix, totals, true, Covariates.NONE.withCategorical("batch", batches)));
        Readings readings = covariance.readings();
        float[] first = readings.of(0);
        for (int gene = 1; gene < genes; gene++) {
            float[] other = readings.of(gene);
            double sum = IntStream.range(0, cells)
                    .mapToDouble(cell -> (double) first[cell] * other[cell])
                    .sum();
            double tolerance = 1e-3 * Math.sqrt(covariance.variance(0) * covariance.variance(gene));
            assertThat((double) covariance.between(0, gene))
                    .isCloseTo(sum / readings.degreesOfFreedom(), within(tolerance));
        }
    }

    /** The counts themselves correlate at under 0.4 where true expression does at 0.8. */
    @Test
    void theCovarianceIsTheCorrelationOfTrueExpression() {
        double[][] truth = Examples.trueChain(3, 60_000, 1);
        Arrays.setAll(truth[2], cell -> -truth[2][cell]);
        ReadingCovariance covariance = covarianceOf(evenDepth(Examples.counted(truth, 2, 1, 2)));
        assertThat(covariance.between(0, 1)).isCloseTo(0.8f, within(0.05f));
        assertThat(covariance.between(1, 2)).isCloseTo(-0.8f, within(0.05f));
        assertThat(covariance.between(0, 2)).isCloseTo(-0.64f, within(0.05f));
        assertThat(covariance.readings().depthSlope(0)).isCloseTo(1, within(0.04));
    }

    @Test
    void dropoutsAreToldFromTheZerosOfSampling() {
        double[][] counts = Examples.counted(Examples.trueChain(20, 4000, 1), 2, 3);
        assertThat(ExcessZeros.in(evenDepth(counts), WORKERS)).isFalse();
        SplittableRandom random = new SplittableRandom(3);
        Arrays.stream(counts).forEach(gene -> Arrays.setAll(gene, cell -> random.nextDouble() < 0.5 ? 0 : gene[cell]));
        assertThat(ExcessZeros.in(evenDepth(counts), WORKERS)).isTrue();
    }

    private static Counts evenDepth(double[][] counts) {
        ExpressionMatrix matrix = matrixOf(counts);
        return new Counts(matrix, matrix.cellTotals(), false, Covariates.NONE);
    }

    private static ExpressionMatrix matrixOf(double[][] counts) {
        return ExpressionMatrix.of(Examples.names(counts.length), counts);
    }

    private static ReadingCovariance covarianceOf(Counts counts) {
        return ReadingCovariance.of(new Readings(counts, WORKERS, Monitor.SILENT), WORKERS, Monitor.SILENT)
                .orElseThrow();
    }
}
