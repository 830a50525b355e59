package org.zerodel.tetrad.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A finished run of Java in a process of its own. */
record Jvm(int exitCode, String out, String err) {
    static final String STANDALONE =
            Path.of("target/zerodel-standalone.jar").toAbsolutePath().toString();

    static Jvm run(Path scratch, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-Djava.awt.headless=true",
                "-Djava.util.prefs.userRoot=" + scratch));
        command.addAll(List.of(arguments));
        Path out = Files.createTempFile(scratch, "out", ".txt");
        Path err = Files.createTempFile(scratch, "err", ".txt");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("Java finished")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Jvm(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    String output() {
        assertThat(exitCode).as(err).isZero();
        return out.strip();
    }
}
