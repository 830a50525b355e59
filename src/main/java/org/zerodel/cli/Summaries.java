package org.zerodel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import org.zerodel.Result;
import org.zerodel.independence.Tally;
import org.zerodel.network.Edge;
import org.zerodel.report.PooledSizes;
import org.zerodel.report.ZeroMeaning;
import org.zerodel.support.Words;

/** The closing lines of {@code infer}. */
final class Summaries {
    private Summaries() {}

    static String of(Result result, Path folder) {
        List<String> lines = new ArrayList<>();
        if (!result.zeroWeights().isEmpty()) {
            lines.add(ZeroMeaning.of(result.zeroWeights()).sentence());
        }
        lines.add("Found " + found(result) + ", in " + ConsoleMonitor.duration(result.searchSeconds()) + ".");
        if (!result.tests().isEmpty()) {
            lines.add("  conditioning size           tests   mean cells kept   untestable");
        }
        for (Tally.Row row : PooledSizes.pooled(result.tests())) {
            lines.add(String.format(
                    Locale.ROOT,
                    "  %17s %,15d %,17.0f %,12d",
                    PooledSizes.label(row),
                    row.tests(),
                    row.meanCells(),
                    row.untestable()));
        }
        lines.add("Wrote " + folder + ". Open " + folder.resolve("report.html") + " to browse the network.");
        return String.join("\n", lines);
    }

    static String of(SortedMap<String, Result> results, Path folder) {
        List<String> lines = new ArrayList<>();
        results.forEach((label, result) -> lines.add(label + ": " + found(result) + "."));
        lines.add("Wrote " + Words.count(results.size(), "subfolder") + " of " + folder + ", each with a report.html.");
        return String.join("\n", lines);
    }

    private static String found(Result result) {
        List<Edge> edges = result.network().edges();
        return Words.count(edges.size(), "edge") + " ("
                + Words.number(edges.stream().filter(Edge::directed).count()) + " directed) among "
                + Words.count(result.network().genes().size(), "gene") + " in " + Words.count(result.cells(), "cell")
                + (result.network().partial() ? ", before the search was stopped" : "");
    }
}
