package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.zerodel.evaluate.Trial;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Preparation;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.Scenario;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.Values;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The defaults on simulated counts. The bounds are on means, and far enough from the benchmark's for any seeds. */
class UmiScenariosTest {
    private static final long FIRST_SEED = Long.getLong("seed", 1) * 10;

    @Test
    void aNetworkAmongTypesAndProgrammesIsFoundAndItsQValuesHold() {
        List<Trial> trials = trials(scenario(Scenario.ALL), true, 3);
        assertThat(meanF1(trials)).isGreaterThan(0.68);
        assertThat(trials.stream()
                        .mapToDouble(trial -> trial.discoveries().falseShare())
                        .average()
                        .orElseThrow())
                .isLessThan(0.17);
    }

    @Test
    void hubsAreFoundWithoutARegulatorList() {
        assertThat(meanF1(trials(scenario(Scenario.PLAIN), false, 1))).isGreaterThan(0.6);
    }

    @Test
    void typesAndProgrammesAloneGiveNoSureEdges() {
        for (boolean listed : new boolean[] {true, false}) {
            assertThat(trials(scenario(Scenario.NULL), listed, 1))
                    .allMatch(trial -> trial.discoveries().edges() <= 10);
        }
    }

    @Test
    void aNumberOfProgrammesIsKeptToThoughThereAreMore() {
        SimulatedData data =
                Simulator.run(scenario(Scenario.NULL).withGenes(300).withSeed(FIRST_SEED), Workers.all());
        assertThat(ZeroDel.infer(data.observed(), Options.DEFAULT.withHidden(Hidden.of(3)))
                        .programmes())
                .hasSize(3);
    }

    /** The dropout model has an F1 of about a half here. */
    @Test
    void unevenDepthIsLearntFromThirtyGenes() {
        SimulationSpec spec = SimulationSpec.DEFAULT.withValues(Values.COUNTS).withDropout(Mechanism.NONE);
        assertThat(meanF1(trials(spec, false, 4))).isGreaterThan(0.75);
    }

    private static SimulationSpec scenario(Scenario scenario) {
        return SimulationSpec.DEFAULT
                .withRecipe(scenario.recipe())
                .withGenes(1000)
                .withCells(5000);
    }

    private static List<Trial> trials(SimulationSpec spec, boolean listed, int seeds) {
        return LongStream.range(FIRST_SEED, FIRST_SEED + seeds)
                .mapToObj(seed -> {
                    SimulatedData data = Simulator.run(spec.withSeed(seed), Workers.all());
                    Options options = listed
                            ? Options.DEFAULT.withPreparation(
                                    Preparation.DEFAULT.withRegulators(new GeneList(data.regulators(), "regulators")))
                            : Options.DEFAULT;
                    return Trial.run(data.observed(), data.dag(), options, Monitor.SILENT);
                })
                .toList();
    }

    private static double meanF1(List<Trial> trials) {
        return trials.stream()
                .mapToDouble(trial -> trial.accuracy().f1())
                .average()
                .orElseThrow();
    }
}
