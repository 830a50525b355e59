package org.zerodel.io.delimited;

import static org.zerodel.io.text.Problems.count;
import static org.zerodel.io.text.Problems.quote;

import org.jspecify.annotations.Nullable;
import org.zerodel.io.text.Lines;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.InputException;

/**
 * Turns lines into values and texts. A plain line is read straight from its bytes; any other goes through the CSV
 * parser, which is also where errors are explained.
 */
final class RowParser {
    private static final int UNKNOWN_MARK = 256;

    /** The current line's values and texts, each in the order of their columns. */
    final float[] values;

    final String[] texts;

    private final Layout layout;
    private final Lines lines;
    private final Numbers numbers = new Numbers();
    private int mark = UNKNOWN_MARK;
    private @Nullable InputException doubt;

    RowParser(Layout layout, Lines lines) {
        this.layout = layout;
        this.lines = lines;
        this.values = new float[layout.valueCount()];
        this.texts = new String[layout.width() - values.length];
    }

    /** Parses the current line; false if it has no content. */
    boolean parse() {
        if (parsePlain()) {
            return true;
        }
        String text = lines.text();
        if (!Separator.hasContent(text)) {
            return false;
        }
        if (layout.separator().endsInsideQuotes(text)) {
            throw lines.error(
                    "a quote is opened and not closed. Is the file cut off, or does a name hold a line break?");
        }
        Row row = new Row(lines.number(), layout.separator().split(text));
        if (row.width() == 0) {
            return false;
        }
        if (row.fields().size() < layout.width() || row.width() > layout.width()) {
            int found = row.fields().size() < layout.width() ? row.fields().size() : row.width();
            throw lines.error("expected " + count(layout.width(), "field") + ", found " + count(found) + ". "
                    + (found < layout.width()
                            ? "Is the file cut off?"
                            : "Does a name or value hold the separator without quotes?"));
        }
        int value = 0;
        int word = 0;
        for (int column = 0; column < layout.width(); column++) {
            if (layout.isText(column)) {
                texts[word++] = row.get(column);
            } else {
                values[value++] = number(row.get(column), column);
            }
        }
        return true;
    }

    /** Throws if the whole file never showed what its commas mean. */
    void finish() {
        if (doubt != null && mark != ',') {
            throw doubt;
        }
    }

    private boolean parsePlain() {
        byte[] bytes = lines.bytes();
        int at = lines.start();
        int end = lines.end();
        int separator = layout.separator().symbol();
        int decimalMark = mark == separator ? UNKNOWN_MARK : mark;
        int width = layout.width();
        int value = 0;
        int word = 0;
        for (int column = 0; column < width; column++) {
            if (column > 0 && (at == end || bytes[at++] != separator)) {
                return false;
            }
            while (at < end && bytes[at] == ' ') {
                at++;
            }
            if (layout.isText(column)) {
                at = scanText(at, word++);
                if (at < 0) {
                    return false;
                }
            } else if (at + 1 < end && bytes[at] == '0' && bytes[at + 1] == separator) {
                values[value++] = 0;
                at++;
            } else {
                float number = GeneColumn.narrow(numbers.scan(bytes, at, end, decimalMark));
                if (!Float.isFinite(number)) {
                    return false;
                }
                values[value++] = number;
                at = numbers.stop();
            }
        }
        while (at < end && (bytes[at] == separator || bytes[at] == ' ')) {
            at++;
        }
        return at == end;
    }

    /** Stores the text that starts at {@code from} and returns where it ends, or -1 if it is not plain. */
    private int scanText(int from, int word) {
        byte[] bytes = lines.bytes();
        int end = lines.end();
        if (from == end || bytes[from] == '#') {
            return -1;
        }
        int quotes = bytes[from] == '"' ? 1 : 0;
        int closing = quotes == 1 ? '"' : layout.separator().symbol();
        int at = from + quotes;
        while (at < end && bytes[at] != closing) {
            at++;
        }
        if (at + quotes > end) {
            return -1;
        }
        texts[word] = Names.clean(lines.text(from + quotes, at));
        return at + quotes;
    }

    private float number(String field, int column) {
        if (!Numbers.isNumber(field)) {
            throw error(
                    column,
                    (field.isEmpty() ? "is empty. " : "holds " + quote(field) + ", which is not a finite number. ")
                            + (Numbers.isFailedNumber(field)
                                    ? "Write a dropout as 0, or remove the cell or gene."
                                    : "Values must be plain numbers, such as 12 or 0.5."));
        }
        int used = field.indexOf('.') >= 0 ? '.' : field.indexOf(',') >= 0 ? ',' : mark;
        if (used == ','
                && mark != ','
                && layout.separator() != Separator.SEMICOLON
                && Numbers.mayHaveThousands(field)) {
            if (doubt == null) {
                doubt = error(
                        column,
                        "holds " + quote(field) + ", where the comma may mark thousands or decimals."
                                + " Save the file with decimal points and no thousands separators.");
            }
        } else if (mark == UNKNOWN_MARK) {
            mark = used;
        } else if (used != mark) {
            throw error(
                    column,
                    "holds " + quote(field) + ", but earlier values have a decimal " + (mark == '.' ? "point" : "comma")
                            + ". Save the file with one decimal mark and no thousands separators.");
        }
        float number = GeneColumn.narrow(Double.parseDouble(field.replace(',', '.')));
        if (!Float.isFinite(number)) {
            throw error(
                    column, "holds " + quote(field) + ", which is past the largest value, 3.4e38. Rescale the data.");
        }
        return number;
    }

    private InputException error(int column, String problem) {
        String heading = layout.heading(column);
        return lines.error(
                "field " + (column + 1) + (heading.isEmpty() ? "" : " (" + quote(heading) + ")") + " " + problem);
    }
}
