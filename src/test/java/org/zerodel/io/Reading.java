package org.zerodel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.Monitor;

/** Shorthand for the readers' tests. */
final class Reading {
    private Reading() {}

    static Dataset read(Path input) {
        return read(input, Monitor.SILENT);
    }

    static Dataset read(Path input, Monitor monitor) {
        return MatrixReader.read(input, ReadOptions.DEFAULT, monitor).dataset();
    }

    /** Such as "Stat1=[0.0, 2.0] Irf1=[1.0, 0.0]". */
    static String genes(Dataset data) {
        ExpressionMatrix matrix = data.matrix();
        return IntStream.range(0, matrix.geneCount())
                .mapToObj(gene -> matrix.genes().get(gene) + "="
                        + Arrays.toString(matrix.column(gene).values()))
                .collect(Collectors.joining(" "));
    }

    /** Gzipped if the name says so. */
    static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.resolveSibling(""));
        return Files.write(file, file.toString().endsWith(".gz") ? gzip(text) : text.getBytes(UTF_8));
    }

    static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
