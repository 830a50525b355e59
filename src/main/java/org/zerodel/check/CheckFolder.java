package org.zerodel.check;

import static org.zerodel.output.Fields.line;
import static org.zerodel.output.Fields.number;
import static org.zerodel.output.Fields.text;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.zerodel.check.PairFinding.Status;
import org.zerodel.output.AtomicFiles;
import org.zerodel.support.Version;
import org.zerodel.support.Words;

/** Writes a check's files, all or none. */
public final class CheckFolder {
    private static final int FORMAT_VERSION = 1;
    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create();

    private CheckFolder() {}

    public static void write(Path folder, DropoutCheck check, List<String> warnings) {
        try (AtomicFiles files = new AtomicFiles()) {
            files.add(folder.resolve("pairs.tsv"), out -> pairs(check, out));
            files.add(folder.resolve("cells-kept.tsv"), out -> cellsKept(check, out));
            files.add(folder.resolve("cells-kept.svg"), out -> out.write(CellsKeptPlot.of(check)));
            files.add(folder.resolve("check.json"), out -> out.write(GSON.toJson(summary(check, warnings)) + "\n"));
            files.commit();
        }
    }

    private static void pairs(DropoutCheck check, Writer out) throws IOException {
        line(out, "gene_a", "gene_b", "status", "given", "driven", "driver", "values_p", "zeros_p", "excess");
        for (PairFinding pair : check.pairs()) {
            line(
                    out,
                    text(pair.first()),
                    text(pair.second()),
                    Words.of(pair.status()),
                    text(String.join(",", pair.given())),
                    text(pair.driven().orElse("")),
                    text(pair.driver().orElse("")),
                    number(pair.valuesP()),
                    number(pair.zerosP()),
                    number(pair.excess()));
        }
    }

    private static void cellsKept(DropoutCheck check, Writer out) throws IOException {
        line(out, "size", "tests", "p10", "median", "p90", "median_deleting_all", "detectable_correlation");
        for (CellsKept row : check.cellsKept()) {
            line(
                    out,
                    Integer.toString(row.size()),
                    Long.toString(row.tests()),
                    Integer.toString(row.low()),
                    Integer.toString(row.median()),
                    Integer.toString(row.high()),
                    Integer.toString(row.medianOfAll()),
                    number(row.detectableCorrelation()));
        }
    }

    private static JsonObject summary(DropoutCheck check, List<String> warnings) {
        JsonObject counts = new JsonObject();
        for (Status status : Status.values()) {
            counts.addProperty(Words.of(status), check.pairs(status).size());
        }
        JsonArray flags = new JsonArray();
        for (PairFinding pair : check.pairs(Status.FLAGGED)) {
            JsonObject flag = new JsonObject();
            flag.add("genes", GSON.toJsonTree(List.of(pair.first(), pair.second())));
            flag.addProperty("driven", pair.driven().orElse(null));
            flag.addProperty("driver", pair.driver().orElse(null));
            flags.add(flag);
        }
        JsonObject summary = new JsonObject();
        summary.addProperty("format_version", FORMAT_VERSION);
        summary.addProperty("version", Version.current());
        summary.addProperty("cells", check.cells());
        summary.addProperty("genes", check.genes());
        summary.addProperty("zero_share", check.zeroShare());
        summary.addProperty("alpha", check.alpha());
        summary.addProperty("max_depth", check.maxDepth());
        summary.add("pairs", counts);
        summary.add("flagged", flags);
        summary.addProperty("supported_depth", check.supportedDepth());
        summary.add("verdict", GSON.toJsonTree(Verdict.of(check)));
        summary.add("warnings", GSON.toJsonTree(warnings));
        return summary;
    }
}
