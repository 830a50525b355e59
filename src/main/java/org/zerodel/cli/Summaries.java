package org.zerodel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zerodel.Model;
import org.zerodel.Result;
import org.zerodel.independence.Tally;
import org.zerodel.network.Edge;
import org.zerodel.network.Programme;
import org.zerodel.report.PooledSizes;
import org.zerodel.report.ZeroMeaning;
import org.zerodel.screen.Effects;
import org.zerodel.support.Words;

/** The closing lines of {@code infer}. */
final class Summaries {
    private static final int TOP_GENES = 4;
    private static final int MOST_PROGRAMMES = 8;
    private static final int TOP_KNOCKOUTS = 4;

    private Summaries() {}

    static String of(Result result, Path folder) {
        List<String> lines = new ArrayList<>();
        if (!result.zeroWeights().isEmpty()) {
            lines.add(ZeroMeaning.of(result.zeroWeights()).sentence());
        }
        lines.add("Found " + found(result) + ", in " + ConsoleMonitor.duration(result.searchSeconds()) + ".");
        List<Tally.Row> kept = result.model() == Model.DROPOUT ? PooledSizes.pooled(result.tests()) : List.of();
        if (!kept.isEmpty()) {
            lines.add("  conditioning size           tests   mean cells kept   untestable");
        }
        for (Tally.Row row : kept) {
            lines.add(String.format(
                    Locale.ROOT,
                    "  %17s %,15d %,17.0f %,12d",
                    PooledSizes.label(row),
                    row.tests(),
                    row.meanCells(),
                    row.untestable()));
        }
        result.programmes().stream()
                .limit(MOST_PROGRAMMES)
                .forEach(programme ->
                        lines.add(describe(programme, result.network().genes())));
        if (result.programmes().size() > MOST_PROGRAMMES) {
            lines.add("  The report has " + Words.count(result.programmes().size() - MOST_PROGRAMMES, "more programme")
                    + ".");
        }
        result.effects().ifPresent(effects -> lines.add(describe(effects, result)));
        result.comparison().ifPresent(comparison -> lines.add(comparison.sentence()));
        lines.add("Wrote " + folder + ". Open " + folder.resolve("report.html") + " to browse the network.");
        return String.join("\n", lines);
    }

    static String of(SortedMap<String, Result> results, Path folder) {
        List<String> lines = new ArrayList<>();
        results.forEach((label, result) -> lines.add(label + ": " + found(result) + "."));
        lines.add("Wrote " + Words.count(results.size(), "subfolder") + " of " + folder + ", each with a report.html.");
        return String.join("\n", lines);
    }

    private static String describe(Programme programme, List<String> genes) {
        float[] loadings = programme.loadings();
        String top = IntStream.range(0, loadings.length)
                .filter(gene -> Math.abs(loadings[gene]) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> -Math.abs(loadings[gene])))
                .limit(TOP_GENES)
                .map(gene -> genes.get(gene) + (loadings[gene] < 0 ? " (down)" : ""))
                .collect(Collectors.joining(", "));
        List<String> drivers =
                programme.drivers().stream().map(Programme.Driver::gene).toList();
        return String.format(
                Locale.ROOT,
                "  Programme %s, %.1f%% of variance: %s.%s",
                programme.name(),
                100 * programme.varianceShare(),
                top,
                drivers.isEmpty() ? "" : " May be driven by " + Words.some(drivers) + ".");
    }

    private static String describe(Effects effects, Result result) {
        int[] responses = IntStream.range(0, effects.targets().size())
                .map(effects::responses)
                .toArray();
        List<String> active = IntStream.range(0, responses.length)
                .filter(target -> responses[target] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(target -> -responses[target]))
                .map(target -> effects.targets().get(target) + " (" + Words.number(responses[target]) + ")")
                .toList();
        return "Knockouts back "
                + Words.count(
                        result.network().edges().stream()
                                .filter(result::restsOnKnockout)
                                .count(),
                        "arrow")
                + ". Other genes respond to " + Words.number(active.size()) + " of " + Words.number(responses.length)
                + " at q < 0.05"
                + (active.isEmpty()
                        ? ""
                        : ", most to " + String.join(", ", active.subList(0, Math.min(TOP_KNOCKOUTS, active.size()))))
                + ": see effects.tsv.";
    }

    private static String found(Result result) {
        List<Edge> edges = result.network().edges();
        return Words.count(edges.size(), "edge") + " ("
                + Words.number(edges.stream().filter(Edge::directed).count()) + " directed) among "
                + Words.count(result.network().genes().size(), "gene") + " in " + Words.count(result.cells(), "cell")
                + (result.programmes().isEmpty()
                        ? ""
                        : ", and " + Words.count(result.programmes().size(), "hidden programme"))
                + (result.network().partial() ? ", before the search was stopped" : "");
    }
}
