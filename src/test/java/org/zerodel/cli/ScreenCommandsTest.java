package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The screen is a chain Z → M → A with slopes of 1, in which Z and M are each lowered by 2 in a third of the cells. */
class ScreenCommandsTest {
    private static final int CELLS = 1500;

    @TempDir
    Path folder;

    private Path data;
    private Path table;
    private Path out;

    @BeforeEach
    void writeScreen() throws IOException {
        Random random = new Random(1);
        double[][] values = new double[3][CELLS];
        List<String> labels = new ArrayList<>(List.of("cell,target,half"));
        for (int cell = 0; cell < CELLS; cell++) {
            values[0][cell] = random.nextGaussian() - (cell % 3 == 1 ? 2 : 0);
            values[1][cell] = values[0][cell] + random.nextGaussian() - (cell % 3 == 2 ? 2 : 0);
            values[2][cell] = values[1][cell] + random.nextGaussian();
            labels.add("cell" + cell + "," + List.of("NTg1", "Zg1", "Mg2").get(cell % 3) + ",h" + cell % 2);
        }
        data = Invocation.csv(folder.resolve("screen.csv"), List.of("Z", "M", "A"), values);
        table = Files.write(folder.resolve("cells.csv"), labels);
        out = folder.resolve("out");
    }

    @Test
    void knockoutsOrientAChainAndTellDirectResponsesFromIndirectOnes() throws IOException {
        for (String method : List.of("local", "pc")) {
            Invocation run = infer("--perturbed", "target", "--method", method, "--bootstrap", 1);
            assertThat(run.err()).contains("Knockouts back 2 arrows");
            assertThat(Files.readAllLines(out.resolve("edges.tsv")).getFirst())
                    .endsWith("q_value\tfrequency\tknockout\teffect\teffect_se");
            assertThat(columns("edges.tsv", 0, 1, 2, 9)).containsExactlyInAnyOrder("Z M true true", "M A true true");
            assertThat(columns("effects.tsv", 0, 1, 6))
                    .containsExactlyInAnyOrder(
                            "M M false", "M A true", "M Z false", "Z Z false", "Z M true", "Z A false");
        }
        assertThat(Files.readString(out.resolve("network.graphml"))).contains("<data key=\"knockout\">true");
        assertThat(json(Files.readString(out.resolve("run.json")))
                        .getAsJsonObject("knockouts")
                        .get("control_cells")
                        .getAsInt())
                .isEqualTo(500);

        infer();
        assertThat(out.resolve("effects.tsv")).doesNotExist();
        assertThat(Files.readAllLines(out.resolve("edges.tsv")).getFirst()).endsWith("q_value\teffect\teffect_se");
        assertThat(columns("edges.tsv", 2)).containsOnly("false");
    }

    @Test
    void semicolonsBetweenGuidesDoNotPassForTheSeparatorOfACsvFile() throws IOException {
        Files.writeString(
                table, Files.readString(table).replace("Zg1", "Zg1;Zg2").replace("Mg2", "Mg2;NTg1"));
        assertThat(infer("--perturbed", "target").err()).contains("2 targeted genes in 1,000 cells");
    }

    @Test
    void aKnockoutDoesNotOverrulePriorKnowledge() throws IOException {
        Path knowledge = Files.writeString(folder.resolve("knowledge.txt"), "/knowledge\nforbiddirect\nM A\n");
        infer("--perturbed", "target", "--knowledge", knowledge);
        assertThat(columns("edges.tsv", 0, 1, 8)).contains("A M false");
    }

    @Test
    void evaluateScoresEachGroupOnItsOwnHeldOutCells() throws IOException {
        infer("--perturbed", "target", "--hold-out", 0.3, "--seed", 7, "--group-by", "half");
        Path group = out.resolve("h1");
        int held = Files.readAllLines(group.resolve("held-out.tsv")).size() - 1;
        assertThat(json(Files.readString(group.resolve("run.json")))
                        .get("cells")
                        .getAsInt())
                .isEqualTo(750 - held);

        Invocation scored = Invocation.of("evaluate", group, "--screen", data, "--cell-table", table, "--json");
        assertThat(scored.err()).doesNotContain("Warning");
        JsonObject scores = json(scored.out());
        assertThat(scores.get("cells").getAsInt()).isEqualTo(held);
        // Both edges pass on a shift of 2, with a standard error of about 0.25. Only M to Z has no path.
        assertThat(scores.get("mean_wasserstein").getAsDouble()).isCloseTo(2, within(1.0));
        assertThat(Stream.of("candidates", "scored_edges", "responding_edges", "omitted_pairs")
                        .map(key -> scores.get(key).getAsInt()))
                .containsExactly(4, 2, 2, 1);
    }

    @Test
    void theTopOfARankingIsTakenAmongPairsFromTargetedGenes() throws IOException {
        Path ranking = Files.writeString(folder.resolve("ranking.csv"), "TF,target,importance\nA,Z,9\nM,Z,5\nZ,A,1\n");
        JsonObject scores = json(Invocation.of(
                        "evaluate",
                        ranking,
                        "--screen",
                        data,
                        "--cell-table",
                        table,
                        "--perturbed",
                        "target",
                        "--top",
                        1,
                        "--json")
                .out());
        // M to Z is the one pair without a response, so the three that are left out are all false omissions.
        assertThat(scores.get("mean_wasserstein").getAsDouble()).isLessThan(0.4);
        assertThat(scores.get("omitted_pairs").getAsInt()).isEqualTo(3);
        assertThat(scores.get("false_omission_rate").getAsDouble()).isEqualTo(1);
    }

    @Test
    void flagsThatLackTheirPartnerAreRefusedAndSeenCellsAreFlagged() {
        infer();
        assertThat(Invocation.of("evaluate", out, "--screen", data, "--cell-table", table, "--perturbed", "target")
                        .err())
                .contains("The search saw these cells");
        assertThat(List.of(
                        Invocation.of("infer", data, "-o", out, "--control", "NT"),
                        Invocation.of("evaluate", out, "--screen", data),
                        Invocation.of("evaluate", out, "--truth", table, "--top", 5),
                        Invocation.of("evaluate", out)))
                .allMatch(run -> run.code() == 2)
                .extracting(Invocation::err)
                .satisfiesExactly(
                        said -> assertThat(said).contains("it needs --perturbed"),
                        said -> assertThat(said).contains("--screen needs --perturbed"),
                        said -> assertThat(said).contains("--top goes with --screen"),
                        said -> assertThat(said).contains("Give either --truth"));
    }

    /** Papalexi et al. 2021 report that these knockouts blunt the response to interferon gamma. */
    @Test
    void inARealScreenControlGuidesDoNothingAndTheInterferonPathwayShows() throws IOException {
        Path screen = Path.of("../shared/data/papalexi-thp1/counts.h5ad");
        assumeTrue(Files.exists(screen), "The shared data is absent");
        Path genes = Files.write(folder.resolve("genes.txt"), List.of("STAT1", "PSMB9", "CYBA", "FN1", "PLK1", "BTG1"));
        Invocation.of(
                "infer",
                screen,
                "-o",
                out,
                "--perturbed",
                "guide",
                "--control",
                "NTg1,NTg2,NTg3,NTg4",
                "--covariates",
                "replicate",
                "--genes",
                genes,
                "--time-limit",
                "1ms");
        List<String[]> effects = columns("effects.tsv", 0, 1, 2, 4).stream()
                .map(row -> row.split(" ", -1))
                .toList();
        assertThat(effects.stream().filter(row -> row[0].matches("IFNGR[12]|JAK2") && row[1].matches("STAT1|PSMB9")))
                .hasSize(6)
                .allMatch(row -> Double.parseDouble(row[2]) < -0.3 && Double.parseDouble(row[3]) < 1e-20);
        assertThat(effects.stream().filter(row -> row[0].startsWith("NT")))
                .hasSize(30)
                .allMatch(row -> Double.parseDouble(row[3]) > 1e-4);
    }

    private Invocation infer(Object... flags) {
        Invocation run = Invocation.of(
                Stream.concat(Stream.of("infer", data, "-o", out, "--cell-table", table), Stream.of(flags))
                        .toArray());
        assertThat(run.code()).as(run.err()).isZero();
        return run;
    }

    private List<String> columns(String file, Integer... wanted) throws IOException {
        return Files.readAllLines(out.resolve(file)).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(fields ->
                        String.join(" ", Stream.of(wanted).map(at -> fields[at]).toList()))
                .toList();
    }

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }
}
