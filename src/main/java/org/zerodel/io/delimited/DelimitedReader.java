package org.zerodel.io.delimited;

import static org.zerodel.io.text.Problems.count;
import static org.zerodel.io.text.Problems.examples;
import static org.zerodel.io.text.Problems.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.CellByCell;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.text.Lines;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Problems;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.option.Flags;
import org.zerodel.support.Monitor;

/** Reads a matrix from CSV, TSV and their kin, one line at a time, with genes in rows or in columns. */
public final class DelimitedReader {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum|average|mean");
    private static final Pattern SYMBOL_HEADING = Pattern.compile(".*symbols?|(gene|feature)(short)?names?|genes?");

    private final Path file;
    private final Layout layout;
    private final Monitor monitor;
    /** Each column of text, by its position. */
    private final Map<Integer, List<String>> texts = new LinkedHashMap<>();

    private DelimitedReader(Path file, Monitor monitor) {
        this.file = file;
        this.monitor = monitor;
        this.layout = new Layout(file, monitor);
        IntStream.of(layout.textColumns()).forEach(column -> texts.put(column, new ArrayList<>()));
    }

    /** Detects the orientation unless {@code genesInRows} gives it. */
    public static Loaded read(Path file, @Nullable Boolean genesInRows, Monitor monitor) {
        DelimitedReader reader = new DelimitedReader(file, monitor);
        GeneAxis axis = genesInRows == null
                ? GeneAxis.detect(file, reader.layout, monitor)
                : new GeneAxis(genesInRows, "as " + Flags.GENES_IN + " says");
        List<GeneColumn> columns = reader.readValues(axis.genesInRows());
        Dataset dataset = axis.genesInRows() ? reader.withGenesInRows(columns) : reader.withGenesInColumns(columns);
        String format =
                switch (reader.layout.separator()) {
                    case COMMA, SEMICOLON -> "csv";
                    case TAB -> "tsv";
                    case BAR, SPACE -> "text";
                };
        return new Loaded(dataset, format, axis.genesInRows(), axis.why(), "");
    }

    private List<GeneColumn> readValues(boolean genesInRows) {
        int across = layout.valueCount();
        List<GeneColumn> genes = new ArrayList<>();
        CellByCell cells = new CellByCell(genesInRows ? 0 : across);
        try (Lines lines = new Lines(file, monitor)) {
            RowParser row = new RowParser(layout, lines);
            String place = file.toString();
            long lastLine = 0;
            int rows = 0;
            while (lines.next()) {
                if (lines.number() >= layout.firstLine() && row.parse()) {
                    rows++;
                    lastLine = lines.number();
                    Limits.checkShape(place, genesInRows ? rows : across, genesInRows ? across : rows);
                    if (genesInRows) {
                        genes.add(GeneColumn.of(row.values));
                    } else {
                        cells.add(row.values);
                    }
                    int word = 0;
                    for (List<String> column : texts.values()) {
                        column.add(row.texts[word++]);
                    }
                } else if (looksCommentedOut(lines.text())) {
                    monitor.warn("Skipped line " + lines.number() + " of " + file
                            + " as a comment. If it is data, put quotes around its name.");
                }
            }
            row.finish();
            if (layout.isText(0) && TOTAL.matcher(row.texts[0]).matches()) {
                throw Problems.at(
                        file,
                        lastLine,
                        "the last row, " + quote(row.texts[0])
                                + ", looks like a total and not a cell or gene. Remove it.");
            }
            if (!lines.ended() && lastLine == lines.number()) {
                monitor.note(
                        "The last line of " + file + " has no line end. If the file was cut off, rows are missing.");
            }
        }
        return genesInRows ? genes : cells.finish();
    }

    private boolean looksCommentedOut(String line) {
        List<String> fields = line.startsWith("#") && !line.startsWith("# ")
                ? layout.separator().split(line)
                : List.of();
        return fields.size() == layout.width() && Numbers.isNumber(fields.getLast());
    }

    private Dataset withGenesInColumns(List<GeneColumn> columns) {
        List<String> cellNames = take(layout.nameColumn());
        Map<String, List<String>> annotations = new LinkedHashMap<>();
        texts.forEach((column, labels) -> annotations.put(
                title(column),
                labels.stream()
                        .map(label -> Names.isMissing(label) ? "" : label)
                        .toList()));
        if (!annotations.isEmpty()) {
            monitor.note("Kept " + count(annotations.size(), "column") + " of text as cell annotations: "
                    + examples(annotations.keySet()) + ".");
        }
        return Genes.named(orNumbered(layout.valueHeadings(), columns.size()))
                .dataset(file.toString(), columns, cellNames, new CellTable(annotations, Set.of()), monitor);
    }

    private Dataset withGenesInRows(List<GeneColumn> columns) {
        int first = layout.nameColumn();
        boolean idsFirst = first >= 0 && Names.areGeneIds(layout.sampled(first));
        int second = texts.keySet().stream()
                .filter(column -> column != first)
                .filter(column -> Names.headsGenes(layout.heading(column))
                        || Names.areGeneIds(layout.sampled(column))
                        || (idsFirst && NameClues.geneLikeness(layout.sampled(column)) > 0.6))
                .findFirst()
                .orElse(-1);
        boolean swap = second >= 0
                && !Names.areGeneIds(layout.sampled(second))
                && (idsFirst
                        || SYMBOL_HEADING
                                .matcher(Names.key(layout.heading(second)))
                                .matches());
        List<String> names = orNumbered(take(swap ? second : first), columns.size());
        List<String> ids = take(swap ? first : second);
        if (!texts.isEmpty()) {
            monitor.note("Left out " + count(texts.size(), "column") + " about the genes: "
                    + examples(texts.keySet().stream().map(this::title).toList()) + ".");
        }
        return new Genes(names, ids, List.of())
                .dataset(file.toString(), columns, layout.valueHeadings(), CellTable.EMPTY, monitor);
    }

    private List<String> take(int column) {
        List<String> taken = texts.remove(column);
        return taken == null ? List.of() : taken;
    }

    private String title(int column) {
        return layout.heading(column).isEmpty() ? "column" + (column + 1) : layout.heading(column);
    }

    private List<String> orNumbered(List<String> names, int genes) {
        if (!names.isEmpty()) {
            return names;
        }
        monitor.warn(file + " does not name its genes, so they are called X1 to X" + genes + ".");
        return IntStream.rangeClosed(1, genes).mapToObj(gene -> "X" + gene).toList();
    }
}
