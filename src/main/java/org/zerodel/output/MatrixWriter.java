package org.zerodel.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.InputException;

/**
 * Writes a matrix as delimited text that reads back to the same floats. The file's name chooses the form: commas for
 * .csv and tabs otherwise, and gzip for a further .gz.
 */
public final class MatrixWriter {
    private static final Pattern OTHER_FORMATS =
            Pattern.compile(".*\\.(h5ad|h5|loom|mtx|xlsx?|rds|parquet|npy|npz|json|zip|bz2|xz|zst)(\\.gz)?");
    /** A bare # would start a comment, and a semicolon might be taken for the separator. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("^#|[\",;\t\r\n]");

    private static final int VALUES_IN_A_BLOCK = 1 << 24;

    private final Dataset data;
    private final Writer out;
    private final char separator;
    private final StringBuilder line = new StringBuilder();

    private MatrixWriter(Dataset data, Writer out, char separator) {
        this.data = data;
        this.out = out;
        this.separator = separator;
    }

    /** Refuses a name that promises a format other than text. Call it before long work. */
    public static void checkName(Path file) {
        if (OTHER_FORMATS.matcher(name(file)).matches()) {
            throw new InputException(
                    "Cannot write " + file
                            + ": a matrix is written as text. End the name with .csv, .tsv or .txt, and add .gz to compress it.");
        }
    }

    /** Drafts the file with one row for each cell, led by the cell's name if the cells have names. */
    public static void add(AtomicFiles files, Path file, Dataset data) {
        add(files, file, data, false);
    }

    /** With {@code genesInRows}, cells without names are called cell1, cell2 and so on. */
    public static void add(AtomicFiles files, Path file, Dataset data, boolean genesInRows) {
        checkName(file);
        String name = name(file);
        files.addBytes(file, bytes -> {
            try (Writer out = new BufferedWriter(
                    new OutputStreamWriter(name.endsWith(".gz") ? new GZIPOutputStream(bytes, 1 << 16) : bytes, UTF_8),
                    1 << 16)) {
                MatrixWriter writer = new MatrixWriter(data, out, name.matches(".*\\.csv(\\.gz)?") ? ',' : '\t');
                if (genesInRows) {
                    writer.geneByGene();
                } else {
                    writer.cellByCell();
                }
            }
        });
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    private void geneByGene() throws IOException {
        ExpressionMatrix matrix = data.matrix();
        List<String> cells = data.cellNames().isEmpty()
                ? IntStream.rangeClosed(1, matrix.cellCount())
                        .mapToObj(cell -> "cell" + cell)
                        .toList()
                : data.cellNames();
        text("gene");
        cells.forEach(this::text);
        endLine();
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            text(matrix.genes().get(gene));
            for (float value : matrix.column(gene).values()) {
                number(value);
            }
            endLine();
        }
    }

    /** A block of cells at a time, since a sparse matrix may not fit in memory when dense. */
    private void cellByCell() throws IOException {
        ExpressionMatrix matrix = data.matrix();
        boolean named = !data.cellNames().isEmpty();
        if (named) {
            text("cell");
        }
        matrix.genes().forEach(this::text);
        endLine();
        int size = Math.ceilDiv(VALUES_IN_A_BLOCK, Math.max(1, matrix.geneCount()));
        float[][] block = new float[matrix.geneCount()][];
        for (int start = 0; start < matrix.cellCount(); start += size) {
            int first = start;
            CellSet cells = CellSet.where(matrix.cellCount(), cell -> cell >= first && cell - first < size);
            for (int gene = 0; gene < block.length; gene++) {
                block[gene] = matrix.column(gene).valuesIn(cells);
            }
            for (int cell = 0; cell < cells.size(); cell++) {
                if (named) {
                    text(data.cellNames().get(first + cell));
                }
                for (float[] gene : block) {
                    number(gene[cell]);
                }
                endLine();
            }
        }
    }

    private void text(String name) {
        String guarded = Fields.guard(name);
        line.append(NEEDS_QUOTES.matcher(guarded).find() ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded)
                .append(separator);
    }

    private void number(float value) {
        int whole = (int) value;
        (whole == (double) value ? line.append(whole) : line.append(value)).append(separator);
    }

    private void endLine() throws IOException {
        line.setCharAt(line.length() - 1, '\n');
        out.append(line);
        line.setLength(0);
    }
}
