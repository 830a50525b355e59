package org.zerodel.tetrad.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zerodel.plugin.Descriptor;

/** The packaged plugin in an unchanged Tetrad: the one that Maven serves, and the jar named by -Dtetrad.jar. */
class CompatibilityIT {
    @TempDir
    Path scratch;

    @Test
    void worksInTheTetradThatItIsBuiltAgainst() throws Exception {
        checkPlugin(String.join(File.pathSeparator, mavensTetradAndThePlugin()));
    }

    @Test
    void theHarnessExampleRunsOnThePrintedClassPath() throws Exception {
        checkHarness(Jvm.run(scratch, "-jar", Jvm.STANDALONE, "classpath").output());
    }

    @ParameterizedTest(name = "plugin first: {0}")
    @ValueSource(booleans = {false, true})
    void worksInTheNamedTetrad(boolean pluginFirst) throws Exception {
        List<String> entries = Arrays.asList(namedClassPath().split(File.pathSeparator));
        checkPlugin(String.join(File.pathSeparator, pluginFirst ? entries.reversed() : entries));
    }

    @Test
    void theHarnessExampleRunsInTheNamedTetrad() throws Exception {
        checkHarness(namedClassPath());
    }

    private String namedClassPath() throws IOException, InterruptedException {
        String jar = System.getProperty("tetrad.jar", "");
        assumeTrue(!jar.isEmpty(), "Name a Tetrad jar with -Dtetrad.jar=FILE");
        return Jvm.run(scratch, "-jar", Jvm.STANDALONE, "classpath", "--tetrad", jar)
                .output();
    }

    /** Without the libraries that only ZeroDel needs, so the plugin jar must bring its own. */
    private static List<String> mavensTetradAndThePlugin() {
        Pattern ours = Pattern.compile("zerodel|jhdf|fastcsv|fastdoubleparser|picocli|cytoscape|lz4|lzf|jspecify");
        List<String> entries = new ArrayList<>(List.of("target/zerodel-plugin-7.6.6.jar"));
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar")
                        && !ours.matcher(new File(entry).getName()).find())
                .forEach(entries::add);
        return entries;
    }

    private void checkPlugin(String classPath) throws IOException, InterruptedException {
        String output = Jvm.run(
                        scratch,
                        "-cp",
                        classPath,
                        "src/test/java/org/zerodel/tetrad/plugin/PluginProbe.java",
                        "sample-data/observed.csv",
                        scratch.resolve("results").toString())
                .output();
        Map<String, List<List<String>>> said = output.lines()
                .filter(line -> line.startsWith("probe\t"))
                .map(line -> List.of(line.split("\t")))
                .collect(Collectors.groupingBy(
                        fields -> fields.get(1),
                        Collectors.mapping(fields -> fields.subList(2, fields.size()), Collectors.toList())));

        assertThat(said.get("component"))
                .containsExactlyInAnyOrderElementsOf(Descriptor.BUNDLED.components().stream()
                        .filter(component -> !component.kind().equals("simulation"))
                        .map(c -> List.of(c.kind(), c.command(), c.name(), c.className()))
                        .toList());
        // KCI sees 100 cells here, to be quick.
        assertThat(said.get("f1"))
                .hasSize(19)
                .allSatisfy(run -> assertThat(Double.parseDouble(run.get(1)))
                        .as(run.get(0))
                        .isGreaterThan(run.get(0).contains("kci") ? 0.3 : 0.75));
        assertThat(said.get("described")).allMatch(text -> text.getFirst().matches(".*(ZeroDel|zero deletion).*"));
        assertThat(said.get("read")).containsExactly(List.of("2000 x 12"));
        assertThat(scratch.resolve("results/report.html")).content().contains("cytoscape");
    }

    private void checkHarness(String classPath) throws IOException, InterruptedException {
        Path folder = scratch.resolve("comparison");
        String unused = Jvm.run(scratch, "-cp", classPath, "src/example/java/DropoutComparison.java", folder.toString())
                .output();
        String table = Files.readString(folder.resolve("Comparison.txt"));
        List<Double> f1 = Pattern.compile("(?m)^\\s*(?:1\\s+)?[1-4](?:\\s+[\\d.]+){2}\\s+([\\d.]+)\\s*$")
                .matcher(table.substring(table.indexOf("AVERAGE")))
                .results()
                .limit(4)
                .map(row -> Double.valueOf(row.group(1)))
                .toList();
        assertThat(f1).as(table).hasSize(4);
        assertThat(f1.get(1)).as("PC with deletion in%n%s", table).isGreaterThan(f1.get(0));
        assertThat(f1.get(3)).as("FGES with deletion in%n%s", table).isGreaterThan(f1.get(2));
    }
}
