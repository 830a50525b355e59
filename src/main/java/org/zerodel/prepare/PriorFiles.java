package org.zerodel.prepare;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.zerodel.io.ReferenceNetworks;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Problems;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.io.text.Table;
import org.zerodel.support.Monitor;

/** Reads a prior: a network with or without weights, or CellOracle's table of peaks by regulators. */
public final class PriorFiles {
    private static final Pattern WEIGHT =
            Pattern.compile("(edge)?weight|(combined)?score|importance|mor|confidence|likelihood");

    private PriorFiles() {}

    public static PriorList read(Path file, Monitor monitor) {
        List<Row> rows = Table.read(file, monitor, Separator.values()).rows();
        List<String> keys = rows.isEmpty()
                ? List.of()
                : rows.getFirst().fields().stream().map(Names::key).toList();
        List<PriorList.Pair> pairs = keys.contains("peakid") && keys.contains("geneshortname")
                ? byPeak(
                        file,
                        rows,
                        Math.max(keys.indexOf("peakid"), keys.indexOf("geneshortname")) + 1,
                        keys.indexOf("geneshortname"))
                : byPair(file, rows, monitor);
        return new PriorList(pairs, file.toString());
    }

    private static List<PriorList.Pair> byPair(Path file, List<Row> rows, Monitor monitor) {
        List<ReferenceNetworks.Link> links = ReferenceNetworks.read(file, Monitor.SILENT);
        int first = rows.size() - links.size();
        int column = links.isEmpty()
                ? -1
                : weightColumn(first > 0 ? rows.get(first - 1).fields() : List.of(), rows.get(first));
        if (column >= 0) {
            monitor.note("Took the weights in " + file + " from its field " + (column + 1) + ".");
        }
        return IntStream.range(0, links.size())
                .mapToObj(at -> new PriorList.Pair(
                        links.get(at).source(),
                        links.get(at).target(),
                        column < 0 ? 1 : number(file, rows.get(first + at), column)))
                .toList();
    }

    /** The column of numbers that is headed as weights are; without a header, the third of three; or else -1. */
    private static int weightColumn(List<String> header, Row first) {
        // R's header has no field for the row names.
        int shift = Math.max(0, first.width() - header.size());
        IntStream candidates = header.isEmpty()
                ? IntStream.of(2).filter(column -> first.width() == 3)
                : IntStream.range(0, header.size())
                        .filter(column ->
                                WEIGHT.matcher(Names.key(header.get(column))).matches())
                        .map(column -> column + shift);
        return candidates
                .filter(column -> Numbers.isNumber(first.get(column)))
                .findFirst()
                .orElse(-1);
    }

    private static List<PriorList.Pair> byPeak(Path file, List<Row> rows, int firstRegulator, int gene) {
        Row header = rows.getFirst();
        Set<PriorList.Pair> pairs = new LinkedHashSet<>();
        for (Row row : rows.subList(1, rows.size())) {
            for (int column = firstRegulator; column < header.width(); column++) {
                double weight = number(file, row, column);
                if (weight != 0) {
                    pairs.add(new PriorList.Pair(header.get(column), row.get(gene), weight));
                }
            }
        }
        return List.copyOf(pairs);
    }

    private static double number(Path file, Row row, int column) {
        if (!Numbers.isNumber(row.get(column))) {
            throw Problems.at(
                    file,
                    row.line(),
                    "expected a weight in field " + (column + 1) + ", found " + Problems.quote(row.get(column))
                            + ". Give every pair a number, or none.");
        }
        return CellAnnotations.parse(row.get(column));
    }
}
