package org.zerodel.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zerodel.Examples;
import org.zerodel.Options;
import org.zerodel.Result;
import org.zerodel.ZeroDel;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.Programme;
import org.zerodel.prepare.Contrast;
import org.zerodel.response.Response;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class HtmlReportTest {
    private static final String MARKUP = "</script><script>window.ran=1</script><img src=x onerror='window.ran=1'>";

    /** Runs {@code STEPS} as a user would after the page has loaded, and leaves what they saw in an attribute. */
    private static final String DRIVER = """
            <script>
            (async () => {
              const seen = {};
              const text = (selector) => document.querySelector(selector).textContent;
              const type = (id, value) => {
                byId(id).value = value;
                byId(id).dispatchEvent(new Event("input"));
              };
              const search = (name) => new Promise((done) => {
                addEventListener("hashchange", done, { once: true });
                type("search", name);
              });
              try { STEPS } catch (error) { seen.error = String(error); }
              document.body.dataset.seen = encodeURIComponent(JSON.stringify(seen));
            })();
            </script>
            """;

    @TempDir
    Path folder;

    @Test
    void theReportLoadsNothingFromElsewhere() throws IOException {
        assertThat(html(awkward()))
                .contains("default-src 'none'", "Cytoscape Consortium")
                .doesNotContain("<script src", "<link", MARKUP);
    }

    @Test
    void namesAndWarningsStayTextInTheBrowser() throws Exception {
        JsonObject seen = browse(awkward(), """
                await search(data.genes[0]);
                seen.gene = text("#gene h3");
                seen.node = graph.$("#g0").data("name");
                seen.target = text("#edges td:nth-child(3)");
                seen.warning = text("#warnings li");
                seen.title = text("h1");
                seen.summary = text("#summary");
                seen.ran = window.ran === 1 || document.images.length > 0;
                """);
        assertThat(Stream.of("gene", "node", "warning").map(key -> seen.get(key).getAsString()))
                .containsOnly(MARKUP);
        assertThat(seen.get("target").getAsString()).isEqualTo("=1+1");
        assertThat(seen.get("title").getAsString()).isEqualTo("<b>{{scripts}}");
        assertThat(seen.get("summary").getAsString())
                .startsWith("Partial result")
                .contains("by 1 edge");
        assertThat(seen.get("ran").getAsBoolean()).isFalse();
    }

    @Test
    void genesNamedByIdsAreShownAndFoundByTheirSymbols() throws Exception {
        double[] values = new Random(1).doubles(200).toArray();
        Random noise = new Random(2);
        double[] follower =
                Arrays.stream(values).map(value -> value + noise.nextDouble()).toArray();
        ExpressionMatrix matrix =
                ExpressionMatrix.of(List.of("ENSG00000000001", "ENSG00000000002"), new double[][] {values, follower});
        Dataset data = new Dataset(matrix, List.of("SOX2", "MYC"), List.of(), CellTable.EMPTY);
        JsonObject seen = browse(ZeroDel.infer(data, Options.DEFAULT, Monitor.SILENT), """
                await search("myc");
                seen.found = [text("#gene h3"), text("#gene .hint"), graph.$("#g0").data("name"),
                  text("#edges td"), findGenes("ENSG00000000001")].join(" ");
                """);
        assertThat(seen.get("found").getAsString()).isEqualTo("MYC ENSG00000000002 SOX2 SOX2 0");
    }

    @Test
    void fiftyThousandEdgesAreBrowsedOneNeighbourhoodAndOnePageAtATime() throws Exception {
        List<String> genes = Examples.names(10_000);
        List<Edge> edges = new ArrayList<>();
        for (int edge = 0; edge < 50_000; edge++) {
            // Gene 0 is a hub of 5,000 targets; the others each drive their next five.
            int source = edge < 5000 ? 0 : edge / 5 - 999;
            int target = edge < 5000 ? edge + 1 : source + 1 + edge % 5;
            edges.add(new Edge(genes.get(source), genes.get(target), true, 1 + edge, 1, 0.01, 10));
        }
        JsonObject seen = browse(Examples.resultOf(new Network(genes, edges, List.of(), false)), """
                seen.hub = [text("#gene h3"), text("#shown"), graph.nodes().length, text("#regulators button")];
                await search("g07000");
                seen.found = [text("#gene h3"), graph.nodes().length];
                seen.first = [text("#page"), text("#edges td:nth-child(4)"), byId("edges").rows.length];
                document.querySelector("#edges th:nth-child(4) button").click();
                byId("next").click();
                seen.sorted = [text("#page"), text("#edges td:nth-child(4)")];
                type("filter", "G07000");
                seen.filtered = text("#page");
                """);
        assertThat(seen).isEqualTo(JsonParser.parseString("""
                {"hub": ["G00000", "The 32 strongest of 5,000 partners", 33, "G00000"],
                 "found": ["G07000", 11],
                 "first": ["1 to 25 of 50,000", "50000.00", 26],
                 "sorted": ["26 to 50 of 50,000", "26.00"],
                 "filtered": "1 to 10 of 10"}
                """));
    }

    @Test
    void anEmptyNetworkSaysSo() throws Exception {
        Result empty = Examples.resultOf(new Network(List.of("a", "b"), List.of(), List.of(), false));
        JsonObject seen = browse(empty, "seen.said = document.body.innerText;");
        assertThat(seen.get("said").getAsString())
                .contains("The network is empty", "No edges", "Cells kept")
                .doesNotContainIgnoringCase("programme", "driver", "knockout");
    }

    @Test
    void programmesShowTheirGenesCellsAndDriversAsText() throws Exception {
        List<Programme> programmes = new ArrayList<>();
        for (int number = 1; number <= 6; number++) {
            programmes.add(new Programme("P" + number, new float[] {0, 0.2f, 0}, new float[10], 0.1, List.of()));
        }
        programmes.add(new Programme(
                "P7",
                new float[] {0.9f, -0.4f, Float.NaN},
                new float[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 3},
                0.05,
                List.of(new Programme.Driver(MARKUP, 0.9, 0.03))));
        Network network = new Network(List.of(MARKUP, "=1+1", "c"), List.of(), List.of(), false);
        JsonObject seen = browse(Examples.resultOf(network, programmes), """
                const card = document.querySelectorAll(".programme")[6];
                const texts = (parent, selector) => [...parent.querySelectorAll(selector)].map((x) => x.textContent);
                seen.names = [text("#candidates .gene"), text(".chip .gene"), card.querySelector(".halves .gene").textContent];
                seen.before = card.offsetHeight > 0;
                document.querySelector("#candidates span .gene").click();
                seen.after = card.offsetHeight > 0;
                seen.card = texts(card, "h3 .hint, small, .amount");
                seen.bins = [...card.querySelectorAll(".scores .bar")].map((bar) => bar.title).filter((t) => t[0] !== "0");
                await search(data.genes[0]);
                seen.driver = texts(byId("gene"), "h4, .gene");
                await search("=1+1");
                seen.follower = texts(byId("gene"), "h4, .gene, .amount");
                seen.ran = window.ran === 1 || document.images.length > 0;
                """);
        assertThat(seen.remove("names").getAsJsonArray())
                .hasSize(3)
                .allMatch(name -> name.getAsString().equals(MARKUP));
        assertThat(seen).isEqualTo(JsonParser.parseString("""
                {"before": false, "after": true, "ran": false,
                 "card": ["5.0% of variance, followed by 2 genes", "0.90 ± 0.03", "0.90", "−0.40"],
                 "bins": ["9 cells from 0.00 to 0.10", "1 cell from 2.90 to 3.00"],
                 "driver": ["May drive", "P7"],
                 "follower": ["Follows programmes", "P7", "−0.40"]}
                """));
    }

    @Test
    void theCountModelMarksDoubtfulEdgesAndSaysNothingOfDeletion() throws Exception {
        List<Edge> edges = List.of(new Edge("a", "b", true, 6, 1, 1e-9, 10), new Edge("b", "c", false, 1, 1, 0.3, 10));
        Network network = new Network(List.of("a", "b", "c"), edges, List.of(), false);
        JsonObject seen = browse(Examples.resultOf(network, List.of()), """
                seen.said = document.body.innerText;
                seen.faint = [text("tr.doubtful .gene"), graph.edges("[?doubtful]").map((edge) => edge.source().data("name"))];
                byId("only-sure").click();
                seen.sure = [text("#page"), text("#edges td")];
                """);
        assertThat(seen.remove("said").getAsString())
                .contains("1 at q < 0.05", "Edges by q-value", "--model counts")
                .doesNotContainIgnoringCase("deletion", "gap", "kept", "weakest test");
        assertThat(seen).isEqualTo(JsonParser.parseString("""
                {"faint": ["b", ["b"]], "sure": ["1 to 1 of 1", "a"]}
                """));
    }

    @Test
    void knockoutsMarkTheirArrowsAndShowTheirEffectsAlsoForAnUnmeasuredGene() throws Exception {
        // Gene z drives a. One knockout lowers z, and another, of no gene of the matrix, raises a alone.
        String unmeasured = "<img src=x>";
        Random random = new Random(1);
        double[][] values = new double[2][900];
        List<String> labels = new ArrayList<>();
        for (int cell = 0; cell < 900; cell++) {
            values[0][cell] = random.nextGaussian() - (cell % 3 == 1 ? 2 : 0);
            values[1][cell] = values[0][cell] + random.nextGaussian() + (cell % 3 == 2 ? 1 : 0);
            labels.add(List.of("control", "z", unmeasured).get(cell % 3));
        }
        Dataset data = Dataset.of(ExpressionMatrix.of(List.of("z", "a"), values))
                .withCellTable(new CellTable(Map.of("target", labels), Set.of()));
        JsonObject seen = browse(ZeroDel.infer(data, Options.DEFAULT.withPerturbed("target"), Monitor.SILENT), """
                const texts = (selector) => [...document.querySelectorAll(selector)].map((x) => x.textContent);
                seen.marked = [graph.edges("[?knockout]").map((edge) => edge.source().data("name")), text("#edges td:last-child")];
                await search("z");
                seen.source = [texts("#gene h4"), texts("#gene .amount").at(-1).slice(0, 9)];
                await search("a");
                seen.target = texts("#gene .gene");
                await new Promise((done) => {
                  addEventListener("hashchange", done, { once: true });
                  document.querySelector("#knockout-rows .gene").click();
                });
                seen.unmeasured = [text("#gene h3"), text("#gene .gene"), document.images.length];
                """);
        assertThat(seen).isEqualTo(JsonParser.parseString("""
                {"marked": [["z"], "yes"],
                 "source": [["Targets (1)", "Its knockout moves (1)"], "direct, −"],
                 "target": ["z", "z", "<img src=x>"],
                 "unmeasured": ["<img src=x>", "a", 0]}
                """));
    }

    private static Result awkward() {
        Edge edge = new Edge(MARKUP, "=1+1", true, 3, -1, Double.NaN, 10);
        return Examples.resultOf(new Network(List.of(MARKUP, "=1+1"), List.of(edge), List.of(), true), MARKUP);
    }

    private static String html(Result result) throws IOException {
        StringWriter out = new StringWriter();
        HtmlReport.write(result, "<b>{{scripts}}", out);
        return out.toString();
    }

    @Test
    void theBrowserPredictsAKnockoutAsTheCommandDoes() throws Exception {
        SimulatedData data =
                Simulator.run(SimulationSpec.DEFAULT.withGenes(25).withDegree(2).withCells(2000), Workers.all());
        Result result = ZeroDel.infer(data.observed(), Options.DEFAULT);
        JsonObject seen = browse(result, """
                seen.all = data.genes.map((_, gene) => Object.fromEntries(predict(gene).map((own) => [data.genes[own.gene], own])));
                await search(data.genes[data.links[0][0]]);
                document.querySelector("#gene .prediction button").click();
                seen.path = text("#gene .path");
                seen.compared = byId("differences") !== null;
                """);
        List<String> genes = result.network().genes();
        Set<String> bases = new HashSet<>();
        for (int gene = 0; gene < genes.size(); gene++) {
            JsonObject shown = seen.getAsJsonArray("all").get(gene).getAsJsonObject();
            List<Response> expected =
                    result.responses().knockout(genes.get(gene), List.of(), Response.USUAL_REMAINING).stream()
                            .filter(own -> !own.path().isEmpty())
                            .toList();
            assertThat(shown.size()).isEqualTo(expected.size());
            for (Response own : expected) {
                JsonObject row = shown.getAsJsonObject(own.gene());
                assertThat(row.get("change").getAsDouble()).isCloseTo(own.logFoldChange(), within(0.002));
                assertThat(row.get("low").getAsDouble()).isCloseTo(own.low(), within(0.002));
                assertThat(row.get("path").getAsString()).isEqualTo(own.path());
                bases.add(own.restsOn());
            }
        }
        assertThat(bases).contains("", "unknown direction");
        assertThat(seen.get("path").getAsString())
                .startsWith(genes.get(result.responses().links().getFirst().from()) + " -");
        assertThat(seen.get("compared").getAsBoolean()).isFalse();
    }

    @Test
    void aComparisonListsItsDifferencesUnderItsLabelsAsText() throws Exception {
        Random random = new Random(1);
        double[][] values = new double[2][1000];
        Arrays.setAll(values[0], cell -> random.nextGaussian());
        Arrays.setAll(values[1], cell -> (cell < 500 ? 2 : 0.5) * values[0][cell] + random.nextGaussian());
        List<String> labels = IntStream.range(0, 1000)
                .mapToObj(cell -> cell < 500 ? MARKUP : "treated")
                .toList();
        Dataset cells = Dataset.of(ExpressionMatrix.of(List.of("X", "Y"), values))
                .withCellTable(new CellTable(Map.of("arm", labels), Set.of()));
        JsonObject seen = browse(
                ZeroDel.compare(cells, new Contrast("arm", List.of(), null), Options.DEFAULT, Monitor.SILENT), """
                seen.summary = text("#differences-summary");
                seen.heading = text("#difference-rows th:nth-child(3)");
                seen.effects = [3, 4].map((column) => Number(text(`#difference-rows td:nth-child(${column})`)));
                seen.ran = window.ran === 1;
                """);
        assertThat(seen.get("summary").getAsString()).startsWith("1 of 1 edge differ");
        assertThat(seen.get("heading").getAsString()).isEqualTo("Effect in " + MARKUP);
        assertThat(seen.getAsJsonArray("effects").get(0).getAsDouble()).isCloseTo(2, within(0.2));
        assertThat(seen.getAsJsonArray("effects").get(1).getAsDouble()).isCloseTo(0.5, within(0.2));
        assertThat(seen.get("ran").getAsBoolean()).isFalse();
    }

    private JsonObject browse(Result result, String steps) throws IOException, InterruptedException {
        Optional<Path> browser = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(place -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(browser.isPresent(), "Chromium is not on the PATH");
        Path page = Files.writeString(folder.resolve("report.html"), html(result) + DRIVER.replace("STEPS", steps));
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("log.txt");
        // Chromium's sandbox does not start as root, which is who runs the tests in a container.
        Process process = new ProcessBuilder(
                        browser.get().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--enable-logging=stderr",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--virtual-time-budget=5000",
                        "--dump-dom",
                        page.toUri().toString())
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("Chromium finished")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(log)).doesNotContain("CONSOLE");
        Matcher seen = Pattern.compile("data-seen=\"([^\"]*)\"").matcher(Files.readString(dom));
        assertThat(seen.find()).as("the steps ran to their end").isTrue();
        JsonObject json = JsonParser.parseString(URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8))
                .getAsJsonObject();
        assertThat(json.get("error")).isNull();
        return json;
    }
}
