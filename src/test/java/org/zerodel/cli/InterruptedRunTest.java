package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.zerodel.Examples;

/** Signals and limits apply to a whole process, so each of these runs gets a JVM of its own. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(180)
class InterruptedRunTest {
    @TempDir
    Path folder;

    private Path output;
    private final List<String> command = new ArrayList<>();

    @BeforeEach
    void saveAChain() throws IOException {
        Path input = Invocation.csv(folder.resolve("chain.csv"), Examples.names(60), Examples.chain(60, 50, 1));
        output = Files.createDirectory(folder.resolve("out"));
        Files.writeString(output.resolve("edges.tsv"), "earlier");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        command.addAll(List.of(java, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Main.class.getName(), "infer", input.toString(), "-o", output.toString()));
    }

    /** Java treats this signal and Ctrl-C alike, but a build started in the background ignores Ctrl-C. */
    @Test
    void aSignalWritesTheNetworkSoFarMarkedAsPartial() throws Exception {
        command.addAll(List.of("--bootstrap", "100000000"));
        Process process = new ProcessBuilder(command).start();
        try (BufferedReader err = process.errorReader()) {
            // This warning comes as the search starts.
            assertThat(err.lines().anyMatch(line -> line.contains("fewer cells")))
                    .isTrue();
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(128 + 15);
        } finally {
            process.destroyForcibly();
        }
        assertThat(output.resolve("run.json")).content().contains("\"partial\": true");
        assertThat(output.resolve("edges.tsv")).content().startsWith("source\t");
        assertThat(output.resolve("report.html")).content().contains("Partial result");
    }

    /** The limit on file size lets the tables through and fails the report part-way, as a full disk would. */
    @Test
    void aFullDiskLeavesEarlierResultsWhole() throws Exception {
        command.addAll(0, List.of("sh", "-c", "ulimit -f 200 && exec \"$@\"", "sh"));
        Invocation run = Invocation.of(new ProcessBuilder(command));
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err())
                .contains("report.html", "Earlier files are unchanged")
                .doesNotContain("\tat ");
        assertThat(output.toFile().list()).containsExactly("edges.tsv");
        assertThat(output.resolve("edges.tsv")).hasContent("earlier");
    }
}
