package org.zerodel.tetrad.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import edu.cmu.tetrad.graph.Graph;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jars, and what {@code classpath} and {@code gui} make of the jars that users name. */
class PackagingIT {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"7.6.6", "7.6.9", "7.6.11"})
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
    void eachKnownReleaseGetsItsOwnPluginJarInSilence() throws Exception {
        assertThat(classpath(mavensTetrad()).output()).contains(File.separator + "zerodel-plugin-7.6.6.jar");
        Jvm run = classpath(OtherTetrad.write(scratch, "7.6.10", OtherTetrad::asIn769));
        assertThat(run.output()).endsWith("zerodel-plugin-7.6.9.jar");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void everyPartRunsInATetradThatHasAcceptsKnowledge() throws Exception {
        Jvm run = classpath(OtherTetrad.write(scratch, "7.6.11-SNAPSHOT", OtherTetrad::asAfter7610));
        assertThat(run.output()).endsWith("zerodel-plugin-7.6.11.jar").hasLineCount(1);
        assertThat(run.err()).contains("All work").doesNotContain("Warning");
    }

    @Test
    void aNewerTetradThatBreaksOnePartIsUsedWithAWarning() throws Exception {
        Jvm run = classpath(OtherTetrad.write(
                scratch,
                "7.10.0",
                name -> OtherTetrad.asIn769(name).replace("independence/Kci", "independence/KernelTest")));
        assertThat(run.output()).endsWith("zerodel-plugin-7.6.9.jar");
        assertThat(run.err())
                .contains("Warning: ", "These fail: ZeroDel KCI Test (it has no", "independence.Kci). The others work");
    }

    @Test
    void aRefusalNamesTheCauseAndAPairThatWorks() throws Exception {
        Jvm broken = classpath(OtherTetrad.write(
                scratch, "8.0.0", name -> OtherTetrad.asAfter7610(name).replace("data/DataSet", "data/Table")));
        assertRefused(
                broken, "holds Tetrad 8.0.0, which ZeroDel does not support: it has no edu.cmu.tetrad.data.DataSet");
        assertThat(broken.err()).contains("works with Tetrad 7.6.10", "py-tetrad@2b1993c");
        assertRefused(classpath(OtherTetrad.write(scratch, "7.4.0", name -> name)), "it is older than 7.6.6");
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
        Path withGui =
                OtherTetrad.write(scratch, "7.6.6", name -> name.replace("tetrad/search/Boss.", "tetradapp/Tetrad."));
        assertRefused(zerodel("gui", withGui), "The GUI needs a display");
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

    private static List<String> entries(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return Collections.list(zip.entries()).stream()
                    .map(ZipEntry::getName)
                    .toList();
        }
    }
}
