package org.zerodel.launch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.concurrent.TimeUnit;
import org.zerodel.support.InputException;

/**
 * What came of running {@link TrialMain} under a Tetrad, in a process of its own.
 *
 * @param usable whether any test, score or search works
 * @param failures the cause for each part that does not
 */
record Trial(boolean usable, SequencedMap<String, String> failures) {
    /** Starts each line of {@link TrialMain}'s, among whatever Tetrad prints. The kind, name and cause follow. */
    static final String MARK = "zerodel-trial";

    /** The kind of a part that is none of Tetrad's components. */
    static final String METHOD = "method";

    private static final int MOST_SECONDS = 120;

    static Trial run(String classPath) {
        try {
            Path output = Files.createTempFile("zerodel-trial", ".txt");
            try {
                boolean ended = await(new ProcessBuilder(command(classPath))
                        .redirectErrorStream(true)
                        .redirectOutput(output.toFile())
                        .start());
                return read(new String(Files.readAllBytes(output), StandardCharsets.UTF_8), ended);
            } finally {
                Files.delete(output);
            }
        } catch (IOException e) {
            throw new InputException("ZeroDel could not start Java to try this Tetrad: " + e.getMessage(), e);
        }
    }

    /** The first cause; the others are usually the same. */
    String cause() {
        return failures.firstEntry().getValue();
    }

    private static List<String> command(String classPath) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.awt.headless=true",
                "-cp",
                classPath,
                "org.zerodel.launch.TrialMain");
    }

    /** Whether it ended well. */
    private static boolean await(Process process) {
        try {
            return process.waitFor(MOST_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            process.destroyForcibly().onExit().join();
        }
    }

    private static Trial read(String output, boolean ended) {
        boolean usable = false;
        SequencedMap<String, String> failures = new LinkedHashMap<>();
        for (String line : output.lines().toList()) {
            String[] fields = line.split("\t", 4);
            if (fields.length == 4 && fields[0].equals(MARK)) {
                if (fields[3].isEmpty()) {
                    usable |= List.of("test", "score", "algorithm").contains(fields[1]);
                } else {
                    failures.put(fields[2], fields[3]);
                }
            }
        }
        if (!ended) {
            failures.put(
                    "the trial itself",
                    output.lines()
                            .filter(line -> line.contains("Error"))
                            .reduce((first, last) -> last)
                            .orElse("a trial of it did not end within " + MOST_SECONDS + " seconds"));
        }
        return new Trial(usable, failures);
    }
}
