package org.zerodel.io.mtx;

import static org.zerodel.io.text.Problems.count;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.text.Lines;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Problems;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.io.text.Table;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.Monitor;

/** Reads a 10x folder: a MatrixMarket file with its features and barcodes. */
public final class MtxReader {
    private static final int MIN_BYTES_PER_ENTRY = 2;

    private MtxReader() {}

    /** Genes are in rows unless {@code stated} or the numbers of features and barcodes say otherwise. */
    public static Loaded read(MtxFiles files, @Nullable Boolean stated, Monitor monitor) {
        try (Lines lines = new Lines(files.matrix(), monitor)) {
            MatrixMarket matrix = new MatrixMarket(lines);
            refuseImpossibleSize(files.matrix(), matrix, lines);
            List<Row> features = rows(files.features(), monitor);
            List<Row> barcodes =
                    files.barcodes().map(file -> rows(file, monitor)).orElse(List.of());
            boolean genesInRows =
                    stated != null ? stated : fits(features, matrix.rows) || !fits(features, matrix.columns);
            long genes = genesInRows ? matrix.rows : matrix.columns;
            long cells = genesInRows ? matrix.columns : matrix.rows;
            Limits.checkShape(files.matrix() + ", line " + lines.number(), genes, cells);
            Genes names = genes(files.features(), exactly(genes, "gene", features, files.features(), lines));
            List<String> cellNames = files.barcodes()
                    .map(file -> column(exactly(cells, "cell", barcodes, file, lines), 0))
                    .orElse(List.of());
            Limits.check(files.matrix() + ", line " + lines.number(), genes, cells, matrix.dense ? 0 : matrix.entries);

            Entries entries = new Entries((int) genes);
            matrix.read(genesInRows ? entries::add : (cell, gene, value) -> entries.add(gene, cell, value));
            if (!lines.ended()) {
                monitor.warn("The last line of " + files.matrix()
                        + " has no line end. If the file was cut off, its last value is wrong.");
            }
            if (files.barcodes().isEmpty()) {
                monitor.note("There is no barcodes.tsv beside " + files.matrix() + ", so the cells have no names.");
            }
            Dataset dataset = names.dataset(
                    files.matrix().toString(), entries.finish((int) cells), cellNames, CellTable.EMPTY, monitor);
            return new Loaded(
                    dataset, "10x-mtx", genesInRows, genesInRows ? "" : "there is one feature for each column", "");
        }
    }

    private static void refuseImpossibleSize(Path file, MatrixMarket matrix, Lines lines) {
        long bytes = file.toFile().length();
        if (matrix.entries / Limits.MAX_COMPRESSION > bytes / MIN_BYTES_PER_ENTRY) {
            throw lines.error("the header states " + count(matrix.entries) + " entries, more than a file of "
                    + count(bytes, "byte") + " can hold. The file is cut off or damaged.");
        }
    }

    private static List<Row> rows(Path file, Monitor monitor) {
        List<Row> rows = Table.read(file, monitor, Separator.TAB, Separator.COMMA, Separator.SEMICOLON)
                .rows();
        boolean spaced = rows.stream()
                        .allMatch(row -> row.width() == 1
                                && Separator.SPACE.split(row.get(0)).size() == 2)
                && Names.areGeneIds(column(rows, 0));
        return spaced ? Table.read(file, Monitor.SILENT, Separator.SPACE).rows() : rows;
    }

    private static boolean fits(List<Row> rows, long size) {
        return rows.size() == size || (rows.size() == size + 1 && isHeader(rows.getFirst()));
    }

    private static boolean isHeader(Row row) {
        return row.fields().stream()
                .limit(row.width())
                .anyMatch(field -> Names.headsRowNames(field) || field.matches("x|V1|0"));
    }

    private static List<Row> exactly(long size, String thing, List<Row> rows, Path file, Lines header) {
        if (!fits(rows, size)) {
            throw header.error("the header states " + count(size, thing) + ", but " + file + " names "
                    + count(rows.size()) + ". Is a file cut off, or from another sample?");
        }
        List<Row> body = rows.subList(rows.size() - (int) size, rows.size());
        // R and pandas put row numbers first.
        boolean numbered = body.getFirst().width() > 1
                && body.getFirst().get(0).matches("[01]")
                && body.getLast()
                        .get(0)
                        .equals(Long.toString(
                                size - 1 + Long.parseLong(body.getFirst().get(0))));
        return numbered
                ? body.stream()
                        .map(row -> new Row(
                                row.line(), row.fields().subList(1, row.fields().size())))
                        .toList()
                : body;
    }

    /** One column is the symbol; two are the ID and the symbol; a third is the feature's type. */
    private static Genes genes(Path file, List<Row> features) {
        int width = features.getFirst().width();
        for (Row row : features) {
            if (row.fields().size() < Math.min(width, 3)) {
                throw Problems.at(
                        file,
                        row.line(),
                        "expected " + count(width, "field") + ", found "
                                + row.fields().size() + ". Is the file cut off?");
            }
        }
        if (width == 1) {
            return Genes.named(column(features, 0));
        }
        if (column(features, 1).contains("Gene Expression")) {
            return new Genes(column(features, 0), List.of(), column(features, 1));
        }
        int ids = Names.areGeneIds(column(features, 1)) && !Names.areGeneIds(column(features, 0)) ? 1 : 0;
        return new Genes(column(features, 1 - ids), column(features, ids), width > 2 ? column(features, 2) : List.of());
    }

    private static List<String> column(List<Row> rows, int column) {
        return rows.stream().map(row -> row.get(column)).toList();
    }
}
