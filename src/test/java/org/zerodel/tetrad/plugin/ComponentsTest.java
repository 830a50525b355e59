package org.zerodel.tetrad.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import edu.cmu.tetrad.algcomparison.algorithm.Algorithm;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Fges;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Pc;
import edu.cmu.tetrad.algcomparison.algorithm.zerodel.ZeroDelFges;
import edu.cmu.tetrad.algcomparison.algorithm.zerodel.ZeroDelLocal;
import edu.cmu.tetrad.algcomparison.independence.zerodel.ZeroDelCalibrated;
import edu.cmu.tetrad.algcomparison.independence.zerodel.ZeroDelFisherZ;
import edu.cmu.tetrad.algcomparison.score.SemBicScore;
import edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelCalibratedScore;
import edu.cmu.tetrad.data.BoxDataSet;
import edu.cmu.tetrad.data.CovarianceMatrix;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.data.DiscreteVariable;
import edu.cmu.tetrad.data.IntDataBox;
import edu.cmu.tetrad.data.Knowledge;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.util.ParamDescription;
import edu.cmu.tetrad.util.ParamDescriptions;
import edu.cmu.tetrad.util.Parameters;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zerodel.Hidden;
import org.zerodel.Method;
import org.zerodel.Model;
import org.zerodel.Options;
import org.zerodel.ZeroDel;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.plugin.Descriptor;
import org.zerodel.plugin.Settings;
import org.zerodel.simulate.Mechanism;
import org.zerodel.support.InputException;
import org.zerodel.tetrad.DataSets;
import org.zerodel.tetrad.Graphs;
import org.zerodel.tetrad.KciTest;
import org.zerodel.tetrad.Samples;

class ComponentsTest {
    private final DataSet data = Samples.table(12, 2000, Mechanism.TRUNCATION, 1);
    private final Parameters parameters = quiet();

    @Test
    void everyParameterHasALabelAndADefaultWithinItsBounds() {
        Settings.register();
        List<String> used = Descriptor.BUNDLED.components().stream()
                .flatMap(component -> component.parameters().stream())
                .toList();
        assertThat(ParamDescriptions.getInstance().getNames()).containsAll(used);
        assertThat(Descriptor.BUNDLED.parameters()).allSatisfy(parameter -> {
            ParamDescription registered = ParamDescriptions.getInstance().get(parameter.name());
            assertThat(used).contains(parameter.name());
            assertThat(registered.getShortDescription()).isNotBlank().isEqualTo(parameter.label());
            if (registered.getDefaultValue() instanceof Number value) {
                assertThat(value.doubleValue())
                        .isBetween(Double.valueOf(parameter.min()), Double.valueOf(parameter.max()));
            }
        });
    }

    @Test
    void theDefaultsAreTheCommandLines() {
        Settings.register();
        Settings settings = new Settings(new Parameters());
        assertThat(settings.options(new ZeroDelLocal().getParameters())).isSameAs(Options.DEFAULT);
        assertThat(settings.number("zeroDelAlpha"))
                .isEqualTo(Options.DEFAULT.withMethod(Method.LOCAL).alpha());
        assertThat(settings.number("penaltyDiscount")).isEqualTo(Options.DEFAULT.penalty());
        assertThat(settings.integer("zeroDelKciCells")).isEqualTo(KciTest.DEFAULT_MAX_CELLS);
    }

    @Test
    void onlyTheLocalSearchReadsTheModelAndItsDefaultTestContradictsNothing() {
        List<String> listed = new ZeroDelLocal().getParameters();
        parameters.set("zeroDelModel", "counts");
        parameters.set("zeroDelHidden", 3.0);
        parameters.set("zeroDelTest", "Calibrated");
        Options options = new Settings(parameters).options(listed);
        assertThat(options.seeksCounts()).isTrue();
        assertThat(options.hidden()).isEqualTo(Hidden.of(3));
        assertThat(new Settings(parameters)
                        .options(new ZeroDelFisherZ().getParameters())
                        .model())
                .isEqualTo(Model.AUTO);
        parameters.set("zeroDelTest", "fisher-z");
        assertThatThrownBy(() -> new ZeroDelLocal().search(data, parameters))
                .hasMessageContaining("\"Test\" (zeroDelTest) set to fisher-z belongs to the dropout model")
                .hasMessageContaining("\"Model\" (zeroDelModel) set to counts")
                .hasMessageNotContaining("--");
    }

    @ParameterizedTest
    @EnumSource(names = {"LOCAL", "FGES", "PC", "TETRAD_FGES"})
    void tetradGivesTheEntryPointsGraph(Method method) throws InterruptedException {
        parameters.set("alpha", 0.05);
        parameters.set("stableFAS", false);
        parameters.set("faithfulnessAssumed", false);
        Algorithm algorithm =
                switch (method) {
                    case LOCAL -> new ZeroDelLocal();
                    case FGES -> new ZeroDelFges();
                    case PC -> new Pc(new ZeroDelCalibrated());
                    default -> new Fges(new ZeroDelCalibratedScore());
                };
        Network network = ZeroDel.infer(DataSets.toMatrix(data), Options.DEFAULT.withMethod(method))
                .network();
        assertThat(algorithm.search(data, parameters).getEdges())
                .isNotEmpty()
                .isEqualTo(Graphs.toTetrad(network, data.getVariables()).getEdges());
    }

    @Test
    void ourFgesWithSemBicFindsStockFgesGraphEvenFromCovariances() throws InterruptedException {
        CovarianceMatrix covariances = new CovarianceMatrix(Samples.table(12, 2000, Mechanism.NONE, 2));
        assertThat(new ZeroDelFges(new SemBicScore())
                        .search(covariances, parameters)
                        .getEdges())
                .isNotEmpty()
                .isEqualTo(new Fges(new SemBicScore())
                        .search(covariances, parameters)
                        .getEdges());
    }

    @Test
    void theAlgorithmsHonourTetradsKnowledge() throws InterruptedException {
        Knowledge knowledge = new Knowledge(data.getVariableNames());
        knowledge.setTier(0, data.getVariableNames().subList(6, 12));
        knowledge.setTier(1, data.getVariableNames().subList(0, 6));
        knowledge.setRequired("G12", "G1");
        for (SearchComponent search :
                List.of(new ZeroDelLocal(), new ZeroDelFges(), new ZeroDelFges(new SemBicScore()))) {
            search.setKnowledge(knowledge);
            Graph graph = search.search(data, parameters);
            assertThat(knowledge.isViolatedBy(graph)).isFalse();
            assertThat(graph.isParentOf(graph.getNode("G12"), graph.getNode("G1")))
                    .isTrue();
        }
    }

    @Test
    void theStopButtonsInterruptEndsASearchWithAPartialGraph() throws InterruptedException {
        for (Algorithm search : List.of(new ZeroDelLocal(), new ZeroDelFges(), new ZeroDelFges(new SemBicScore()))) {
            assertThat(search.search(data, parameters).getAttribute("Partial")).isNull();
            Thread.currentThread().interrupt();
            try {
                assertThat(search.search(data, parameters).getAttribute("Partial"))
                        .isEqualTo(true);
            } finally {
                boolean unused = Thread.interrupted();
            }
        }
    }

    @Test
    void tetradsBootstrapGivesEdgeProbabilities() throws InterruptedException {
        parameters.set("numberResampling", 3);
        assertThat(new ZeroDelLocal().search(data, parameters).getEdges())
                .isNotEmpty()
                .allMatch(edge -> !edge.getEdgeTypeProbabilities().isEmpty());
    }

    @Test
    void aNamedCovariateExplainsABatchEffectAndItsZerosDeleteNoCell() throws InterruptedException {
        Random random = new Random(1);
        double[][] values = new double[4][1000];
        for (int cell = 0; cell < 1000; cell++) {
            values[2][cell] = cell % 2;
            values[0][cell] = 5 + 2 * values[2][cell] + random.nextGaussian();
            values[1][cell] = 5 + 2 * values[2][cell] + random.nextGaussian();
        }
        DataSet batches = DataSets.toTetrad(ExpressionMatrix.of(List.of("A", "B", "batch", "silent"), values));
        assertThat(new ZeroDelFisherZ()
                        .getTest(batches, parameters)
                        .checkIndependence(batches.getVariable("A"), batches.getVariable("B"), Set.of())
                        .isIndependent())
                .isFalse();
        parameters.set("zeroDelCovariates", " batch ");
        Graph graph = new Pc(new ZeroDelFisherZ()).search(batches, parameters);
        assertThat(graph.getNodeNames()).containsExactlyInAnyOrder("A", "B", "batch", "silent");
        assertThat(graph.getEdges()).isEmpty();
    }

    @Test
    void covariancesAreRefusedWithTheFix() {
        CovarianceMatrix covariances = new CovarianceMatrix(data);
        for (Algorithm search : List.of(
                new Pc(new ZeroDelFisherZ()),
                new Fges(new ZeroDelCalibratedScore()),
                new ZeroDelLocal(),
                new ZeroDelFges())) {
            assertThatThrownBy(() -> search.search(covariances, parameters))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("a covariance matrix has no cells", "table of cells by genes");
        }
    }

    @Test
    void discreteColumnsAndMissingValuesAreRefusedWithTheFix() {
        DataSet discrete = new BoxDataSet(
                new IntDataBox(new int[][] {{0, 1}, {1, 0}}),
                List.of(new DiscreteVariable("A", 2), new DiscreteVariable("B", 2)));
        assertThatThrownBy(() -> new ZeroDelCalibrated().getTest(discrete, parameters))
                .hasMessageContainingAll("The column A is discrete", "Load the data as continuous");
        data.setDouble(4, 2, Double.NaN);
        assertThatThrownBy(() -> new ZeroDelCalibrated().getTest(data, parameters))
                .hasMessageContainingAll("G3", "cell 5", "write a dropout as 0");
    }

    @Test
    void aMistypedParameterIsRefusedWithTheChoices() {
        parameters.set("zeroDelDeletion", "conditional");
        assertThatThrownBy(() -> new ZeroDelCalibrated().getTest(data, parameters))
                .hasMessageContainingAll(
                        "The parameter \"Deletion rule\" (zeroDelDeletion) is 'conditional'",
                        "Choose one of auto, conditioning, all, none");
    }

    private static Parameters quiet() {
        Parameters parameters = new Parameters();
        parameters.set("verbose", false);
        return parameters;
    }
}
