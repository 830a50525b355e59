package org.zerodel.tetrad.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import edu.cmu.tetrad.algcomparison.algorithm.Algorithm;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Boss;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Fges;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Grasp;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Pc;
import edu.cmu.tetrad.algcomparison.algorithm.zerodel.ZeroDelFges;
import edu.cmu.tetrad.algcomparison.independence.zerodel.ZeroDelCounts;
import edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelCountsScore;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.util.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zerodel.Examples;
import org.zerodel.Method;
import org.zerodel.Options;
import org.zerodel.ZeroDel;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.Values;
import org.zerodel.support.InputException;
import org.zerodel.support.Workers;
import org.zerodel.tetrad.DataSets;
import org.zerodel.tetrad.Graphs;
import org.zerodel.tetrad.Samples;

/** The count model's test and score in Tetrad's own searches. */
class CountComponentsTest {
    private static final SimulationSpec SPEC = SimulationSpec.DEFAULT
            .withGenes(100)
            .withCells(5000)
            .withDegree(2)
            .withValues(Values.COUNTS)
            .withDropout(Mechanism.NONE);

    private static final int SEEDS = 2;

    private final Parameters parameters = new Parameters();

    @BeforeEach
    void makeTheSearchesQuietAndRepeatable() {
        parameters.set("verbose", false);
        parameters.set("stableFAS", false);
        parameters.set("faithfulnessAssumed", false);
        parameters.set("seed", 1L);
    }

    @Test
    void bossGraspFgesAndPcRecoverANetworkAboutEquallyWell() throws InterruptedException {
        Map<String, Double> f1 = new TreeMap<>();
        for (int seed = 101; seed < 101 + SEEDS; seed++) {
            SimulatedData data = Simulator.run(SPEC.withSeed(seed), new Workers(1));
            DataSet table = DataSets.toTetrad(data.observed());
            for (Algorithm search : searches()) {
                Set<String> found = Samples.skeleton(search.search(table, parameters));
                f1.merge(
                        search.getClass().getSimpleName(),
                        Samples.f1(found, Samples.skeleton(data)) / SEEDS,
                        Double::sum);
            }
        }
        System.out.println("Mean skeleton F1: " + f1);
        assertThat(f1)
                .hasSize(5)
                .allSatisfy((search, mean) -> assertThat(mean).as(search).isGreaterThan(0.75));
        assertThat(List.of(f1.get("Boss"), f1.get("Grasp"))).allMatch(mean -> mean > f1.get("Fges") - 0.05);
    }

    @ParameterizedTest
    @CsvSource({"FGES, 4", "PC, 3", "TETRAD_FGES, 2"})
    void tetradGivesTheEntryPointsGraph(Method method, int search) throws InterruptedException {
        parameters.set("alpha", 0.05);
        ExpressionMatrix matrix =
                Simulator.run(SPEC.withGenes(9).withCells(2000), new Workers(1)).observed();
        DataSet table = DataSets.toTetrad(matrix);
        Network network =
                ZeroDel.infer(matrix, Options.DEFAULT.withMethod(method)).network();
        assertThat(searches().get(search).search(table, parameters).getEdges())
                .isNotEmpty()
                .isEqualTo(Graphs.toTetrad(network, table.getVariables()).getEdges());
    }

    @Test
    void aCovariateExplainsABatchEffectAndGetsNoEdge() throws InterruptedException {
        double[][] truth = {Examples.trueChain(1, 2000, 1)[0], Examples.trueChain(1, 2000, 2)[0]};
        for (double[] gene : truth) {
            Arrays.setAll(gene, cell -> 0.7 * gene[cell] + cell % 2 * 1.5);
        }
        double[][] values = Arrays.copyOf(Examples.counted(truth, 1, 5), 3);
        values[2] = IntStream.range(0, 2000).mapToDouble(cell -> cell % 2).toArray();
        DataSet table = DataSets.toTetrad(ExpressionMatrix.of(List.of("A", "B", "batch"), values));
        assertThat(new ZeroDelCountsScore().getScore(table, parameters).localScoreDiff(0, 1))
                .isPositive();
        parameters.set("zeroDelCovariates", "batch");
        for (Algorithm search : searches()) {
            assertThat(search.search(table, parameters).getEdges()).isEmpty();
        }
        Score score = new ZeroDelCountsScore().getScore(table, parameters);
        assertThat(score.localScore(0, 1, 2) - score.localScore(0, 1))
                .isCloseTo(score.localScoreDiff(2, 0, new int[] {1}), within(1e-9))
                .isCloseTo(score.localScore(2, 0), within(1e-9));
    }

    @Test
    void valuesThatAreNoCountsAreRefusedWithTheFix() {
        DataSet table = Samples.table(6, 300, Mechanism.TRUNCATION, 1);
        for (Algorithm search : searches()) {
            assertThatThrownBy(() -> search.search(table, parameters))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("need counts", "ZeroDel Calibrated");
        }
    }

    private static List<Algorithm> searches() {
        return List.of(
                new Boss(new ZeroDelCountsScore()),
                new Grasp(new ZeroDelCounts(), new ZeroDelCountsScore()),
                new Fges(new ZeroDelCountsScore()),
                new Pc(new ZeroDelCounts()),
                new ZeroDelFges(new ZeroDelCountsScore()));
    }
}
