package org.zerodel.independence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.regression.Gaussian;

class FisherZTest {
    private static final int CELLS = 3000;

    /** Five genes in a chain with a spread near 1, a quarter of them zeros, in double precision. */
    private static double[][] genes(long seed, double mean) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] genes = new double[5][CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            double value = 0;
            for (double[] gene : genes) {
                value = 0.6 * value + 0.8 * random.nextGaussian();
                gene[cell] = random.nextDouble() < 0.25 ? 0 : mean + value;
            }
        }
        return genes;
    }

    private static FisherZ test(double[][] genes, DeletionRule rule) {
        List<String> names =
                IntStream.range(0, genes.length).mapToObj(gene -> "G" + gene).toList();
        return new FisherZ(ExpressionMatrix.of(names, genes), Covariates.NONE, rule);
    }

    /** Selects rows, then inverts Commons Math's correlation matrix. */
    @Property(tries = 120, seed = "1")
    void agreesWithAMatrixInverseUnderEveryRule(
            @ForAll long seed,
            @ForAll DeletionRule rule,
            @ForAll @IntRange(max = 3) int size,
            @ForAll boolean largeMean) {
        double[][] genes = genes(seed, largeMean ? 1000 : 0.5);
        int firstRequired = rule == DeletionRule.ALL ? 0 : rule == DeletionRule.NONE ? size + 2 : 2;
        double[][] rows = IntStream.range(0, CELLS)
                .mapToObj(cell -> IntStream.range(0, size + 2)
                        .mapToDouble(gene -> genes[gene][cell])
                        .toArray())
                .filter(row -> Arrays.stream(row, firstRequired, row.length).allMatch(value -> value != 0))
                .toArray(double[][]::new);
        RealMatrix inverse = MatrixUtils.inverse(new PearsonsCorrelation(rows).getCorrelationMatrix());
        double r = -inverse.getEntry(0, 1) / Math.sqrt(inverse.getEntry(0, 0) * inverse.getEntry(1, 1));

        TestResult result =
                test(genes, rule).test(0, 1, IntStream.range(2, size + 2).toArray());

        assertThat(result.cells()).isEqualTo(rows.length);
        assertThat(result.statistic())
                .isCloseTo(Math.sqrt(rows.length - size - 3) * Math.log((1 + r) / (1 - r)) / 2, within(0.001));
    }

    /** Expected values: 2 * scipy.stats.norm.sf(z). */
    @Example
    void tinyPValuesDoNotRoundToZero() {
        assertThat(Gaussian.pValue(10)).isCloseTo(1.523970604832105e-23, withinPercentage(1e-6));
        assertThat(Gaussian.pValue(-37)).isCloseTo(1.1451142445049154e-299, withinPercentage(1e-6));
        assertThat(Gaussian.zOf(1.523970604832105e-23)).isCloseTo(10, within(1e-4));
    }

    @Example
    void aCopiedConditioningGeneChangesNothing() {
        double[][] genes = genes(1, 0.5);
        genes[3] = genes[2];
        FisherZ test = test(genes, DeletionRule.CONDITIONING);
        assertThat(test.test(0, 1, 2, 3).statistic())
                .isCloseTo(test.test(0, 1, 2).statistic(), within(1e-9));
    }

    @Example
    void tooFewCellsOrAConstantGeneAreUntestableAndScoreZero() {
        double[][] genes = genes(2, 0.5);
        Arrays.fill(genes[2], 3, CELLS, 0);
        Arrays.fill(genes[3], 7);
        FisherZ test = test(genes, DeletionRule.CONDITIONING);

        assertThat(test.test(0, 1, 2).testable()).isFalse();
        assertThat(test.test(0, 3).testable()).isFalse();
        assertThat(new RescaledBic(test, 2, Untestable.KEEP).gain(0, 1, 2)).isZero();
        assertThat(new RescaledBic(test, 2, Untestable.REMOVE).gain(0, 1, 2)).isNegative();
    }
}
