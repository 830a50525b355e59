package org.zerodel.tetrad.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import edu.cmu.tetrad.algcomparison.graph.ErdosRenyi;
import edu.cmu.tetrad.algcomparison.graph.RandomForward;
import edu.cmu.tetrad.algcomparison.graph.RandomGraph;
import edu.cmu.tetrad.algcomparison.graph.ScaleFree;
import edu.cmu.tetrad.algcomparison.graph.SingleGraph;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.GraphSaveLoadUtils;
import edu.cmu.tetrad.util.Parameters;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.zerodel.tetrad.DataSets;

class DropoutSimulationTest {
    private final Parameters parameters = new Parameters();

    DropoutSimulationTest() {
        Map.of(
                        "numMeasures",
                        8,
                        "avgDegree",
                        2,
                        "sampleSize",
                        500,
                        "numRuns",
                        2,
                        "differentGraphs",
                        true,
                        "seed",
                        5L,
                        "zeroDelRate",
                        0.3)
                .forEach(parameters::set);
    }

    @Test
    void aSeedFixesTheGraphsAndDataAndRunsDiffer() {
        for (RandomGraph graphs : List.of(new RandomForward(), new ErdosRenyi(), new ScaleFree())) {
            DropoutSimulation first = simulate(graphs);
            DropoutSimulation second = simulate(graphs);
            assertThat(second.getTrueGraph(1).getEdges())
                    .isEqualTo(first.getTrueGraph(1).getEdges())
                    .isNotEqualTo(first.getTrueGraph(0).getEdges());
            assertThat(values(second.getDataModel(1))).isDeepEqualTo(values(first.getDataModel(1)));
        }
    }

    @Test
    void theObservedDataIsTheOracleWithDropoutsEvenWithoutASeed() {
        parameters.set("seed", -1L);
        DropoutSimulation simulation = simulate(new RandomForward());
        double[][] observed = values(simulation.getDataModel(1));
        double[][] oracle = values(simulation.getOracleData(1));
        assertThat(DataSets.toMatrix(simulation.getDataModel(1)).zeroShare()).isCloseTo(0.3, within(0.01));
        assertThat(DataSets.toMatrix(simulation.getOracleData(1)).zeroShare()).isZero();
        for (int cell = 0; cell < 500; cell++) {
            for (int gene = 0; gene < 8; gene++) {
                assertThat(observed[cell][gene]).isIn(0.0, oracle[cell][gene]);
            }
        }
    }

    @Test
    void theOracleParameterGivesTheSameDraw() {
        DropoutSimulation observed = simulate(new RandomForward());
        parameters.set("zeroDelOracle", true);
        DropoutSimulation oracle = simulate(new RandomForward());
        assertThat(values(oracle.getDataModel(0))).isDeepEqualTo(values(observed.getOracleData(0)));
        assertThat(values(oracle.getObservedData(0))).isDeepEqualTo(values(observed.getDataModel(0)));
    }

    @Test
    void umiGivesCountsWithNoDropoutOnTopAndNullHasNoEdges() {
        parameters.set("zeroDelScenario", "null");
        assertThatThrownBy(() -> simulate(new RandomForward()))
                .hasMessageContaining("\"True expression\" (zeroDelValues) is umi");
        parameters.set("zeroDelValues", "umi");
        DropoutSimulation simulation = simulate(new RandomForward());
        assertThat(simulation.getTrueGraph(1).getEdges()).isEmpty();
        double[][] counts = values(simulation.getDataModel(1));
        assertThat(Arrays.stream(counts).flatMapToDouble(Arrays::stream))
                .allMatch(count -> count == Math.rint(count))
                .contains(0.0, 1.0, 2.0);
        parameters.set("zeroDelDropout", "none");
        assertThat(values(simulate(new RandomForward()).getDataModel(1))).isDeepEqualTo(counts);
    }

    @Test
    void latentNodesAreLeftOut() throws IOException {
        assertThat(simulate(graph("A;B;(L)", "1. L --> A\n2. L --> B"))
                        .getDataModel(0)
                        .getVariableNames())
                .containsExactly("A", "B");
    }

    @Test
    void aCycleIsRefused() {
        assertThatThrownBy(() -> simulate(graph("A;B;C", "1. A --> B\n2. B --> C\n3. C --> A")))
                .hasMessageContaining("closes a cycle");
    }

    private DropoutSimulation simulate(RandomGraph graphs) {
        DropoutSimulation simulation = new DropoutSimulation(graphs);
        simulation.createData(parameters, true);
        return simulation;
    }

    private static RandomGraph graph(String nodes, String edges) throws IOException {
        return new SingleGraph(
                GraphSaveLoadUtils.readerToGraphTxt("Graph Nodes:\n" + nodes + "\n\nGraph Edges:\n" + edges));
    }

    private static double[][] values(DataModel data) {
        return ((DataSet) data).getDoubleData().toArray();
    }
}
