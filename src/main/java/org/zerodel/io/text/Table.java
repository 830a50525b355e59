package org.zerodel.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.zerodel.support.Monitor;

/** A small delimited file, whole: a gene list, a cell table or a network. Blank lines and comments are left out. */
public record Table(Separator separator, List<Row> rows) {
    private static final int SAMPLE = 200;
    /** As R's write.table starts a line. */
    private static final Pattern SPACED_AND_QUOTED = Pattern.compile("^\"[^\"]*\" \\S");

    /** Reads with the first of the candidates that most lines hold, or with tabs if there is none. */
    public static Table read(Path file, Monitor monitor, Separator... candidates) {
        List<String> lines = lines(file, monitor);
        Separator separator = choose(lines, candidates);
        List<Row> rows = new ArrayList<>();
        int at = 0;
        while (at < lines.size()) {
            int number = at + 1;
            String line = lines.get(at++);
            if (!Separator.hasContent(line)) {
                continue;
            }
            for (int joined = 0; separator.endsInsideQuotes(line); joined++) {
                if (at == lines.size() || joined == SAMPLE) {
                    throw Problems.at(file, number, "a quote is opened and never closed. Is the file cut off?");
                }
                line = String.join("\n", line, lines.get(at++));
            }
            Row row = new Row(number, separator.split(line));
            if (row.width() > 0) {
                rows.add(row);
            }
        }
        return new Table(separator, rows);
    }

    /** Every line of the file, as it is. */
    public static List<String> lines(Path file, Monitor monitor) {
        List<String> all = new ArrayList<>();
        try (Lines lines = new Lines(file, monitor)) {
            while (lines.next()) {
                all.add(lines.text());
            }
        }
        return all;
    }

    private static Separator choose(List<String> lines, Separator... candidates) {
        List<String> sample =
                lines.stream().filter(Separator::hasContent).limit(SAMPLE).toList();
        for (Separator candidate : candidates) {
            long split = sample.stream()
                    .filter(line -> candidate.split(line).size() > 1)
                    .count();
            if (2 * split > sample.size()) {
                return candidate == Separator.SEMICOLON
                                && List.of(candidates).contains(Separator.COMMA)
                                && joinsLabels(sample)
                        ? Separator.COMMA
                        : candidate;
            }
        }
        long spaced = sample.stream().filter(SPACED_AND_QUOTED.asPredicate()).count();
        return 2 * spaced > sample.size() ? Separator.SPACE : Separator.TAB;
    }

    /** Whether semicolons only join labels, as in A;B, within a table whose header and rows commas split evenly. */
    private static boolean joinsLabels(List<String> sample) {
        int width = Separator.COMMA.split(sample.getFirst()).size();
        return width > 1
                && Separator.SEMICOLON.split(sample.getFirst()).size() == 1
                && sample.stream().allMatch(line -> Separator.COMMA.split(line).size() == width);
    }

    /** How many filled fields most rows have. */
    public int usualFilled() {
        return Row.usual(rows.stream().limit(SAMPLE).mapToInt(Row::filled).toArray());
    }
}
