package org.zerodel.report;

import java.util.List;
import java.util.stream.Stream;
import org.zerodel.independence.Tally.Row;

/** Shortens the table of cells kept for people: a search may try a few very large conditioning sets. */
public final class PooledSizes {
    /** The row of this size stands for all larger ones too. */
    private static final int POOLED_FROM = 5;

    private PooledSizes() {}

    public static List<Row> pooled(List<Row> rows) {
        Stream<Row> large = rows.stream().filter(row -> row.size() >= POOLED_FROM).reduce(PooledSizes::sum).stream();
        return Stream.concat(rows.stream().filter(row -> row.size() < POOLED_FROM), large)
                .toList();
    }

    /** The size of a row of {@link #pooled}, as "2" or "5+". */
    public static String label(Row row) {
        return row.size() < POOLED_FROM ? Integer.toString(row.size()) : POOLED_FROM + "+";
    }

    private static Row sum(Row a, Row b) {
        long tests = a.tests() + b.tests();
        return new Row(
                a.size(),
                tests,
                a.untestable() + b.untestable(),
                (a.meanCells() * a.tests() + b.meanCells() * b.tests()) / tests,
                Math.min(a.fewestCells(), b.fewestCells()),
                Math.max(a.mostCells(), b.mostCells()));
    }
}
