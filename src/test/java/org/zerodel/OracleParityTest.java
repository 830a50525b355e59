package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.zerodel.evaluate.Trial;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.Values;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The dropout model at 70% dropout against the same search on the data before dropout. */
class OracleParityTest {
    private static final SimulationSpec SPEC =
            SimulationSpec.DEFAULT.withCells(20_000).withDegree(5).withRate(0.7).withSeed(4242);

    private static double f1(SimulationSpec spec) {
        SimulatedData data = Simulator.run(spec, Workers.all());
        return Trial.run(data.observed(), data.dag(), Options.DEFAULT.withModel(Model.DROPOUT), Monitor.SILENT)
                .accuracy()
                .f1();
    }

    private static void assertParity(int genes, Mechanism... mechanisms) {
        double oracle = f1(SPEC.withGenes(genes).withDropout(Mechanism.NONE));
        assertThat(oracle).isGreaterThanOrEqualTo(0.95);
        for (Mechanism mechanism : mechanisms) {
            assertThat(f1(SPEC.withGenes(genes).withDropout(mechanism)))
                    .as("%s", mechanism)
                    .isGreaterThanOrEqualTo(Math.max(0.92, oracle - 0.05));
        }
    }

    @Test
    void aThousandGenesComeCloseToTheOracle() {
        assertParity(1000, Mechanism.FIXED, Mechanism.TRUNCATION, Mechanism.LOGISTIC);
    }

    @Test
    @Tag("scale")
    void twentyThousandGenesComeCloseToTheOracle() {
        assertParity(20_000, Mechanism.FIXED, Mechanism.TRUNCATION, Mechanism.LOGISTIC);
    }

    @Test
    void poissonNoiseInTheConditioningGenesLeavesFewFalseEdges() {
        assertThat(f1(SPEC.withGenes(300)
                        .withCells(5000)
                        .withDegree(3)
                        .withValues(Values.COUNTS)
                        .withDropout(Mechanism.NONE)))
                .isGreaterThan(0.88);
    }
}
