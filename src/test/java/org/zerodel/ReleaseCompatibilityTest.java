package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;

import edu.cmu.tetrad.algcomparison.algorithm.Algorithm;
import edu.cmu.tetrad.algcomparison.independence.IndependenceWrapper;
import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.GraphSaveLoadUtils;
import edu.cmu.tetrad.util.Parameters;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.zerodel.evaluate.Prediction;
import org.zerodel.evaluate.Predictions;
import org.zerodel.support.Monitor;
import org.zerodel.tetrad.Samples;
import org.zerodel.tetrad.plugin.DropoutSimulation;

/** Release 0.1.0 wrote these fixtures. They stand for what its users hold, so they are never written again. */
class ReleaseCompatibilityTest {
    private static final Path RELEASE = Path.of("src/test/resources/org/zerodel/release-0.1.0");

    @Test
    void supportedTypesKeepTheirSignaturesAndAskNoMoreOfImplementers() throws IOException, ClassNotFoundException {
        SoftAssertions softly = new SoftAssertions();
        for (Map.Entry<String, List<String>> released : releasedApi().entrySet()) {
            Class<?> type = Class.forName(released.getKey(), false, getClass().getClassLoader());
            List<String> lines = released.getValue();
            softly.assertThat(type).isPublic();
            softly.assertThat(Signatures.of(type))
                    .as(type.getName())
                    .containsAll(lines.stream()
                            .map(line -> line.replace("abstract ", ""))
                            .toList());
            softly.assertThat(Signatures.toImplement(type))
                    .as(type.getName())
                    .allMatch(method -> lines.contains("abstract " + method));
        }
        softly.assertAll();
    }

    /** Each type's name, with its {@link Signatures} indented below it. */
    private static Map<String, List<String>> releasedApi() throws IOException {
        LinkedHashMap<String, List<String>> api = new LinkedHashMap<>();
        for (String line : Files.readAllLines(RELEASE.resolve("api.txt"))) {
            if (line.startsWith(" ")) {
                api.lastEntry().getValue().add(line.strip());
            } else {
                api.put(line, new ArrayList<>());
            }
        }
        assertThat(api).hasSize(54);
        return api;
    }

    @Test
    void aResultFolderOpensWhole() {
        Prediction result = Predictions.read(RELEASE.resolve("result"), Monitor.SILENT);
        assertThat(result.genes()).hasSize(12);
        // Two of the 15 edges are undirected, and stand once each way.
        assertThat(result.edges().orElseThrow()).hasSize(17).contains(new Prediction.Pair("G7", "G8", 33.37867));
        assertThat(result.ranking()).hasSize(119);
        assertThat(GraphSaveLoadUtils.loadGraphTxt(
                                RELEASE.resolve("result/graph.txt").toFile())
                        .getNumEdges())
                .isEqualTo(15);
    }

    /** A simulation with its parameters and data, then every test, score and search, serialised as a session does. */
    @Test
    void savedTetradComponentsOpenAndStillWork() throws Exception {
        List<?> saved;
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(RELEASE.resolve("components.ser")))) {
            saved = (List<?>) in.readObject();
        }
        DropoutSimulation simulation = (DropoutSimulation) saved.get(0);
        Parameters parameters = (Parameters) saved.get(1);
        DataSet data = (DataSet) simulation.getDataModel(0);
        Graph truth = simulation.getTrueGraph(0);
        assertThat(Samples.skeleton(truth)).containsExactly("X1 X5", "X2 X4", "X2 X5", "X3 X4", "X3 X5");
        assertThat(simulation.getObservedData(0).getDoubleData().toArray())
                .isDeepEqualTo(data.getDoubleData().toArray());

        assertThat(saved).hasSize(11);
        for (Object component : saved.subList(2, saved.size())) {
            switch (component) {
                case IndependenceWrapper test ->
                    assertThat(test.getTest(data, parameters)
                                    .checkIndependence(data.getVariable("X2"), data.getVariable("X5"))
                                    .isDependent())
                            .as(test.getDescription())
                            .isTrue();
                case ScoreWrapper score ->
                    assertThat(score.getScore(data, parameters).localScoreDiff(1, 4))
                            .as(score.getDescription())
                            .isPositive();
                default ->
                    assertThat(Samples.skeleton(((Algorithm) component).search(data, parameters)))
                            .isEqualTo(Samples.skeleton(truth));
            }
        }
    }
}
