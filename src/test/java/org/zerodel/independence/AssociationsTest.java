package org.zerodel.independence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.zerodel.latent.dropout.Forecast;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.Values;
import org.zerodel.support.IntSets;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class AssociationsTest {
    private static final Workers WORKERS = Workers.all();
    private static final SimulationSpec SPEC =
            SimulationSpec.DEFAULT.withGenes(40).withCells(20_000).withSeed(71);

    private static CalibratedTest test(ExpressionMatrix matrix) {
        return CalibratedTest.of(matrix, Covariates.NONE, DeletionRule.AUTO, WORKERS, Monitor.SILENT);
    }

    private static double pearson(ExpressionMatrix matrix, int a, int b) {
        float[] first = matrix.column(a).values();
        float[] second = matrix.column(b).values();
        return new PearsonsCorrelation()
                .correlation(
                        IntStream.range(0, first.length)
                                .mapToDouble(i -> first[i])
                                .toArray(),
                        IntStream.range(0, first.length)
                                .mapToDouble(i -> second[i])
                                .toArray());
    }

    /** A normal variable cut at its median has halves 2√(2/π) apart, each with a spread of √(1 - 2/π). */
    @ParameterizedTest
    @CsvSource({"FIXED, 0", "TRUNCATION, 2.647"})
    void zerosAreLearntToLieWhereTheLostValuesDo(Mechanism dropout, double gap) {
        assertThat(test(Simulator.run(SPEC.withDropout(dropout), WORKERS).observed())
                        .zeroWeights())
                .hasSize(40)
                .allSatisfy(zeros -> assertThat(zeros.gap()).isCloseTo(gap, within(0.2)));
    }

    @ParameterizedTest
    @EnumSource(names = {"FIXED", "TRUNCATION", "LOGISTIC"})
    void correlationsAreThoseOfTheDataBeforeDropout(Mechanism dropout) {
        SimulatedData data = Simulator.run(SPEC.withDropout(dropout), WORKERS);
        assertCorrelations(data, data.oracle(), 0.02);
    }

    @Test
    void correlationsOfCountsAreThoseOfLogExpressionBeforePoissonNoise() {
        SimulationSpec spec = SPEC.withDropout(Mechanism.NONE).withDepthSpread(0);
        assertCorrelations(
                Simulator.run(spec.withValues(Values.COUNTS), WORKERS),
                Simulator.run(spec, WORKERS).oracle(),
                0.05);
    }

    private static void assertCorrelations(SimulatedData data, ExpressionMatrix truth, double meanError) {
        Associations pairs = test(data.observed()).learnt().orElseThrow();
        assertThat(data.dag().stream()
                        .mapToDouble(arc ->
                                Math.abs(pairs.between(arc.from(), arc.to()).correlation()
                                        - pearson(truth, arc.from(), arc.to())))
                        .average()
                        .orElseThrow())
                .isLessThan(meanError);
    }

    @Test
    void withoutZerosAForecastIsThePartialCorrelation() {
        ExpressionMatrix matrix = Simulator.run(SPEC.withDropout(Mechanism.NONE).withDegree(6), WORKERS)
                .observed();
        FisherZ test = new FisherZ(matrix, Covariates.NONE, DeletionRule.NONE);
        Associations pairs = test.associations(PriorKnowledge.NONE, WORKERS, Monitor.SILENT);
        for (int x = 0; x < 30; x++) {
            int[] given = {x + 2, x + 5, x + 9};
            assertThat(Forecast.of(pairs, x, x + 1, given).correlation())
                    .isCloseTo(test.test(x, x + 1, given).correlation(), within(1e-3));
        }
    }

    @Test
    void theScreenFindsEveryClearPairThatHoldsARegulatorAndNoOtherPair() {
        SimulatedData data = Simulator.run(SPEC.withGenes(300).withCells(1500), WORKERS);
        int[] regulators = IntStream.range(0, 300).filter(gene -> gene % 2 == 1).toArray();
        FisherZ test = new FisherZ(data.observed(), Covariates.NONE, DeletionRule.CONDITIONING);
        Associations pairs =
                test.associations(PriorKnowledge.NONE.withRegulators(300, regulators), WORKERS, Monitor.SILENT);

        int clear = 0;
        for (Arc arc : data.dag()) {
            if (Math.abs(test.test(arc.from(), arc.to()).statistic()) > 4) {
                clear++;
                assertThat(IntSets.contains(pairs.candidates(arc.from()), arc.to()))
                        .isEqualTo(arc.from() % 2 == 1 || arc.to() % 2 == 1);
            }
        }
        assertThat(clear).isGreaterThan(300);
        assertThat(Arrays.stream(pairs.candidates(0))).isNotEmpty().allMatch(gene -> gene % 2 == 1);
    }
}
