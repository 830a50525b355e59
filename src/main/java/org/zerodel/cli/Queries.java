package org.zerodel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.zerodel.io.TextFiles;
import org.zerodel.io.text.Separator;
import org.zerodel.support.InputException;

/** The queries of the {@code test} command, as the user wrote them. */
final class Queries {
    private Queries() {}

    /** {@code place} starts any message about the query. {@code given} is still one comma-separated field. */
    record Query(String x, String y, String given, String place) {}

    static List<Query> read(Path file) {
        List<Query> queries = new ArrayList<>();
        List<String> lines = TextFiles.lines(file);
        boolean first = true;
        for (int at = 0; at < lines.size(); at++) {
            if (!Separator.hasContent(lines.get(at))) {
                continue;
            }
            List<String> fields = new ArrayList<>(Separator.TAB.split(lines.get(at)));
            while (fields.size() > 2 && fields.getLast().isEmpty()) {
                fields.removeLast();
            }
            String place = file + ", line " + (at + 1) + ": ";
            if (fields.size() < 2 || fields.size() > 3) {
                throw new InputException(place + "expected 2 or 3 fields separated by tabs, found " + fields.size()
                        + ". Write X, a tab, Y, a tab, and the conditioning genes with commas between them.");
            }
            boolean header =
                    first && String.join(" ", fields).toLowerCase(Locale.ROOT).equals("x y given");
            first = false;
            if (!header) {
                queries.add(new Query(fields.get(0), fields.get(1), fields.size() > 2 ? fields.get(2) : "", place));
            }
        }
        if (queries.isEmpty()) {
            throw new InputException(file + " holds no queries. Write one on each line, as X<TAB>Y<TAB>A,B.");
        }
        return queries;
    }

    /** Splits at commas, except those inside a name that {@code isGene} knows. */
    static List<String> split(String given, Predicate<String> isGene) {
        List<String> parts = Arrays.asList(given.split(",", -1));
        List<String> names = new ArrayList<>();
        int from = 0;
        while (from < parts.size()) {
            int to = parts.size();
            while (to > from + 1
                    && !isGene.test(String.join(",", parts.subList(from, to)).strip())) {
                to--;
            }
            names.add(String.join(",", parts.subList(from, to)).strip());
            from = to;
        }
        return names.stream().filter(name -> !name.isEmpty()).toList();
    }
}
