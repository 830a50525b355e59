package org.zerodel.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import org.zerodel.Examples;
import org.zerodel.Result;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.Programme;
import org.zerodel.network.Programme.Driver;

class ResultFolderTest {
    private static final Source SOURCE = new Source("counts.csv", "csv", "00", "rows", null, Map.of());
    private static final List<String> GENES = List.of("</script>", "=1+1", "HLA A,1", "a\t\"b\"&");
    private static final Result RESULT = Examples.resultOf(new Network(
            GENES,
            List.of(
                    new Edge("</script>", "=1+1", true, 9, -1, 2.25e-19, 10),
                    new Edge("HLA A,1", "a\t\"b\"&", false, 0, 0, Double.NaN, 3)),
            List.of(),
            false));

    @TempDir
    Path folder;

    @Test
    void theEdgeTableKeepsNamesAsText() throws IOException {
        ResultFolder.write(folder, RESULT, SOURCE);
        assertThat(Files.readString(folder.resolve("edges.tsv"))).isEqualTo("""
                source\ttarget\tdirected\tweight\tsign\tp_value\tcells\tq_value\teffect\teffect_se
                </script>\t'=1+1\ttrue\t9\t-1\t2.25e-19\t10\t1.35e-18\tNA\tNA
                HLA A,1\t"a\t""b""&"\tfalse\t0\t0\tNA\t3\tNA\tNA\tNA
                """);
        assertThat(Files.readString(folder.resolve("adjacencies.tsv")))
                .startsWith("TF\ttarget\timportance\n</script>\t'=1+1\t9\n");
    }

    @Test
    void programmesAreWrittenForEachGroupAndGoWithTheRunThatFoundThem() throws IOException {
        List<Programme> programmes = List.of(
                new Programme(
                        "P1",
                        new float[] {0.5f, -0.9f, 0, 0.1f},
                        new float[] {-1.5f, 0, 0, 0, 0, 0, 0, 0, 0, 2},
                        0.25,
                        List.of(new Driver("</script>", 0.5, Double.NaN), new Driver("=1+1", -0.9, 0.02))),
                new Programme("P2", new float[4], new float[10], 0.1, List.of()));
        Result found = Examples.resultOf(RESULT.network(), programmes);
        ResultFolder.writeGroups(folder, new TreeMap<>(Map.of("a", found, "b", RESULT)), SOURCE, List.of());
        assertThat(folder.resolve("a/programmes.tsv"))
                .hasContent(
                        "gene\tP1\tP2\n</script>\t0.5\t0\n'=1+1\t-0.9\t0\nHLA A,1\t0\t0\n\"a\t\"\"b\"\"&\"\t0.1\t0\n");
        assertThat(Files.readAllLines(folder.resolve("a/cell-scores.tsv")))
                .hasSize(11)
                .startsWith("cell\tP1\tP2", "1\t-1.5\t0")
                .endsWith("10\t2\t0");
        assertThat(folder.resolve("a/drivers.tsv"))
                .hasContent("programme\tgene\tcorrelation\tse\nP1\t'=1+1\t-0.9\t0.02\nP1\t</script>\t0.5\tNA\n");
        assertThat(JsonParser.parseString(Files.readString(folder.resolve("a/run.json")))
                        .getAsJsonObject()
                        .get("programmes"))
                .isEqualTo(JsonParser.parseString("""
                        [{"name": "P1", "variance_share": 0.25, "candidate_drivers": [
                           {"gene": "=1+1", "correlation": -0.9, "se": 0.02},
                           {"gene": "</script>", "correlation": 0.5, "se": null}]},
                         {"name": "P2", "variance_share": 0.1, "candidate_drivers": []}]
                        """));

        ResultFolder.write(folder.resolve("a"), RESULT, SOURCE);
        for (String file : List.of("programmes.tsv", "cell-scores.tsv", "drivers.tsv")) {
            assertThat(folder.resolve("a").resolve(file)).doesNotExist();
            assertThat(folder.resolve("b").resolve(file)).doesNotExist();
        }
    }

    @Test
    void graphMlGivesAnXmlParserTheNamesBack() throws Exception {
        ResultFolder.write(folder, RESULT, SOURCE);
        NodeList nodes = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("network.graphml").toFile())
                .getElementsByTagName("node");
        assertThat(IntStream.range(0, nodes.getLength())
                        .mapToObj(at -> nodes.item(at).getFirstChild().getTextContent()))
                .isEqualTo(GENES);
    }

    /** GraphML's schema makes a node's id an NMTOKEN, unique in its graph. */
    @Test
    void graphMlIdsAreDistinctTokensAndPlainNamesKeepTheirs() throws Exception {
        List<String> genes = List.of("A B", "A/B", "A_B", "Su(H)", "TGFβ", "µ×", "🧬");
        ResultFolder.write(folder, Examples.resultOf(new Network(genes, List.of(), List.of(), false)), SOURCE);
        List<String> ids = Pattern.compile("<node id=\"([^\"]*)\"")
                .matcher(Files.readString(folder.resolve("network.graphml")))
                .results()
                .map(id -> id.group(1))
                .toList();
        assertThat(ids).hasSameSizeAs(genes).doesNotHaveDuplicates();
        assertThat(List.of(ids.get(2), ids.get(4))).containsExactly("A_B", "TGFβ");
        Validator tokens = SchemaFactory.newDefaultInstance()
                .newSchema(
                        new StreamSource(
                                new StringReader(
                                        "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='id' type='NMTOKEN'/></schema>")))
                .newValidator();
        for (String id : ids) {
            tokens.validate(new StreamSource(new StringReader("<id>" + id + "</id>")));
        }
    }

    @Property(tries = 300, seed = "1")
    void noFieldIsAFormulaOrBreaksItsRow(
            @ForAll
                    @Chars({'=', '+', '-', '@', '\'', '"', '\t', '\n', '\r', '#', ',', ' ', 'a'})
                    @StringLength(min = 1, max = 5)
                    String name) {
        List<String> fields = CsvReader.builder()
                .fieldSeparator('\t')
                .ofCsvRecord(Fields.text(name) + "\tend")
                .iterator()
                .next()
                .getFields();
        assertThat(fields).hasSize(2);
        assertThat(fields.getFirst()).isIn(name, "'" + name).doesNotMatch("(?s)[=+@\\-\t\r].*");
    }

    @Test
    void groupLabelsCannotLeaveTheFolderOrCollide() throws IOException {
        SortedMap<String, Result> groups = new TreeMap<>(Map.of("../up", RESULT, "B cell", RESULT, "b/cell", RESULT));
        ResultFolder.writeGroups(folder, groups, SOURCE, List.of());
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("_up", "B_cell", "b_cell_2", "groups.json");
        assertThat(Files.readString(folder.resolve("b_cell_2/run.json"))).contains("\"group\": \"b/cell\"");
    }

    @Test
    void aFailureInALaterFileLeavesTheEarlierOnesAndNoDrafts() throws IOException {
        Path edges = Files.writeString(folder.resolve("edges.tsv"), "earlier");
        Files.createDirectory(folder.resolve("report.html"));
        assertThatThrownBy(() -> ResultFolder.write(folder, RESULT, SOURCE)).hasMessageContaining("report.html");
        assertThat(edges).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("edges.tsv", "report.html");
    }

    @Test
    void untilTheCommitAKillWouldFindTheEarlierFileWhole() throws IOException {
        Path file = Files.writeString(folder.resolve("edges.tsv"), "earlier");
        AtomicFiles.write(file, out -> {
            out.write("later");
            out.flush();
            assertThat(file).hasContent("earlier");
        });
        assertThat(file).hasContent("later");
    }
}
