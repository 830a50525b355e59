package org.zerodel.search;

import static org.assertj.core.api.Assertions.assertThat;

import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.GraphTransforms;
import edu.cmu.tetrad.graph.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;
import org.zerodel.network.Pdag;

/** With Tetrad's d-separation as the test, each search must give Tetrad's CPDAG of the true graph. */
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

    @Property(tries = 100, seed = "1")
    void theLocalSearchFindsTheTrueCpdag(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 9) int genes,
            @ForAll @IntRange(min = 1, max = 4) int degree) {
        Oracle oracle = Oracle.of(genes, Dags.random(genes, degree, seed));
        assertThat(Dags.edges(Dags.toPdag(LocalSearch.run(oracle, Dags.settings()))))
                .isEqualTo(oracle.truth());
    }

    @Property(tries = 100, seed = "2")
    void theGreedySearchFindsTheTrueCpdag(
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
