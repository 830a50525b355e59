package org.zerodel.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zerodel.check.PairFinding.Status;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.Values;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class DropoutCheckTest {
    private static final Workers ONE = new Workers(1);
    private static final SimulationSpec SPEC =
            SimulationSpec.DEFAULT.withGenes(8).withDegree(2).withCells(4000);

    private static DropoutCheck check(ExpressionMatrix matrix) {
        return DropoutCheck.run(matrix, Covariates.NONE, 0.01, 3, ONE, Monitor.SILENT);
    }

    @Test
    void aGeneWhoseDropoutAnotherDrivesIsNamedWithItsDriver() {
        int named = 0;
        for (int seed = 0; seed < 20; seed++) {
            SimulatedData data = Simulator.run(
                    SPEC.withDropout(Mechanism.OTHER_GENE).withDrivenGenes(1).withSeed(seed), ONE);
            List<String> genes = data.observed().genes();
            named += check(data.observed()).pairs(Status.FLAGGED).stream()
                            .anyMatch(pair -> pair.driven()
                                    .map(gene -> genes.get(data.dropoutDriver(genes.indexOf(gene))))
                                    .filter(driver ->
                                            pair.driver().orElseThrow().equals(driver))
                                    .isPresent())
                    ? 1
                    : 0;
        }
        assertThat(named).isGreaterThanOrEqualTo(16);
    }

    @Test
    void selfDrivenDropoutRarelyRaisesAFlag() {
        List<Mechanism> mechanisms = List.of(Mechanism.FIXED, Mechanism.TRUNCATION, Mechanism.LOGISTIC);
        assertThat(IntStream.range(0, 30).filter(seed -> {
                    SimulationSpec spec = SPEC.withDropout(mechanisms.get(seed % 3))
                            .withValues(seed % 2 == 0 ? Values.GAUSSIAN : Values.LOGNORMAL)
                            .withRate(0.3, 0.8)
                            .withSeed(seed);
                    return !check(Simulator.run(spec, ONE).observed())
                            .pairs(Status.FLAGGED)
                            .isEmpty();
                }))
                .hasSizeLessThanOrEqualTo(3);
    }

    @Test
    void genesThatAlwaysDropOutTogetherAreFlaggedWithoutADirection() {
        Random random = new Random(1);
        double[][] values = new double[2][2000];
        for (int cell = 0; cell < 2000; cell++) {
            double driver = random.nextGaussian();
            values[0][cell] = Math.max(0, driver);
            values[1][cell] = driver > 0 ? 5 + random.nextGaussian() : 0;
        }
        assertThat(check(ExpressionMatrix.of(List.of("A", "B"), values)).pairs(Status.FLAGGED))
                .singleElement()
                .satisfies(pair -> assertThat(pair.driven()).isEmpty());
    }

    @Test
    void trueEdgesCannotBeKnownAndMostOtherPairsAreCleared() {
        SimulatedData data = Simulator.run(SPEC.withDropout(Mechanism.FIXED).withRate(0.2), ONE);
        DropoutCheck check = check(data.observed());
        assertThat(check.pairs(Status.ADJACENT))
                .extracting(pair -> pair.first() + pair.second())
                .hasSizeGreaterThanOrEqualTo(7)
                .isSubsetOf(data.dag().stream()
                        .map(arc ->
                                "G" + (Math.min(arc.from(), arc.to()) + 1) + "G" + (Math.max(arc.from(), arc.to()) + 1))
                        .toList());
        assertThat(check.pairs(Status.CLEARED)).hasSizeGreaterThanOrEqualTo(18);
    }

    @Test
    void eachConditioningGeneHalvesTheCellsAtHalfDropout() {
        DropoutCheck check =
                check(Simulator.run(SPEC.withDropout(Mechanism.FIXED), ONE).observed());
        assertThat(check.cellsKept()).hasSize(7).allSatisfy(row -> {
            double expected = 4000 / Math.pow(2, row.size());
            assertThat((double) row.median()).isCloseTo(expected, within(2 * Math.sqrt(expected)));
            assertThat((double) row.medianOfAll()).isCloseTo(expected / 4, within(2 * Math.sqrt(expected)));
        });
        // 250 cells detect a correlation of 0.18, and 125 only one of 0.25.
        assertThat(check.supportedDepth()).isEqualTo(4);
    }
}
