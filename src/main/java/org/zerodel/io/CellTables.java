package org.zerodel.io;

import static org.zerodel.io.text.Problems.count;
import static org.zerodel.io.text.Problems.examples;
import static org.zerodel.io.text.Problems.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Problems;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.io.text.Table;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Reads a table of cell annotations and lines it up with a matrix's cells. */
public final class CellTables {
    private static final Pattern FIRST_LANE = Pattern.compile("[-.]1$");

    private final Path file;
    private final Dataset dataset;
    private final Monitor monitor;
    private final Separator separator;
    private final List<String> headings;
    private final List<Row> rows;

    private CellTables(Path file, Dataset dataset, Monitor monitor) {
        this.file = file;
        this.dataset = dataset;
        this.monitor = monitor;
        Table table = Table.read(file, monitor, Separator.TAB, Separator.SEMICOLON, Separator.COMMA);
        if (table.usualFilled() == 1
                && table.rows().getFirst().get(0).contains(" ")
                && !dataset.cellNames().isEmpty()
                && table.rows().size() > 1
                && dataset.cellNames()
                        .contains(Separator.SPACE
                                .split(table.rows().getLast().get(0))
                                .getFirst())) {
            table = Table.read(file, Monitor.SILENT, Separator.SPACE);
        }
        separator = table.separator();
        List<Row> all = table.rows();
        if (all.size() < 2) {
            throw new InputException(file + " has no rows of cells. Write a header line, then one line for each cell.");
        }
        int at = headerIndex(all, table.usualFilled(), new HashSet<>(dataset.cellNames()));
        if (at < 0) {
            throw Problems.at(
                    file,
                    all.getFirst().line(),
                    "expected a header, found the cell " + quote(all.getFirst().get(0))
                            + ". Add a line that names the columns, such as cell,cell_type.");
        }
        rows = all.subList(at + 1, all.size());
        headings = new ArrayList<>(all.get(at).fields());
        int width = Row.usual(rows.stream().mapToInt(row -> row.fields().size()).toArray());
        // R's header has no field for the row names.
        if (width == headings.size() + 1
                && rows.stream().anyMatch(row -> row.width() == width)
                && !Names.headsRowNames(headings.getFirst())) {
            headings.addFirst("");
        }
        int named = new Row(0, headings).width();
        for (Row row : rows) {
            if (row.width() > headings.size() || row.fields().size() < named) {
                throw Problems.at(
                        file,
                        row.line(),
                        "expected " + count(named, "field") + ", found "
                                + row.fields().size()
                                + ". Is the file cut off, or does a value hold the separator without quotes?");
            }
        }
    }

    /**
     * The data set's own annotations together with the file's, which replace any of the same name. Rows are matched
     * to cells by name, or by position if the table or the matrix has no names.
     */
    public static CellTable read(Path file, Dataset dataset, Monitor monitor) {
        return new CellTables(file, dataset, monitor).aligned();
    }

    /** The first row that is not a title; -1 if cells come first. */
    private static int headerIndex(List<Row> all, int usualFilled, Set<String> cells) {
        int first = 0;
        while (first < all.size() - 2
                && all.get(first).filled() == 1
                && usualFilled > 1
                && all.get(first).width() == 1
                && !cells.contains(all.get(first + 1).get(0))
                && !Numbers.isNumber(all.get(first + 1).get(0))
                && (all.get(first).get(0).contains(" ")
                        || Names.headsRowNames(all.get(first + 1).get(0)))) {
            first++;
        }
        if (cells.contains(all.get(first).get(0))) {
            return -1;
        }
        for (int at = first;
                at < Math.min(all.size() - 1, first + 10)
                        && !cells.contains(all.get(at).get(0));
                at++) {
            if (all.get(at).filled() >= usualFilled - 1
                    && (all.get(at).get(0).isEmpty()
                            || all.get(at).fields().stream()
                                    .anyMatch(field -> !field.isEmpty() && Names.headsRowNames(field)))) {
                return Names.headsRowNames(all.get(first).get(0))
                                || all.get(at).get(0).isEmpty()
                        ? first
                        : at;
            }
        }
        return first;
    }

    private CellTable aligned() {
        int key = -1;
        long most = 0;
        UnaryOperator<String> spelling = UnaryOperator.identity();
        // Seurat drops a barcode's -1, and R turns it into .1.
        UnaryOperator<String> loose =
                name -> FIRST_LANE.matcher(name).replaceFirst("").replace('.', '-');
        for (UnaryOperator<String> candidate : List.of(spelling, loose)) {
            Set<String> cells = dataset.cellNames().stream().map(candidate).collect(Collectors.toSet());
            for (int column = 0; column < headings.size() && most < cells.size(); column++) {
                long shared = values(rows, column).stream()
                        .map(candidate)
                        .distinct()
                        .filter(cells::contains)
                        .count();
                if (shared > most
                        && (column == 0 || Names.headsRowNames(headings.get(column)) || 2 * shared > rows.size())) {
                    key = column;
                    most = shared;
                    spelling = candidate;
                }
            }
        }
        List<Row> ordered = key < 0 ? byPosition() : byName(key, spelling);
        Map<String, List<String>> columns =
                new LinkedHashMap<>(dataset.cellTable().columns());
        Set<String> categorical = new HashSet<>(dataset.cellTable().categorical());
        Set<String> seen = new HashSet<>();
        for (int column = 0; column < headings.size(); column++) {
            String heading = headings.get(column);
            if (column != key && !heading.isEmpty()) {
                if (!seen.add(heading)) {
                    throw new InputException(file + " has two columns named " + quote(heading) + ". Rename one.");
                }
                columns.put(heading, tidy(heading, values(ordered, column)));
                categorical.remove(heading);
            }
        }
        return new CellTable(columns, categorical);
    }

    private List<Row> byPosition() {
        int cells = dataset.matrix().cellCount();
        List<String> first = values(rows, 0);
        boolean hasNames =
                (Names.headsRowNames(headings.getFirst()) || !first.stream().allMatch(Numbers::isNumber))
                        && new HashSet<>(first).size() == first.size()
                        && !(headings.getFirst().isEmpty() && first.getFirst().matches("[01]"));
        if (hasNames && !dataset.cellNames().isEmpty()) {
            throw new InputException("None of the " + count(rows.size(), "cell") + " in " + file
                    + " is in the matrix (for example "
                    + quote(first.getFirst()) + "; the matrix has "
                    + quote(dataset.cellNames().getFirst())
                    + "). Is the table from another sample, or the matrix transposed (" + Flags.GENES_IN + ")?");
        }
        if (rows.size() != cells) {
            throw new InputException(file + " has " + count(rows.size(), "row") + " for " + count(cells, "cell")
                    + ", and no cell names that the matrix shares. Give one row for each cell, in the matrix's order.");
        }
        monitor.note("Matched the rows of " + file + " to the cells by position, for want of cell names in both.");
        return rows;
    }

    private List<Row> byName(int key, UnaryOperator<String> spelling) {
        if (values(rows, key).equals(dataset.cellNames())) {
            monitor.note("Found all " + count(rows.size(), "cell") + " in " + file + ".");
            return rows;
        }
        Map<String, Row> byCell = new HashMap<>();
        for (Row row : rows) {
            Row earlier = byCell.put(spelling.apply(row.get(key)), row);
            if (earlier != null && !earlier.fields().equals(row.fields())) {
                throw Problems.at(
                        file,
                        row.line(),
                        "the cell " + quote(row.get(key)) + " is also on line " + earlier.line()
                                + ", with other values. Keep one.");
            }
        }
        Row blank = new Row(0, List.of());
        List<String> cells = dataset.cellNames();
        List<String> absent = cells.stream()
                .filter(cell -> !byCell.containsKey(spelling.apply(cell)))
                .toList();
        if (absent.isEmpty()) {
            monitor.note("Found all " + count(cells.size(), "cell") + " in " + file + ".");
        } else {
            monitor.warn(file + " has no row for " + count(absent.size()) + " of the " + count(cells.size(), "cell")
                    + " (" + examples(absent) + "), so their annotations are missing.");
        }
        return cells.stream()
                .map(cell -> byCell.getOrDefault(spelling.apply(cell), blank))
                .toList();
    }

    private static List<String> values(List<Row> rows, int column) {
        return rows.stream().map(row -> row.get(column)).toList();
    }

    /** Missing values become empty, and a column of numbers gets decimal points. */
    private List<String> tidy(String heading, List<String> fields) {
        List<String> values = fields.stream()
                .map(field -> Names.isMissing(field) ? "" : field)
                .toList();
        List<String> withCommas =
                values.stream().filter(value -> value.contains(",")).toList();
        if (withCommas.isEmpty() || !values.stream().allMatch(value -> value.isEmpty() || Numbers.isNumber(value))) {
            return values;
        }
        if (values.stream().anyMatch(value -> value.contains("."))
                || (separator != Separator.SEMICOLON && withCommas.stream().allMatch(Numbers::mayHaveThousands))) {
            throw new InputException(
                    file + ": in column " + quote(heading) + ", the comma of " + quote(withCommas.getFirst())
                            + " may mark thousands or decimals. Save the file with decimal points and no thousands separators.");
        }
        return values.stream().map(value -> value.replace(',', '.')).toList();
    }
}
