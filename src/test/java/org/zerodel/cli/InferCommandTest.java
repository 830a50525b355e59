package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zerodel.Examples;

class InferCommandTest {
    @TempDir
    Path folder;

    private Path input;
    private Path output;

    @BeforeEach
    void saveAChain() throws IOException {
        input = Invocation.csv(folder.resolve("chain.csv"), List.of("A", "B", "C"), Examples.chain(3, 1000, 1));
        output = folder.resolve("out");
    }

    @Test
    void aRunWritesEveryFileAndRecordsItself() throws Exception {
        Invocation run = infer();
        assertThat(run.code()).isZero();
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("genes in rows", "Found 2 edges", "mean cells kept");
        assertThat(output.toFile().list())
                .containsExactlyInAnyOrder(
                        "edges.tsv",
                        "graph.txt",
                        "run.json",
                        "rankedEdges.csv",
                        "adjacencies.tsv",
                        "regulons.tsv",
                        "regulons.gmt",
                        "responses.json",
                        "network.graphml",
                        "report.html");
        JsonObject json = runJson(output);
        assertThat(Stream.of("format_version", "cells", "genes", "edges")
                        .map(key -> json.get(key).getAsInt()))
                .containsExactly(1, 1000, 3, 2);
        assertThat(json.getAsJsonObject("input").get("sha256").getAsString())
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(input))));
        assertThat(json.getAsJsonObject("options").get("deletion").getAsString())
                .isEqualTo("auto");
        // The chain's dropout is at random.
        assertThat(json.getAsJsonObject("deletion_auto").get("summary").getAsString())
                .contains("says little");
        assertThat(json.getAsJsonObject("deletion_auto").getAsJsonObject("gaps").keySet())
                .containsExactly("A", "B", "C");
    }

    @Test
    void optionsAreRecordedAsResolved() throws IOException {
        assertThat(infer("--test", "fisher-z", "--method", "tetrad-fges", "--quiet")
                        .err())
                .isEmpty();
        assertThat(runJson(output).get("options").toString())
                .contains("\"method\":\"tetrad-fges\"", "\"deletion\":\"conditioning\"", "\"normalize\":\"none\"");
    }

    @ParameterizedTest
    @CsvSource({
        "calibrated, --quiet, true",
        "calibrated, --no-bound, false",
        "fisher-z, --quiet, false",
        "fisher-z, --bound, true"
    })
    void theBoundOnFgesFollowsTheTestUnlessItIsSet(String test, String flag, boolean bound) throws IOException {
        infer("--method", "fges", "--test", test, flag);
        assertThat(runJson(output).getAsJsonObject("options").get("bound").getAsBoolean())
                .isEqualTo(bound);
    }

    @Test
    void aRankerSaysThatItIgnoresAChosenTest() {
        assertThat(infer("--method", "ppcor", "--test", "kci").err()).contains("Ignored --test");
        assertThat(infer("--method", "ppcor").err()).contains("Found").doesNotContain("Ignored");
    }

    @Test
    void regulatorsAndKnowledgeBothBind() throws IOException {
        Path regulators = Files.writeString(folder.resolve("tfs.txt"), "b\nSOX2\n");
        Path knowledge = Files.writeString(folder.resolve("k.txt"), "/knowledge\nforbiddirect\nB C\n");
        assertThat(infer("--regulators", regulators, "--knowledge", knowledge).err())
                .contains("1 of the 2 regulators");
        assertThat(Files.readAllLines(output.resolve("edges.tsv")))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("B\tA\ttrue");
    }

    @Test
    void groupsCovariatesAndTheBootstrapWorkTogether() throws IOException {
        Stream<String> rows = IntStream.range(0, 1000)
                .mapToObj(cell -> "cell" + cell + (cell < 400 ? ",T cell," : ",NK,") + cell % 2);
        Path table = Files.write(
                folder.resolve("cells.csv"),
                Stream.concat(Stream.of("cell,type,batch"), rows).toList());
        assertThat(infer("--cell-table", table, "--group-by", "type", "--covariates", "batch", "--bootstrap", 3)
                        .code())
                .isZero();
        assertThat(runJson(output.resolve("T_cell")).get("cells").getAsInt()).isEqualTo(400);
        assertThat(runJson(output.resolve("NK")).get("preparation").toString()).contains("[\"batch\"]");
        List<String> edges = Files.readAllLines(output.resolve("NK/edges.tsv"));
        assertThat(edges.get(0)).endsWith("\tq_value\tfrequency\teffect\teffect_se");
        assertThat(edges.get(1).split("\t", -1)[8]).isEqualTo("1");
    }

    @ParameterizedTest
    @CsvSource({
        "--method, magic, is not one of",
        "--alpha, 2, between 0 and 1",
        "--threads, 0, at least 1",
        "--top-genes, 1, at least 2",
        "--max-depth, -2, 0 or more",
        "--time-limit, soon, is not a time",
        "--regulators, missing.txt, missing.txt",
        "--group-by, type, --cell-table",
        "--normalize, log, --normalize none",
        "--thread, 3, Did you mean --threads"
    })
    void badUsageExitsTwoWithOneMessageAndWritesNothing(String flag, String value, String message) {
        Invocation run = infer(flag, value, "--quiet");
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).startsWith("Error: ").contains(message).hasLineCount(1);
        assertThat(output).doesNotExist();
    }

    @Test
    void aBadValueIsPlacedAndLeavesEarlierResultsAlone() throws IOException {
        infer();
        String earlier = Files.readString(output.resolve("run.json"));
        Files.writeString(input, "gene,c1,c2,c3\nA,1,2,3\nB,1,NaN,3\nC,3,2,1\n");
        Invocation run = infer();
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("chain.csv, line 3");
        assertThat(Files.readString(output.resolve("run.json"))).isEqualTo(earlier);
    }

    @ParameterizedTest
    @CsvSource({"90, PT90S", "0.5s, PT0.5S", "15m, PT15M", "2H, PT2H"})
    void timesAreSecondsUnlessAUnitSaysOtherwise(String text, Duration time) {
        assertThat(new SearchOptions.TimeSpan().convert(text)).isEqualTo(time);
    }

    private Invocation infer(Object... flags) {
        return Invocation.of(Stream.concat(Stream.of("infer", input, "-o", output), Stream.of(flags))
                .toArray());
    }

    private static JsonObject runJson(Path results) throws IOException {
        return JsonParser.parseString(Files.readString(results.resolve("run.json")))
                .getAsJsonObject();
    }
}
