package org.zerodel.io.delimited;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zerodel.io.text.Lines;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * The top of a delimited matrix, split by the separator that yields the most numbers.
 *
 * @param comment the last comment above the first row, without its #, or empty
 */
record Sample(Separator separator, List<Row> rows, String comment) {
    private static final int MAX_ROWS = 200;
    private static final int MIN_ROWS = 12;
    private static final int ENOUGH_CHARACTERS = 1 << 19;
    private static final int CHARACTERS_TO_VOTE = 2000;

    /** featureCounts lists a gene's exons under these headings, with more semicolons than the line may have tabs. */
    private static final Pattern EXON_HEADINGS = Pattern.compile("Start\"?([\\t,])\"?End\"?\\1\"?Strand");

    static Sample of(Path file) {
        Map<Long, String> texts = new LinkedHashMap<>();
        String comment = "";
        try (Lines lines = new Lines(file, Monitor.SILENT)) {
            long characters = 0;
            while (texts.size() < (characters < ENOUGH_CHARACTERS ? MAX_ROWS : MIN_ROWS) && lines.next()) {
                String text = lines.text();
                if (Separator.hasContent(text)) {
                    texts.put(lines.number(), text);
                    characters += text.length();
                } else if (texts.isEmpty() && text.startsWith("#")) {
                    comment = text.substring(1);
                }
            }
        }
        if (texts.isEmpty()) {
            throw new InputException(file + " is empty. It should hold a table of expression values.");
        }
        Separator separator = choose(List.copyOf(texts.values()));
        List<Row> rows = new ArrayList<>();
        texts.forEach((number, text) -> rows.add(new Row(number, separator.split(text))));
        return new Sample(separator, rows, comment);
    }

    private static Separator choose(List<String> lines) {
        Matcher exons = EXON_HEADINGS.matcher(lines.getFirst());
        if (exons.find()) {
            return exons.group(1).equals(",") ? Separator.COMMA : Separator.TAB;
        }
        Separator best = Separator.COMMA;
        long most = 0;
        for (Separator candidate : Separator.values()) {
            long numbers = lines.stream()
                    .map(line -> candidate.split(line.substring(0, Math.min(line.length(), CHARACTERS_TO_VOTE))))
                    .filter(fields -> fields.size() > 1)
                    .flatMap(List::stream)
                    .filter(Numbers::isNumber)
                    .count();
            // Spaces also split what tabs split, and names such as "cell 1" besides.
            if (numbers > (candidate == Separator.SPACE ? 3 * most : most)) {
                best = candidate;
                most = numbers;
            }
        }
        return best;
    }
}
