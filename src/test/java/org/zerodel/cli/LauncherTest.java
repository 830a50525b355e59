package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of bin/zerodel in a mock checkout, where Java prints its arguments and Maven counts its builds. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path machine;

    private Path checkout;
    private Path launcher;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void makeACheckout() throws IOException {
        machine = machine.toRealPath();
        checkout = machine.resolve("my checkout");
        // The usual places for a JDK move under the mock machine, so that the real ones are not found.
        String script = Files.readString(Path.of("bin/zerodel"))
                .replaceAll("(?<=[ ,{(])(?=/usr/(lib|java|local)|/opt/)|(?<=\\{)(?=,\"\\$user)", machine.toString());
        launcher = program(checkout.resolve("bin/zerodel"), script);
        Files.setLastModifiedTime(Files.createFile(checkout.resolve("pom.xml")), FileTime.fromMillis(0));
        program(
                machine.resolve("path/mvn"),
                "#!/bin/sh\necho \"$JAVA_HOME\" >>builds\ntouch target/zerodel-standalone.jar\n");
        environment.put("PATH", jdk("17").resolve("bin") + ":" + machine.resolve("path") + ":" + System.getenv("PATH"));
    }

    @Test
    void itWorksThroughASymlinkFromAnyFolderAndPassesOverAnOldDefaultJdk() throws Exception {
        Path jdk = jdk("21");
        Path link = Files.createSymbolicLink(machine.resolve("path/zerodel"), Path.of("../my checkout/bin/zerodel"));
        Invocation run = launch(link);
        assertThat(run.code()).isEqualTo(7);
        assertThat(run.out().lines())
                .startsWith("21", machine.toString(), "--add-modules=jdk.incubator.vector")
                .endsWith(checkout.resolve("target/zerodel-standalone.jar").toString(), "infer", "my counts.csv");
        assertThat(run.err()).contains("a warning").doesNotContain("incubator");
        assertThat(checkout.resolve("builds")).hasContent(jdk.toString());
    }

    @Test
    void itBuildsAgainOnlyWhenASourceIsNewer() throws Exception {
        jdk("25");
        launch(launcher);
        launch(launcher);
        assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(1);
        Files.setLastModifiedTime(
                checkout.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(60)));
        launch(launcher);
        assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(2);
    }

    @Test
    void withoutAJdk21ItSaysSoOnce() throws Exception {
        Invocation run = launch(launcher);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("needs a JDK 21 or later").hasLineCount(1);
    }

    @Test
    void theHeapCanBeSetAndAMistypedOneIsRefused() throws Exception {
        jdk("21");
        environment.put("ZERODEL_HEAP", "6g");
        assertThat(launch(launcher).out().lines()).contains("-Xmx6g");
        environment.put("ZERODEL_HEAP", "6 GB");
        assertThat(launch(launcher).err()).contains("Write it as 8g");
    }

    @Test
    void aFailedBuildShowsMavensError() throws Exception {
        jdk("21");
        program(machine.resolve("path/mvn"), "#!/bin/sh\necho '[ERROR] no space'\nexit 1\n");
        Invocation run = launch(launcher);
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("[ERROR] no space", "launcher-build.log");
    }

    private Invocation launch(Path path) throws IOException, InterruptedException {
        // The mock Java does not wait for the launcher's filter as the real one does, so a pipeline waits instead.
        String drained = "set -o pipefail; { \"$0\" \"$@\" 2>&1 >&3 | cat >&2; } 3>&1";
        ProcessBuilder program = new ProcessBuilder("bash", "-c", drained, path.toString(), "infer", "my counts.csv")
                .directory(machine.toFile());
        program.environment().clear();
        program.environment().putAll(environment);
        return Invocation.of(program);
    }

    private Path jdk(String version) throws IOException {
        Path home = machine.resolve("usr/lib/jvm/jdk-" + version);
        program(home.resolve("bin/javac"), "#!/bin/sh\n");
        program(home.resolve("bin/java"), """
                #!/bin/sh
                echo 'WARNING: Using incubator modules: jdk.incubator.vector' >&2
                echo 'a warning' >&2
                printf '%s\\n' VERSION "$(pwd -P)" "$@"
                exit 7
                """.replace("VERSION", version));
        Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + ".0.1\"\n");
        return home;
    }

    private static Path program(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }
}
