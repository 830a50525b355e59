package org.zerodel.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.zerodel.Result;
import org.zerodel.report.HtmlReport;

/** Writes everything that a run produces. No file is replaced until all have been written in full. */
public final class ResultFolder {
    private static final int LONGEST_NAME = 60;

    private ResultFolder() {}

    public static void write(Path folder, Result result, Source source) {
        try (AtomicFiles files = new AtomicFiles()) {
            draft(files, folder, result, source, null);
            files.commit();
        }
    }

    /** A subfolder for each group, and a groups.json that lists them. */
    public static void writeGroups(
            Path folder, SortedMap<String, Result> results, Source source, List<String> warnings) {
        try (AtomicFiles files = new AtomicFiles()) {
            Set<String> taken = new HashSet<>();
            JsonArray groups = new JsonArray();
            results.forEach((label, result) -> {
                String name = folderName(label, taken);
                draft(files, folder.resolve(name), result, source, label);
                JsonObject group = new JsonObject();
                group.addProperty("group", label);
                group.addProperty("folder", name);
                group.addProperty("cells", result.cells());
                group.addProperty("genes", result.network().genes().size());
                group.addProperty("edges", result.network().edges().size());
                group.addProperty("partial", result.partial());
                groups.add(group);
            });
            JsonObject run = RunJson.start(source);
            run.add("groups", groups);
            JsonArray said = new JsonArray();
            warnings.forEach(said::add);
            run.add("warnings", said);
            files.add(folder.resolve("groups.json"), out -> RunJson.write(run, out));
            files.commit();
        }
    }

    private static void draft(AtomicFiles files, Path folder, Result result, Source source, @Nullable String group) {
        files.add(folder.resolve("edges.tsv"), out -> EdgeTables.edges(result, out));
        files.add(folder.resolve("graph.txt"), out -> GraphText.write(result.network(), out));
        files.add(folder.resolve("rankedEdges.csv"), out -> EdgeTables.rankedEdges(result, out));
        files.add(folder.resolve("adjacencies.tsv"), out -> EdgeTables.adjacencies(result, out));
        files.add(folder.resolve("network.graphml"), out -> GraphMl.write(result, out));
        files.add(folder.resolve("regulons.tsv"), out -> RegulonTables.table(result.regulons(), out));
        files.add(folder.resolve("regulons.gmt"), out -> RegulonTables.sets(result.regulons(), out));
        files.add(folder.resolve(ResponseFile.NAME), out -> ResponseFile.write(result.responses(), out));
        Path differences = folder.resolve("differences.tsv");
        result.comparison()
                .ifPresentOrElse(
                        found -> files.add(differences, out -> DifferenceTable.write(found, out)),
                        () -> files.remove(differences));
        Map<String, AtomicFiles.Text> programmeTables = new TreeMap<>(Map.of(
                "programmes.tsv", out -> ProgrammeTables.loadings(result, out),
                "cell-scores.tsv", out -> ProgrammeTables.scores(result, out),
                "drivers.tsv", out -> ProgrammeTables.drivers(result, out)));
        programmeTables.forEach((name, table) -> {
            if (result.programmes().isEmpty()) {
                // An earlier run's would pass for this one's.
                files.remove(folder.resolve(name));
            } else {
                files.add(folder.resolve(name), table);
            }
        });
        Path effects = folder.resolve("effects.tsv");
        result.effects()
                .ifPresentOrElse(
                        found -> files.add(effects, out -> EffectTable.write(result, found, out)),
                        () -> files.remove(effects));
        Path heldOut = folder.resolve("held-out.tsv");
        if (result.heldOut().isEmpty()) {
            files.remove(heldOut);
        } else {
            files.add(heldOut, out -> {
                Fields.line(out, "cell");
                for (String cell : result.heldOut()) {
                    Fields.line(out, Fields.text(cell));
                }
            });
        }
        String title = source.name() + (group == null ? "" : ": " + group);
        files.add(folder.resolve("report.html"), out -> HtmlReport.write(result, title, out));
        // Last, so that whoever waits for it finds the rest in place.
        files.add(folder.resolve("run.json"), out -> RunJson.write(RunJson.of(result, source, group), out));
    }

    /** A label may hold anything, "../" included, and two labels may differ only in letter case. */
    private static String folderName(String label, Set<String> taken) {
        String safe = label.replaceAll("^-|[^A-Za-z0-9_+-]+", "_");
        String base = safe.substring(0, Math.min(safe.length(), LONGEST_NAME));
        String name = base;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = base + "_" + copy;
        }
        return name;
    }
}
