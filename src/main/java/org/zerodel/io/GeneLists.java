package org.zerodel.io;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.io.text.Table;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Reads a list of genes: one to a line, all on one line, or a column of a table. */
public final class GeneLists {
    private static final Pattern REGULATOR_HEADING =
            Pattern.compile("(tf|regulator|transcriptionfactor)s?(name|symbol)?s?|source|gene1");
    private static final int ROWS_ABOVE_HEADER = 10;

    private GeneLists() {}

    public static List<String> read(Path file) {
        return read(file, Monitor.SILENT);
    }

    /** The names in the file's order, each once. */
    public static List<String> read(Path file, Monitor monitor) {
        Table table = Table.read(file, monitor, Separator.TAB, Separator.SEMICOLON, Separator.COMMA);
        List<String> genes =
                names(table).filter(name -> !name.isEmpty()).distinct().toList();
        if (genes.isEmpty()) {
            throw new InputException(file + " names no genes. Write one gene on each line.");
        }
        return genes;
    }

    private static Stream<String> names(Table table) {
        List<Row> rows = table.rows();
        if (rows.size() <= 1) {
            return rows.stream()
                    .flatMap(
                            row -> (row.width() == 1 && isProse(row) ? Separator.SPACE.split(row.get(0)) : row.fields())
                                    .stream())
                    .filter(name -> !Names.headsGenes(name));
        }
        for (int at = 0; at < Math.min(rows.size(), ROWS_ABOVE_HEADER); at++) {
            int column = headedColumn(rows.get(at), at == 0 || table.usualFilled() > 1 || isProse(rows.get(at - 1)));
            if (column >= 0) {
                // R's header has no field for the row names.
                int shift = at + 1 < rows.size()
                                && rows.get(at + 1).fields().size()
                                        == rows.get(at).fields().size() + 1
                                && Numbers.isNumber(rows.get(at + 1).get(0))
                        ? 1
                        : 0;
                return rows.stream().skip(at + 1L).map(row -> row.get(column + shift));
            }
        }
        Row last = rows.getLast();
        int column = last.width() > 1 && Numbers.isNumber(last.get(0)) && !Numbers.isNumber(last.get(1)) ? 1 : 0;
        boolean headed = column == 1 && !Numbers.isNumber(rows.getFirst().get(0));
        boolean titled = rows.stream().skip(ROWS_ABOVE_HEADER / 2).noneMatch(GeneLists::isProse) && !isProse(last);
        return rows.stream()
                .skip(headed ? 1 : 0)
                .dropWhile(row -> titled && isProse(row))
                .map(row -> row.get(column));
    }

    /** Three words or more: a title, unless the genes are named that way too. */
    private static boolean isProse(Row row) {
        return Separator.SPACE.split(row.get(0)).size() > 2;
    }

    /** The column that this row heads as regulators, else as symbols, else as genes; -1 if it is no header. */
    private static int headedColumn(Row row, boolean mayBeHeader) {
        List<String> fields = row.fields();
        return IntStream.range(0, mayBeHeader ? fields.size() : 0)
                .filter(column -> rank(fields.get(column), row.filled() == 1) > 0)
                .reduce((best, column) ->
                        rank(fields.get(column), false) > rank(fields.get(best), false) ? column : best)
                .orElse(-1);
    }

    private static int rank(String heading, boolean alone) {
        String key = Names.key(heading);
        // Alone on its line, "Gene1" is a gene.
        if (REGULATOR_HEADING.matcher(key).matches() && !(alone && key.equals("gene1"))) {
            return key.equals("source") ? 1 : 4;
        }
        if (Names.headsGenes(heading)) {
            return key.endsWith("id") ? 2 : 3;
        }
        return key.equals("name") || (alone && heading.equals("x")) ? 1 : 0;
    }
}
