package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** simulate, evaluate and check-dropout as a user runs them. In a command, ~ is the test's own folder. */
class SimulationCommandsTest {
    @TempDir
    private Path folder;

    private String run(int expectedCode, String command) {
        Invocation run = Invocation.of(Arrays.stream(command.split(" ", -1))
                .map(word -> word.replace("~", folder.toString()))
                .toArray());
        assertThat(run.code()).as(run.err()).isEqualTo(expectedCode);
        return expectedCode == 0 ? run.out() : run.err();
    }

    private JsonObject evaluate(String arguments) {
        return JsonParser.parseString(run(0, "evaluate --json " + arguments)).getAsJsonObject();
    }

    private JsonObject json(String file) throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve(file))).getAsJsonObject();
    }

    @Test
    void theSampleDataAreWhatTheirCommandMakes() throws IOException {
        String command = Files.readAllLines(Path.of("sample-data/README.md")).stream()
                .filter(line -> line.startsWith("bin/zerodel simulate"))
                .findFirst()
                .orElseThrow();
        run(0, command.replace("bin/zerodel ", "").replace("sample-data", "~"));
        for (String file : List.of("observed.csv", "truth.tsv")) {
            assertThat(folder.resolve(file)).hasSameTextualContentAs(Path.of("sample-data", file));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pc", "ppcor", "pidc"})
    void aSimulatedNetworkIsFoundAgainAndScored(String method) {
        run(0, "simulate -o ~/data --genes 10 --degree 2 --cells 3000 --rate 0.1-0.2 --format tsv.gz");
        run(0, "infer ~/data/observed.tsv.gz -o ~/result --method " + method);
        JsonObject figures = evaluate("~/result --truth ~/data/truth.tsv");
        assertThat(figures.get("true_edges").getAsInt()).isEqualTo(10);
        assertThat(figures.get("candidates").getAsInt()).isEqualTo(90);
        assertThat(figures.get("skeleton_average_precision").getAsDouble()).isGreaterThan(0.8);
    }

    @Test
    void aScenarioIsItsIngredientsAndLeavesNothingStale() throws IOException {
        String size = " --genes 20 --cells 50 --knock-downs";
        run(0, "simulate -o ~/a --scenario all --cell-types 2" + size);
        run(0, "simulate -o ~/b --values umi --programmes 5 --cell-types 2 --saturating --dropout none" + size);
        assertThat(folder.resolve("a/observed.csv")).hasSameTextualContentAs(folder.resolve("b/observed.csv"));
        assertThat(Files.readAllLines(folder.resolve("a/cells.tsv")))
                .hasSize(51)
                .first()
                .isEqualTo(
                        "cell\tdepth\tcell_type\tprogramme1\tprogramme2\tprogramme3\tprogramme4\tprogramme5\tknock_down");

        run(0, "simulate -o ~/a --cells 50");
        assertThat(folder.resolve("a/cells.tsv")).doesNotExist();
        assertThat(folder.resolve("a/regulators.txt")).doesNotExist();
        Files.writeString(folder.resolve("a/regulators.txt"), "G1\n");
        run(0, "simulate -o ~/a --cells 50");
        assertThat(folder.resolve("a/regulators.txt")).hasContent("G1");
    }

    @Test
    void benchmarkAndEvaluateAgreeOnAScenario() {
        String scenario = " --scenario types --genes 60 --cells 1500";
        run(0, "simulate -o ~/data" + scenario);
        run(0, "infer ~/data/observed.csv -o ~/result --regulators ~/data/regulators.txt");
        JsonObject figures = evaluate("~/result --truth ~/data/truth.tsv");
        List<String[]> rows = run(0, "benchmark" + scenario)
                .lines()
                .map(line -> line.split("\t", -1))
                .toList();
        assertThat(rows).extracting(row -> row[16]).containsExactly("regulator_list", "with", "without");
        assertThat(figures.get("edges_q05").getAsInt()).isPositive();
        assertThat(rows.get(1)[7]).isEqualTo(figures.get("cpdag_shd").getAsString());
        for (int column = 17; column < 20; column++) {
            assertThat(Double.parseDouble(rows.get(1)[column]))
                    .isCloseTo(figures.get(rows.getFirst()[column]).getAsDouble(), within(0.00051));
        }
        run(0, "infer ~/data/observed.csv -o ~/told --cell-table ~/data/cells.tsv --covariates cell_type");
    }

    @Test
    void edgesUnderTheLevelAreScoredEvenAgainstAnEmptyTruth() throws IOException {
        Files.writeString(folder.resolve("edges.tsv"), """
                source\ttarget\tdirected\tq_value
                B\tA\ttrue\t1e-9
                A\tC\tfalse\t0.01
                B\tD\tfalse\t0.049
                C\tD\ttrue\t0.05
                A\tD\ttrue\tNA
                """);
        Files.writeString(folder.resolve("truth.tsv"), "source\ttarget\nA\tB\nA\tC\nC\tD\nA\tD\n");
        JsonObject figures = evaluate("~ --truth ~/truth.tsv");
        assertThat(figures.get("edges_q05").getAsInt()).isEqualTo(3);
        assertThat(figures.get("false_share_q05").getAsDouble()).isCloseTo(1 / 3.0, within(1e-12));
        assertThat(figures.get("recall_q05").getAsDouble()).isEqualTo(0.5);

        Files.writeString(folder.resolve("truth.tsv"), "source\ttarget\tweight\n");
        figures = evaluate("~ --truth ~/truth.tsv");
        assertThat(figures.get("false_share_q05").getAsDouble()).isEqualTo(1);
        assertThat(figures.get("auprc_ratio").getAsDouble()).isZero();
        assertThat(run(2, "evaluate ~ --truth ~/truth.tsv --candidates reference"))
                .contains("no edges");
    }

    @Test
    void boolOdesHalfRateZeroesAQuarterOfAMatrix() throws IOException {
        run(0, "simulate -o ~/clean --genes 5 --dropout none");
        run(0, "simulate --from ~/clean/observed.csv -o ~/dropped --dropout boolode --rate 0.5");
        assertThat(json("dropped/simulation.json").get("zero_share").getAsDouble())
                .isCloseTo(0.25, within(0.01));
        assertThat(run(2, "simulate --from ~/clean/observed.csv -o ~/clean")).contains("overwrite the input");
    }

    @ParameterizedTest
    @CsvSource({
        "--rate 50, a share from 0",
        "--rate half, such as 0.5",
        "--rate 0.7-0.3, must end at 0.7",
        "--genes 4 --degree 5, at most 3",
        "--mean-count 3, only with --values counts",
        "--programmes 2, only with --values umi",
        "--values counts --scenario all, only with --values umi",
        "--scenario all --degree 2, its own network",
        "--values umi --knock-downs 80, from 0 to 1",
        "--values umi --genes 5 --regulator-count 6, at most that of genes",
        "--scenario types --cells 3, at most that of cells",
        "--format xlsx, Choose csv"
    })
    void impossibleSimulationsAreRefused(String flags, String reason) {
        assertThat(run(2, "simulate -o ~ " + flags)).contains(reason);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anotherProgramsRankingIsScoredAgainstTrrustsLayout() throws IOException {
        Files.writeString(folder.resolve("grn.csv"), "TF,target,importance\nStat1,Irf1,9\nIrf1,Rel,5\nRel,Stat1,1\n");
        Files.writeString(folder.resolve("trrust.tsv"), "STAT1\tIRF1\tActivation\t1\nREL\tSTAT1\tUnknown\t2;3\n");
        JsonObject figures = evaluate("~/grn.csv --truth ~/trrust.tsv --candidates reference");
        assertThat(figures.get("candidates").getAsInt()).isEqualTo(4);
        assertThat(figures.get("auprc_ratio").getAsDouble()).isEqualTo(2);
        assertThat(figures.has("skeleton_f1")).isFalse();

        Files.writeString(folder.resolve("grn.csv"), "TF,target,importance\nStat1,Irf1,9\nIrf1,Rel,\n");
        assertThat(run(2, "evaluate ~/grn.csv --truth ~/trrust.tsv")).contains("grn.csv, line 3", "weight");
        assertThat(run(2, "evaluate ~ --truth ~/trrust.tsv")).contains("neither edges.tsv");
    }

    @Test
    void anEmptyResultOnBeelinesGonadalNetworkHasARatioOfOne() throws IOException {
        String truth = "../shared/data/beeline/GSD-0/refNetwork.csv";
        assumeTrue(Files.exists(Path.of(truth)), "needs ../shared/data");
        Files.writeString(folder.resolve("edges.tsv"), "source\ttarget\tdirected\tweight\n");
        JsonObject figures = evaluate("~ --truth " + truth);
        assertThat(figures.get("candidates").getAsInt()).isEqualTo(19 * 18);
        assertThat(figures.get("auprc_ratio").getAsDouble()).isCloseTo(1, within(1e-12));
    }

    @Test
    void theCheckNamesTheDriverThatTheSimulationChose() throws Exception {
        run(0, "simulate -o ~/data --genes 6 --degree 1 --cells 5000 --dropout other-gene --driven-genes 1");
        JsonObject drivers = json("data/simulation.json").getAsJsonObject("dropout_drivers");
        String driven = drivers.keySet().iterator().next();
        assertThat(run(0, "check-dropout ~/data/observed.csv -o ~/check"))
                .contains(driven + "'s zeros follow " + drivers.get(driven).getAsString(), "These data support");
        assertThat(Files.readAllLines(folder.resolve("check/pairs.tsv"))).hasSize(1 + 15);
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("check/cells-kept.svg").toFile())
                        .getElementsByTagName("circle")
                        .getLength())
                .isEqualTo(2 * 5);
    }
}
