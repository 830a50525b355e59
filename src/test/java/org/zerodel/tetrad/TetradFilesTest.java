package org.zerodel.tetrad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import edu.cmu.tetrad.data.DataWriter;
import edu.cmu.tetrad.data.Knowledge;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.GraphSaveLoadUtils;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import net.jqwik.api.constraints.UniqueElements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.output.GraphText;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

class TetradFilesTest {
    private static final List<String> GENES = List.of("A", "B", "C", "D", "E", "RPL3", "RPL5", "HLA A");

    @TempDir
    Path folder;

    @Property(tries = 300, seed = "1")
    void tetradLoadsAnyNamesFromTheGraphFile(
            @ForAll @Size(3) @UniqueElements
                    List<
                                    @StringLength(min = 1, max = 5)
                                    @Chars({
                                        'a', '2', '0', ' ', ',', ';', '%', '(', ')', '[', ']', '\t', '.', '-', '>', 'é',
                                        '*'
                                    })
                                    String>
                            genes)
            throws IOException {
        List<Edge> edges = List.of(
                new Edge(genes.get(0), genes.get(1), true, 2, 1, 0.1, 9),
                new Edge(genes.get(1), genes.get(2), false, 1, 1, 0.1, 9));
        StringBuilder text = new StringBuilder();
        GraphText.write(new Network(genes, edges, List.of(), false), text);
        Graph graph = GraphSaveLoadUtils.readerToGraphTxt(text.toString());
        assertThat(graph.getNodeNames().stream()
                        .map(name -> URLDecoder.decode(
                                name.replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8)))
                .containsExactlyElementsOf(genes);
        assertThat(graph.isParentOf(graph.getNodes().get(0), graph.getNodes().get(1)))
                .isTrue();
        assertThat(graph.getEdge(graph.getNodes().get(1), graph.getNodes().get(2))
                        .isDirected())
                .isFalse();
    }

    @Test
    void aFileThatTetradSavedMeansWhatItMeantToTetrad() throws IOException {
        Knowledge knowledge = new Knowledge(GENES.subList(0, 7));
        knowledge.setTier(0, List.of("A", "B"));
        knowledge.setTier(1, List.of("C"));
        knowledge.setTier(2, List.of("D", "E"));
        knowledge.setTierForbiddenWithin(2, true);
        knowledge.setOnlyCanCauseNextTier(0, true);
        knowledge.setForbidden("RPL3", "A");
        knowledge.setRequired("B", "RPL5");
        StringWriter text = new StringWriter();
        DataWriter.saveKnowledge(knowledge, text);
        PriorKnowledge read = read(text.toString(), Monitor.SILENT);
        for (int a = 0; a < 7; a++) {
            for (int b = 0; b < 7; b++) {
                boolean barred = knowledge.isForbidden(GENES.get(a), GENES.get(b))
                        || knowledge.isRequired(GENES.get(b), GENES.get(a));
                assertThat(a == b || read.allows(a, b) != barred)
                        .as("%s to %s in%n%s", a, b, text)
                        .isTrue();
            }
        }
        assertThat(read.required()).containsExactly(new Arc(1, 6));
    }

    @Test
    void wildcardsQuotesAndCaseFindTheirGenesAndOtherNamesAreReported() throws IOException {
        List<String> warnings = new ArrayList<>();
        PriorKnowledge read = read(
                "\uFEFF/knowledge\r\nforbiddengroup\r\nRPL*\r\na Gone\r\n\r\nrequiredirect\r\n\"HLA A\" B",
                new Monitor() {
                    @Override
                    public void warn(String message) {
                        warnings.add(message);
                    }
                });
        assertThat(List.of(read.allows(5, 0), read.allows(6, 0), read.allows(0, 5)))
                .containsExactly(false, false, true);
        assertThat(read.required()).containsExactly(new Arc(7, 1));
        assertThat(warnings).singleElement().asString().contains("1 of the 5 names", "Gone");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A,B | line 1: expected addtemporal",
                "/knowledge;forbiddirect;A B C | line 3: expected a source and a target",
                "addtemporal;first A | line 2: a tier starts with its number",
                "requiredirect;A B;B C;C A | line 4: this edge closes a cycle",
                "requiredgroup;A B | line 2: a group needs a line of targets",
                "forbiddirect;X Y | None of the 2 names"
            })
    void aBadFileIsRefusedWithItsLine(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace(';', '\n'), Monitor.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("knowledge.txt", message);
    }

    private PriorKnowledge read(String text, Monitor monitor) throws IOException {
        return KnowledgeFiles.read(Files.writeString(folder.resolve("knowledge.txt"), text), GENES, monitor);
    }
}
