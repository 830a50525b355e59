package org.zerodel.output;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.zerodel.Model;
import org.zerodel.Result;
import org.zerodel.independence.CalibratedTest.ZeroWeight;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Tally;
import org.zerodel.kernel.Kernels;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.network.Edge;
import org.zerodel.network.PriorFit;
import org.zerodel.network.Programme;
import org.zerodel.option.Flags;
import org.zerodel.prepare.Prepared;
import org.zerodel.report.ZeroMeaning;
import org.zerodel.response.Comparison;
import org.zerodel.screen.Effect;
import org.zerodel.screen.Effects;
import org.zerodel.support.Version;
import org.zerodel.support.Words;

/** The record of a run. Keys may be added; {@link #FORMAT_VERSION} rises only if one is removed or changes meaning. */
final class RunJson {
    static final int FORMAT_VERSION = 1;

    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create();

    private RunJson() {}

    static JsonObject of(Result result, Source source, @Nullable String group) {
        List<Edge> edges = result.network().edges();
        JsonObject run = start(source);
        run.addProperty("group", group);
        run.add("options", options(result, source));
        run.addProperty("model", Words.of(result.model()));
        run.addProperty("partial", result.partial());
        run.addProperty("cells", result.cells());
        run.addProperty("genes", result.network().genes().size());
        run.addProperty("edges", edges.size());
        run.addProperty("directed_edges", edges.stream().filter(Edge::directed).count());
        run.addProperty("near_misses", result.network().nearMisses().size());
        run.addProperty("bootstrap_samples", result.bootstrapSamples());
        run.addProperty("search_seconds", round(result.searchSeconds()));
        run.addProperty("kernel", Kernels.ACTIVE.name());
        run.add("preparation", preparation(result.preparation(), source));
        run.addProperty(
                "tests", result.tests().stream().mapToLong(Tally.Row::tests).sum());
        run.addProperty("untestable", result.untestable());
        run.add("by_conditioning_size", tests(result.tests()));
        run.add("warnings", GSON.toJsonTree(result.warnings()));
        run.add("notes", GSON.toJsonTree(result.notes()));
        run.add(
                "deletion_auto",
                result.model() == Model.DROPOUT && result.options().deletion() == DeletionRule.AUTO
                        ? zeros(result.zeroWeights())
                        : null);
        run.add("trajectories", GSON.toJsonTree(result.options().pseudotime()));
        run.add("regulators", GSON.toJsonTree(result.regulators()));
        run.add("gene_names", GSON.toJsonTree(result.network().genes()));
        run.add("gene_ids", GSON.toJsonTree(result.geneIds()));
        run.add("programmes", programmes(result.programmes()));
        run.add(
                "knockouts",
                result.effects().map(effects -> knockouts(result, effects)).orElse(null));
        run.add("prior", result.prior().map(RunJson::prior).orElse(null));
        run.add("comparison", result.comparison().map(RunJson::comparison).orElse(null));
        return run;
    }

    /** The keys that groups.json has too. */
    static JsonObject start(Source source) {
        JsonObject input = new JsonObject();
        input.addProperty("path", source.path());
        input.addProperty("format", source.format());
        input.addProperty("sha256", source.sha256());
        JsonObject run = new JsonObject();
        run.addProperty("format_version", FORMAT_VERSION);
        run.addProperty("version", Version.current());
        run.add("input", input);
        return run;
    }

    static void write(JsonElement json, Writer out) throws IOException {
        // Through a string, because Gson would hide a full disk in an exception of its own.
        out.write(GSON.toJson(json));
        out.write('\n');
    }

    private static JsonObject options(Result result, Source source) {
        JsonObject json = GSON.toJsonTree(result.options().values()).getAsJsonObject();
        // The data settled these.
        json.addProperty(Flags.NORMALIZE.key(), Words.of(result.preparation().normalization()));
        json.addProperty(Flags.MIN_CELLS.key(), result.preparation().minCells());
        if (result.model() == Model.COUNTS) {
            json.add(Flags.TEST_KIND.key(), null);
            json.add(Flags.DELETION.key(), null);
            json.add(Flags.FORECASTS.key(), null);
        }
        json.addProperty(Flags.GENES_IN.key(), source.genesIn());
        json.addProperty(Flags.LAYER.key(), source.layer());
        source.flags().forEach(json::addProperty);
        return json;
    }

    private static JsonObject preparation(Prepared.Summary summary, Source source) {
        JsonObject json = new JsonObject();
        json.addProperty("cells_read", summary.cellsRead());
        json.addProperty("genes_read", summary.genesRead());
        json.addProperty("values", summary.valueKind().name().toLowerCase(Locale.ROOT));
        json.addProperty("median_depth", summary.medianDepth());
        json.add("covariates", GSON.toJsonTree(summary.covariates()));
        CountOrigin counts = summary.counts();
        json.add("counts", counts == null ? null : counts(counts, source));
        return json;
    }

    private static JsonObject counts(CountOrigin origin, Source source) {
        JsonObject json = new JsonObject();
        json.addProperty("layer", source.layer());
        json.addProperty("recovered_from", origin.recoveredFrom().orElse(null));
        json.addProperty("other_genes_in_depth", origin.otherGenes());
        return json;
    }

    private static JsonArray tests(List<Tally.Row> rows) {
        JsonArray array = new JsonArray();
        for (Tally.Row row : rows) {
            JsonObject json = new JsonObject();
            json.addProperty("size", row.size());
            json.addProperty("tests", row.tests());
            json.addProperty("untestable", row.untestable());
            json.addProperty("mean_cells", round(row.meanCells()));
            json.addProperty("fewest_cells", row.fewestCells());
            json.addProperty("most_cells", row.mostCells());
            array.add(json);
        }
        return array;
    }

    private static JsonArray programmes(List<Programme> programmes) {
        JsonArray array = new JsonArray();
        for (Programme programme : programmes) {
            JsonArray drivers = new JsonArray();
            for (Programme.Driver driver : programme.drivers()) {
                JsonObject json = new JsonObject();
                json.addProperty("gene", driver.gene());
                json.addProperty("correlation", round(driver.correlation()));
                json.addProperty("se", round(driver.standardError()));
                drivers.add(json);
            }
            JsonObject json = new JsonObject();
            json.addProperty("name", programme.name());
            json.addProperty("variance_share", round(programme.varianceShare()));
            json.add("candidate_drivers", drivers);
            array.add(json);
        }
        return array;
    }

    private static JsonObject knockouts(Result result, Effects effects) {
        JsonArray targets = new JsonArray();
        for (int target = 0; target < effects.targets().size(); target++) {
            String name = effects.targets().get(target);
            JsonObject json = new JsonObject();
            json.addProperty("gene", name);
            json.addProperty("cells", effects.cells(target));
            json.addProperty("analysed", effects.of(name, name).isPresent());
            json.addProperty(
                    "own_log_fold_change",
                    round(effects.of(name, name).map(Effect::logFoldChange).orElse(Double.NaN)));
            json.addProperty("responses", effects.responses(target));
            targets.add(json);
        }
        JsonObject json = new JsonObject();
        json.addProperty("control_cells", effects.controlCells());
        json.addProperty(
                "arrows",
                result.network().edges().stream()
                        .filter(result::restsOnKnockout)
                        .count());
        json.add("targets", targets);
        return json;
    }

    private static JsonObject prior(PriorFit fit) {
        JsonObject json = new JsonObject();
        json.addProperty("pairs", fit.pairs());
        json.addProperty("edges", fit.edges());
        json.add(
                "odds_ratios",
                GSON.toJsonTree(fit.oddsRatios().stream().map(RunJson::round).toList()));
        return json;
    }

    private static JsonObject comparison(Comparison comparison) {
        JsonObject json = new JsonObject();
        json.addProperty("by", comparison.column());
        Map.of("a", comparison.a(), "b", comparison.b()).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(group -> {
                    JsonObject own = new JsonObject();
                    own.addProperty("label", group.getValue().label());
                    own.addProperty("cells", group.getValue().cells());
                    own.addProperty("samples", group.getValue().samples());
                    json.add(group.getKey(), own);
                });
        json.addProperty("differences_q05", comparison.sure());
        return json;
    }

    private static JsonObject zeros(List<ZeroWeight> weights) {
        ZeroMeaning meaning = ZeroMeaning.of(weights);
        JsonObject gaps = new JsonObject();
        weights.forEach(weight -> gaps.addProperty(weight.gene(), round(weight.gap())));
        JsonObject json = new JsonObject();
        json.addProperty("summary", meaning.sentence());
        json.addProperty("genes_with_zeros", weights.size());
        json.addProperty("genes_with_own_evidence", meaning.learnt());
        json.addProperty("median_gap", round(meaning.medianGap()));
        json.add("gaps", gaps);
        return json;
    }

    private static @Nullable Double round(double value) {
        return Double.isFinite(value) ? Double.valueOf(Math.rint(value * 1000) / 1000) : null;
    }
}
