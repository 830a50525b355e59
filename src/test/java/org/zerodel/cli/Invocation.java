package org.zerodel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one command line did. */
record Invocation(int code, String out, String err) {
    /** Runs it in this JVM. */
    static Invocation of(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.of(words).map(Object::toString).toArray(String[]::new);
        int code = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Invocation(code, out.toString(), err.toString());
    }

    /** Runs a program that prints little. */
    static Invocation of(ProcessBuilder program) throws IOException, InterruptedException {
        Process process = program.start();
        String out = process.inputReader().lines().collect(Collectors.joining("\n"));
        String err = process.errorReader().lines().collect(Collectors.joining("\n"));
        return new Invocation(process.waitFor(), out, err);
    }

    /** Saves {@code values[gene][cell]} with a gene on each line. */
    static Path csv(Path file, List<String> genes, double[][] values) throws IOException {
        List<String> lines = new ArrayList<>();
        StringBuilder header = new StringBuilder("gene");
        for (int cell = 0; cell < values[0].length; cell++) {
            header.append(",cell").append(cell);
        }
        lines.add(header.toString());
        for (int gene = 0; gene < values.length; gene++) {
            lines.add(Arrays.stream(values[gene])
                    .mapToObj(value -> Float.toString((float) value))
                    .collect(Collectors.joining(",", '"' + genes.get(gene) + "\",", "")));
        }
        return Files.write(file, lines);
    }
}
