package org.zerodel.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zerodel.independence.CalibratedTest;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.GeneTest;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.support.IntSets;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** An edge claims no more than its tests showed. */
class ReportedEvidenceTest {
    private static GeneTest calibrated(ExpressionMatrix matrix) {
        return CalibratedTest.of(matrix, Covariates.NONE, DeletionRule.AUTO, new Workers(1), Monitor.SILENT);
    }

    private static Network search(GeneTest test, boolean local) {
        return local ? LocalSearch.run(test, Dags.settings()) : GreedySearch.run(test, 2, true, Dags.settings());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noPValueIsBelowThatOfTheTestAloneOrGivenTheOtherParents(boolean local) {
        ExpressionMatrix matrix = Simulator.run(
                        SimulationSpec.DEFAULT.withCells(3000).withRate(0.3), new Workers(1))
                .observed();
        GeneTest test = calibrated(matrix);
        Network network = search(test, local);
        Pdag graph = Dags.toPdag(network);
        int withOtherParents = 0;
        for (Edge edge : network.edges()) {
            int source = matrix.genes().indexOf(edge.source());
            int target = matrix.genes().indexOf(edge.target());
            assertThat(edge.pValue())
                    .isGreaterThanOrEqualTo(test.test(source, target).pValue());
            // With an undirected edge at the target, the search may have had a parent that the network does not show.
            int[] others = IntSets.without(graph.parents(target), source);
            if (graph.neighbours(target).length == 0 && others.length > 0) {
                withOtherParents++;
                assertThat(edge.pValue())
                        .isGreaterThanOrEqualTo(
                                test.test(source, target, others).pValue());
            }
        }
        assertThat(withOtherParents).isGreaterThan(5);
    }

    /** Given a hidden cause alone, any two genes are related whatever others are given, so no triple is a collider. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void genesThatShareOnlyAHiddenCauseGetEdgesButNoArrows(boolean local) {
        Random random = new Random(1);
        double[] state = random.doubles(1000).toArray();
        double[][] values = new double[30][];
        Arrays.setAll(
                values,
                gene -> Arrays.stream(state)
                        .map(level -> 10 + 4 * level + random.nextGaussian())
                        .toArray());
        Network network = search(calibrated(ExpressionMatrix.of(Dags.names(30), values)), local);
        assertThat(network.edges()).hasSizeGreaterThan(30).noneMatch(Edge::directed);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aColliderAndWhatFollowsItKeepTheirArrows(boolean local) {
        Random random = new Random(2);
        double[][] values = new double[4][2000];
        for (int cell = 0; cell < 2000; cell++) {
            values[0][cell] = random.nextGaussian();
            values[1][cell] = random.nextGaussian();
            values[2][cell] = values[0][cell] + values[1][cell] + random.nextGaussian();
            values[3][cell] = values[2][cell] + random.nextGaussian();
        }
        Network network = search(calibrated(ExpressionMatrix.of(Dags.names(4), values)), local);
        assertThat(Dags.edges(Dags.toPdag(network))).containsExactly("G1>G3", "G2>G3", "G3>G4");
    }
}
