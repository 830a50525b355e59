package org.zerodel.io.mtx;

import static org.zerodel.io.text.Problems.count;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.Columns;
import org.zerodel.io.assembly.Entries;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.assembly.OpenMatrix;
import org.zerodel.io.assembly.Spill;
import org.zerodel.io.text.Lines;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Problems;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.io.text.Table;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Monitor;

/** Reads a 10x folder: a MatrixMarket file with its features and barcodes. */
public final class MtxReader implements OpenMatrix {
    private static final int MIN_BYTES_PER_ENTRY = 2;

    private static final int SPLICING_STATES = 3;

    private final MtxFiles files;
    private final boolean genesInRows;
    private final Genes genes;
    private final Dataset cells;
    private @Nullable Spill spill;

    /** Genes are in rows unless {@code stated} or the numbers of features and barcodes say otherwise. */
    public MtxReader(MtxFiles files, @Nullable Boolean stated, Monitor monitor) {
        this.files = files;
        try (Lines lines = new Lines(files.matrix(), monitor)) {
            MatrixMarket matrix = new MatrixMarket(lines);
            refuseImpossibleSize(files.matrix(), matrix, lines);
            List<Row> features = rows(files.features(), monitor);
            List<Row> barcodes =
                    files.barcodes().map(file -> rows(file, monitor)).orElse(List.of());
            genesInRows = stated != null
                    ? stated
                    : !fits(features, matrix.columns) || (fits(features, matrix.rows) && !files.cellsInRows());
            long geneCount = genesInRows ? matrix.rows : matrix.columns;
            long cellCount = genesInRows ? matrix.columns : matrix.rows;
            Limits.checkShape(files.matrix() + ", line " + lines.number(), geneCount, cellCount);
            Genes listed = withSymbols(
                    genes(files.features(), exactly(geneCount, "gene", features, files.features(), lines)), files);
            genes = bySplicing(listed.names())
                    ? Genes.named(listed.names().subList(0, listed.names().size() / SPLICING_STATES))
                    : listed;
            if (genes.names().size() < geneCount) {
                monitor.note("Added up each gene's spliced, unspliced and ambiguous counts.");
            }
            List<String> names = files.barcodes()
                    .map(file -> column(exactly(cellCount, "cell", barcodes, file, lines), 0))
                    .orElse(List.of());
            cells = Dataset.ofCells((int) cellCount, names, CellTable.EMPTY);
        }
    }

    @Override
    public Dataset cells() {
        return cells;
    }

    @Override
    public Loaded read(CellChoice chosen, Monitor monitor) {
        int cellCount = cells.matrix().cellCount();
        List<GeneColumn> columns;
        if (chosen.isAll()) {
            Entries entries = new Entries(genes.names().size());
            parse(entries::add, true, monitor);
            columns = entries.finish(cellCount);
        } else {
            if (spill == null) {
                spill = new Spill(genes.names().size(), cellCount, sink -> parse(sink, false, monitor));
            }
            columns = spill.read(chosen);
        }
        if (files.barcodes().isEmpty()) {
            monitor.note("There is no barcodes.tsv beside " + files.matrix() + ", so the cells have no names.");
        }
        Dataset dataset = genes.dataset(
                files.matrix().toString(), columns, chosen.in(cells).cellNames(), CellTable.EMPTY, monitor);
        return new Loaded(
                dataset, "10x-mtx", genesInRows, genesInRows ? "" : "there is one feature for each column", "");
    }

    @Override
    public void close() {
        if (spill != null) {
            spill.close();
        }
    }

    private void parse(Spill.Sink sink, boolean intoMemory, Monitor monitor) {
        monitor.stage(Columns.READING, files.matrix().toFile().length());
        try (Lines lines = new Lines(files.matrix(), monitor)) {
            MatrixMarket matrix = new MatrixMarket(lines);
            if (intoMemory) {
                Limits.check(
                        files.matrix() + ", line " + lines.number(),
                        genes.names().size(),
                        cells.matrix().cellCount(),
                        matrix.dense ? 0 : matrix.entries);
            }
            int count = genes.names().size();
            matrix.read((row, column, value) ->
                    sink.accept((genesInRows ? row : column) % count, genesInRows ? column : row, value));
            if (!lines.ended()) {
                monitor.warn("The last line of " + files.matrix()
                        + " has no line end. If the file was cut off, its last value is wrong.");
            }
        }
    }

    /** Whether all genes come again with -U, and then with -A, as alevin-fry lists them. */
    private static boolean bySplicing(List<String> names) {
        int genes = names.size() / SPLICING_STATES;
        return names.size() % SPLICING_STATES == 0
                && IntStream.range(0, genes)
                        .allMatch(gene -> names.get(genes + gene).equals(names.get(gene) + "-U")
                                && names.get(2 * genes + gene).equals(names.get(gene) + "-A"));
    }

    private static Genes withSymbols(Genes genes, MtxFiles files) {
        return files.symbols()
                .map(file -> Table.lines(file, Monitor.SILENT))
                .filter(symbols ->
                        genes.ids().isEmpty() && symbols.size() == genes.names().size())
                .map(symbols -> new Genes(genes.names(), symbols, genes.types()))
                .orElse(genes);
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
                .anyMatch(field -> Names.headsRowNames(field) || field.matches("x|V1|0|bc_wells"));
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
