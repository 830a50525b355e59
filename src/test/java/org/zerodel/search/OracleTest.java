package org.zerodel.search;

import static org.assertj.core.api.Assertions.assertThat;

import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.GraphTransforms;
import edu.cmu.tetrad.graph.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;
import org.zerodel.network.Pdag;

/**
 * Given the truth, each search must find Tetrad's CPDAG of the true graph. Exact correlations take the searches down
 * the path that the defaults do, forecasts included. Tetrad's d-separation takes them down that of tests alone.
 */
class OracleTest {
    private record Oracle(Graph dag, ExpressionMatrix matrix) implements GeneTest {
        static Oracle of(int genes, List<Arc> dag) {
            double[][] unused = new double[genes][];
            Arrays.fill(unused, new double[] {1, 2});
            return new Oracle(Dags.toTetrad(genes, dag), ExpressionMatrix.of(Dags.names(genes), unused));
        }

        @Override
        public Conditioned given(int... genes) {
            List<Node> nodes = dag.getNodes();
            Set<Node> given = Arrays.stream(genes).mapToObj(nodes::get).collect(Collectors.toSet());
            return (x, y) -> {
                int connected = dag.paths().isMConnectedTo(nodes.get(x), nodes.get(y), given, false) ? 1 : 0;
                return new TestResult(30.0 * connected, 0.5 * connected, 2, Double.POSITIVE_INFINITY);
            };
        }

        Set<String> truth() {
            return Dags.edges(GraphTransforms.dagToCpdag(dag));
        }
    }

    @Property(tries = 100, seed = "4")
    void theDefaultSearchesFindTheTrueCpdagFromExactCorrelations(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 9) int genes,
            @ForAll @IntRange(min = 1, max = 4) int degree) {
        List<Arc> dag = Dags.random(genes, degree, seed);
        Population exact = new Population(genes, dag, ~seed);
        Assume.that(exact.isFaithful());
        Set<String> truth = Oracle.of(genes, dag).truth();
        assertThat(Dags.edges(Dags.toPdag(LocalSearch.run(exact, Dags.settings()))))
                .isEqualTo(truth);
        assertThat(Dags.edges(Dags.toPdag(GreedySearch.run(exact, 2, false, Dags.settings()))))
                .isEqualTo(truth);

        // The bound forbids the passing edges by which GES undoes a wrong arrow, so a false edge may stay.
        Pdag bounded = Dags.toPdag(GreedySearch.run(exact, 2, true, Dags.settings()));
        assertThat(dag).allMatch(arc -> bounded.adjacent(arc.from(), arc.to()));
    }

    @Property(tries = 100, seed = "1")
    void theLocalSearchFindsTheTrueCpdagByTestsAlone(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 9) int genes,
            @ForAll @IntRange(min = 1, max = 4) int degree) {
        Oracle oracle = Oracle.of(genes, Dags.random(genes, degree, seed));
        assertThat(Dags.edges(Dags.toPdag(LocalSearch.run(oracle, Dags.settings()))))
                .isEqualTo(oracle.truth());
    }

    @Property(tries = 100, seed = "2")
    void theGreedySearchFindsTheTrueCpdagOnAnyScore(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 9) int genes,
            @ForAll @IntRange(min = 1, max = 4) int degree) {
        Oracle oracle = Oracle.of(genes, Dags.random(genes, degree, seed));
        GeneScore score =
                (parent, child, parents) -> oracle.test(parent, child, parents).statistic() - 1;
        assertThat(Dags.edges(GreedySearch.run(score, genes, Dags.settings()))).isEqualTo(oracle.truth());
    }

    @Property(tries = 100, seed = "3")
    void completionGivesTetradsCpdag(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 25) int genes,
            @ForAll @IntRange(min = 1, max = 5) int degree) {
        List<Arc> dag = Dags.random(genes, degree, seed);
        assertThat(Dags.edges(Pdag.cpdagOf(genes, dag)))
                .isEqualTo(Oracle.of(genes, dag).truth());
    }
}
