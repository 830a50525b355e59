package org.zerodel.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Problems;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.io.text.Table;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Reads a network from a table with one edge to a row, as BEELINE, TRRUST, DoRothEA and STRING give them. */
public final class ReferenceNetworks {
    /** An edge, from a regulator to its target. */
    public record Link(String source, String target) {}

    private static final String SUFFIX = "(gene)?(symbol|name|id)?";
    private static final Pattern SOURCE = Pattern.compile(
            "(source|from|tf|regulator|transcriptionfactor|parent|cause|(gene|node|protein)[1a])" + SUFFIX);
    private static final Pattern TARGET = Pattern.compile("(target|to|tg|child|(gene|node|protein)[2b])" + SUFFIX);
    private static final Pattern VAGUE_TARGET = Pattern.compile("gene|effect");
    private static final int ROWS_ABOVE_HEADER = 10;

    private ReferenceNetworks() {}

    public static List<Link> read(Path file) {
        return read(file, Monitor.SILENT);
    }

    /** The edges in the file's order, with its self-loops and repeats. A header alone is a network without edges. */
    public static List<Link> read(Path file, Monitor monitor) {
        Table table = Table.read(file, monitor, Separator.values());
        List<Row> rows = table.rows();
        if (rows.isEmpty()) {
            throw new InputException(file + " is empty. Write one edge on each line: source, then target.");
        }
        for (int at = 0; at < Math.min(rows.size(), ROWS_ABOVE_HEADER); at++) {
            Row header = rows.get(at);
            int source = find(header, SOURCE);
            int target = find(header, TARGET) >= 0 ? find(header, TARGET) : find(header, VAGUE_TARGET);
            List<Row> body = rows.subList(at + 1, rows.size());
            if (source >= 0 && target >= 0) {
                // R's header has no field for the row names.
                int shift = !body.isEmpty()
                                && body.getFirst().width() == header.fields().size() + 1
                                && Numbers.isNumber(body.getFirst().get(0))
                        ? 1
                        : 0;
                return links(file, body, source + shift, target + shift);
            }
        }
        List<Row> body = rows.stream().dropWhile(row -> isTitle(row, table)).toList();
        Row last = rows.getLast();
        if (last.width() > 2 && last.get(1).matches("-+>|pp|pd")) {
            return links(file, body, 0, 2);
        }
        if (Numbers.isNumber(last.get(1)) && !Numbers.isNumber(last.get(0))) {
            throw Problems.at(
                    file,
                    last.line(),
                    "expected a target gene in the second field, found the number " + last.get(1)
                            + ". Write one edge on each line, or head the columns source and target.");
        }
        return links(file, body, 0, 1);
    }

    private static boolean isTitle(Row row, Table table) {
        return table.separator() == Separator.SPACE
                ? row.filled() > table.usualFilled()
                : row.filled() == 1 && table.usualFilled() > 1 && row.get(0).contains(" ");
    }

    /** The column with such a heading; of several, the one that holds symbols. */
    private static int find(Row header, Pattern heading) {
        return IntStream.range(0, header.width())
                .filter(column -> heading.matcher(Names.key(header.get(column))).matches())
                .reduce((best, column) -> Names.key(header.get(column)).matches(".*symbol|tf") ? column : best)
                .orElse(-1);
    }

    private static List<Link> links(Path file, List<Row> rows, int source, int target) {
        List<Link> links = new ArrayList<>(rows.size());
        for (Row row : rows) {
            if (row.get(source).isEmpty() || row.get(target).isEmpty()) {
                throw Problems.at(
                        file,
                        row.line(),
                        "expected a source gene in field " + (source + 1) + " and a target in field " + (target + 1)
                                + ", found " + Problems.quote(String.join(" ", row.fields()))
                                + ". Complete or remove the line.");
            }
            links.add(new Link(row.get(source), row.get(target)));
        }
        return links;
    }
}
