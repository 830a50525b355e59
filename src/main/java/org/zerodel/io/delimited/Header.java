package org.zerodel.io.delimited;

import static org.zerodel.io.text.Problems.count;
import static org.zerodel.io.text.Problems.quote;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Problems;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.support.Monitor;

/**
 * Where a matrix's names end and its values begin.
 *
 * @param names the header line, with no fields if the file has none
 * @param body the sampled rows below it
 * @param width how many fields those usually have
 */
record Header(Row names, List<Row> body, int width) {
    private static final Row NONE = new Row(0, List.of());

    static Header find(Path file, Sample sample, Monitor monitor) {
        List<Row> rows = sample.rows().stream().filter(row -> row.width() > 0).toList();
        int usual = Row.usual(rows.stream().mapToInt(Row::width).toArray());
        int first = IntStream.range(0, rows.size())
                .filter(i -> holdsValues(rows.get(i), usual))
                .findFirst()
                .orElseThrow(() -> noValues(file, sample));
        boolean namedAbove = first > 0 && !isTitle(rows.get(first - 1), usual);
        if (!namedAbove && first + 1 < rows.size() && isNumberedHeader(rows.get(first), rows.get(first + 1), usual)) {
            first++;
            namedAbove = true;
        }
        Row names = namedAbove ? rows.get(first - 1) : fromComment(file, sample, usual, monitor);
        skipTitles(file, rows.subList(0, namedAbove ? first - 1 : first), names, usual, monitor);
        List<Row> body = rows.subList(first, rows.size());
        int width = Row.usual(body.stream().mapToInt(Row::width).toArray());
        // A row that agrees with the header is whole, however many others are short.
        boolean confirmed = body.getFirst().width() == names.width() && names.width() > width;
        return new Header(names, body, confirmed ? names.width() : width);
    }

    private static RuntimeException noValues(Path file, Sample sample) {
        Row last = sample.rows().get(Math.min(1, sample.rows().size() - 1));
        return Problems.at(
                file,
                last.line(),
                "found no rows of numbers (this line starts with " + quote(last.get(0))
                        + "). A matrix has a header line, then one row of values for each cell or gene.");
    }

    private static boolean holdsValues(Row row, int width) {
        long values = row.fields().stream()
                .skip(width > 1 ? 1 : 0)
                .filter(field -> Numbers.isNumber(field) || (!field.isEmpty() && Numbers.isFailedNumber(field)))
                .count();
        return values > 0 && 2 * values >= width - 1 - (width > 3 ? 1 : 0) && !(width > 3 && isTitle(row, width));
    }

    private static boolean isTitle(Row row, int width) {
        return row.filled() == 1
                ? width > 2 || (width == 2 && row.width() == 1 && row.get(0).contains(" "))
                : 2 * row.filled() <= width && row.width() < width - 1;
    }

    /** Whether a first row of numbers names the columns, as pandas' 0, 1, 2 and Entrez IDs do. */
    private static boolean isNumberedHeader(Row row, Row next, int width) {
        List<String> fields = row.fields().subList(0, row.width());
        boolean hasCorner = !Numbers.isNumber(fields.getFirst());
        return Names.headsRowNames(fields.getFirst())
                || (!hasCorner && row.width() == width - 1 && !Numbers.isNumber(next.get(0)))
                || (width > 3 && NameClues.areCounting(fields.subList(hasCorner ? 1 : 0, fields.size())))
                || fields.stream()
                                .skip(1)
                                .filter(field -> !Numbers.isNumber(field) && !Numbers.isFailedNumber(field))
                                .count()
                        > next.fields().stream()
                                        .skip(1)
                                        .filter(field -> !Numbers.isNumber(field))
                                        .count()
                                + 1;
    }

    /** NumPy and Scanpy write the header as the last comment. */
    private static Row fromComment(Path file, Sample sample, int width, Monitor monitor) {
        boolean rowsAreNamed = !Numbers.isNumber(sample.rows().getLast().get(0));
        for (Separator separator : List.of(sample.separator(), Separator.SPACE)) {
            Row row = new Row(sample.rows().getFirst().line() - 1, separator.split(sample.comment()));
            if (row.width() > 1 && (row.width() == width || (rowsAreNamed && row.width() == width - 1))) {
                monitor.note("Took the column names of " + file + " from its comment "
                        + quote(sample.comment().strip()) + ".");
                return row;
            }
        }
        return NONE;
    }

    private static void skipTitles(Path file, List<Row> titles, Row names, int width, Monitor monitor) {
        for (int at = 0; at < titles.size(); at++) {
            Row title = titles.get(at);
            if (title.filled() > 1
                    && title.width() >= width - 1
                    && title.filled() >= names.filled() - 1
                    && (names.width() > 0 || at + 1 < titles.size())) {
                Row next = at + 1 < titles.size() ? titles.get(at + 1) : names;
                String header = ", since line " + title.line() + " looks like the header, but found ";
                throw Problems.at(
                        file,
                        next.line(),
                        next.width() < width - 1
                                ? "expected " + count(width, "field") + header + next.width()
                                        + ". Complete or remove the line."
                                : "expected numbers" + header + quote(next.get(next.width() - 1))
                                        + ". Keep one line of names above the values.");
            }
        }
        if (!titles.isEmpty()) {
            monitor.note("Skipped " + count(titles.size(), "line") + " above the table in " + file + ", from "
                    + quote(titles.getFirst().get(0)) + ".");
        }
    }
}
