package org.zerodel.io.mtx;

import static org.zerodel.io.text.Problems.count;
import static org.zerodel.io.text.Problems.quote;

import java.util.List;
import java.util.Locale;
import org.zerodel.io.text.Lines;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Separator;
import org.zerodel.matrix.GeneColumn;

/** Parses the MatrixMarket exchange format: its header at once, its entries on request. */
final class MatrixMarket {
    /** Takes an entry, with its row and column counted from zero. */
    interface Sink {
        void accept(int row, int column, float value);
    }

    final long rows;
    final long columns;
    final long entries;
    final boolean dense;

    private final Lines lines;
    private final Numbers numbers = new Numbers();
    private int at;

    MatrixMarket(Lines lines) {
        this.lines = lines;
        List<String> banner = lines.next() ? Separator.SPACE.split(lines.text().toLowerCase(Locale.ROOT)) : List.of();
        if (banner.size() != 5 || !banner.getFirst().equals("%%matrixmarket")) {
            throw lines.error(
                    "expected a first line such as \"%%MatrixMarket matrix coordinate integer general\". Is the file empty or damaged?");
        }
        String kind = String.join(" ", banner.subList(1, 5));
        if (!kind.matches("matrix (coordinate|array) (integer|unsigned-integer|real|double) general")) {
            throw lines.error("a MatrixMarket " + quote(kind)
                    + " is not an expression matrix. Write it as integer or real, and general.");
        }
        dense = banner.get(2).equals("array");
        if (!nextContent()) {
            throw lines.error("the file ends before the line that gives its size. Is it cut off?");
        }
        List<String> size = Separator.SPACE.split(lines.text());
        if (size.size() != (dense ? 2 : 3) || !size.stream().allMatch(field -> field.matches("\\d{1,18}"))) {
            throw lines.error("expected the numbers of rows, columns and entries, found " + quote(lines.text())
                    + ". Is the file damaged?");
        }
        rows = Long.parseLong(size.get(0));
        columns = Long.parseLong(size.get(1));
        double room = (double) rows * (double) columns;
        entries = dense ? (long) room : Long.parseLong(size.get(2));
    }

    void read(Sink sink) {
        long read = 0;
        while (nextContent()) {
            if (read == entries) {
                throw lines.error("there are more entries than the " + count(entries)
                        + " that the header states. Is the file damaged?");
            }
            int row = dense ? (int) (read % rows) : index(rows, "row");
            int column = dense ? (int) (read / rows) : index(columns, "column");
            float value = GeneColumn.narrow(field());
            if (!Float.isFinite(value) || at != lines.end()) {
                throw malformed();
            }
            sink.accept(row, column, value);
            read++;
        }
        if (read < entries) {
            throw lines.error("the file ends after " + count(read) + " of the " + count(entries)
                    + " entries that its header states. Is it cut off?");
        }
    }

    private boolean nextContent() {
        while (lines.next()) {
            at = lines.start();
            skipSpace();
            if (at < lines.end() && lines.bytes()[at] != '%') {
                return true;
            }
        }
        return false;
    }

    private int index(long size, String axis) {
        double index = field();
        if (index != Math.rint(index)) {
            throw malformed();
        }
        if (index < 1 || index > (double) size) {
            throw lines.error(
                    axis + " " + (long) index + " is outside the header's 1 to " + size + ". Is the file damaged?");
        }
        return (int) index - 1;
    }

    private double field() {
        double value = numbers.scan(lines.bytes(), at, lines.end(), '.');
        at = numbers.stop();
        skipSpace();
        return at > numbers.stop() || at == lines.end() ? value : Double.NaN;
    }

    private void skipSpace() {
        byte[] bytes = lines.bytes();
        while (at < lines.end() && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
    }

    private RuntimeException malformed() {
        return lines.error(
                "expected " + (dense ? "" : "a row, a column and ") + "a finite number, found " + quote(lines.text())
                        + (lines.ended() ? ". Correct the entry; a dropout is 0." : ". Is the file cut off?"));
    }
}
