package org.zerodel.tetrad.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import edu.cmu.tetrad.graph.Graph;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jars, and what {@code classpath} and {@code gui} make of the jars that users name. */
class PackagingIT {
    private static final String VERSION = "META-INF/maven/io.github.cmu-phil/tetrad-lib/pom.properties";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"7.6.6", "7.6.9"})
    void aPluginJarHoldsNoClassThatTetradsJarCouldHold(String generation) throws IOException {
        assertThat(entries(Path.of("target/zerodel-plugin-" + generation + ".jar")))
                .contains("plugin-descriptor.xml", "edu/cmu/tetrad/algcomparison/independence/zerodel/")
                .filteredOn(name -> name.endsWith(".class"))
                .allMatch(name -> name.matches("(org|edu/cmu/tetrad/algcomparison/\\w+)/zerodel/.*"));
    }

    @Test
    void theStandaloneJarRunsTheMainJob() throws Exception {
        String unused = Jvm.run(
                        scratch, "-jar", Jvm.STANDALONE, "infer", "sample-data/observed.csv", "-o", scratch + "/out")
                .output();
        assertThat(Files.readAllLines(scratch.resolve("out/edges.tsv"))).hasSizeGreaterThan(5);
    }

    @Test
    void eachGenerationGetsItsOwnPluginJar() throws Exception {
        assertThat(classpath(mavensTetrad()).output()).contains(File.separator + "zerodel-plugin-7.6.6.jar");
        assertThat(classpath(lookalike("7.6.10", PackagingIT::renamed)).output())
                .endsWith("zerodel-plugin-7.6.9.jar");
    }

    @Test
    void anUntriedVersionGetsAWarning() throws Exception {
        Jvm run = classpath(lookalike("7.10.0", PackagingIT::renamed));
        assertThat(run.output()).endsWith("zerodel-plugin-7.6.9.jar");
        assertThat(run.err()).contains("Tetrad 7.10.0 is newer than");
    }

    @Test
    void anUnsupportedTetradGetsASentence() throws Exception {
        assertRefused(
                classpath(lookalike("7.4.0", name -> name)), "holds Tetrad 7.4.0, which ZeroDel does not support");
        assertRefused(
                classpath(lookalike("8.0.0", name -> renamed(name).replace("data/Knowledge.", "Knowledge."))),
                "it has no edu.cmu.tetrad.data.Knowledge");
    }

    @Test
    void aFileThatIsNoTetradGetsASentence() throws Exception {
        assertRefused(classpath(Path.of("absent.jar")), "absent.jar is not a file");
        assertRefused(classpath(Path.of("pom.xml")), "pom.xml cannot be read as a jar");
        assertRefused(classpath(Path.of("target/zerodel-plugin-7.6.6.jar")), "does not hold Tetrad's library");
    }

    @Test
    void theGuiNeedsTetradsGuiAndADisplay() throws Exception {
        assertRefused(zerodel("gui", mavensTetrad()), "holds Tetrad's library but not its GUI");
        Path withGui = lookalike("7.6.6", name -> name.replace("tetrad/search/Boss.", "tetradapp/Tetrad."));
        assertRefused(zerodel("gui", withGui), "The GUI needs a display");
    }

    /** As Tetrad 7.6.9 names a class. */
    private static String renamed(String name) {
        return name.replace("UsesScoreWrapper", "TakesScoreWrapper")
                .replace("search/IndependenceTest.", "search/test/IndependenceTest.");
    }

    private static void assertRefused(Jvm run, String message) {
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
    }

    private Jvm classpath(Path tetrad) throws IOException, InterruptedException {
        return zerodel("classpath", tetrad);
    }

    private Jvm zerodel(String command, Path tetrad) throws IOException, InterruptedException {
        return Jvm.run(scratch, "-jar", Jvm.STANDALONE, command, "--tetrad", tetrad.toString());
    }

    private static Path mavensTetrad() throws Exception {
        return Path.of(
                Graph.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    /** Empty entries with the names of Tetrad's classes, which is all that the commands look at. */
    private Path lookalike(String version, UnaryOperator<String> rename) throws Exception {
        Map<String, String> contents = new TreeMap<>(Map.of(VERSION, "version=" + version));
        entries(mavensTetrad()).forEach(name -> contents.putIfAbsent(rename.apply(name), ""));
        Path jar = scratch.resolve("tetrad " + version + ".jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, String> entry : contents.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return jar;
    }

    private static List<String> entries(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return Collections.list(zip.entries()).stream()
                    .map(ZipEntry::getName)
                    .toList();
        }
    }
}
