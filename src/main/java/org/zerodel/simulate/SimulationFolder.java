package org.zerodel.simulate;

import static org.zerodel.output.Fields.line;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.output.AtomicFiles;
import org.zerodel.output.Fields;
import org.zerodel.output.MatrixWriter;
import org.zerodel.support.Version;
import org.zerodel.support.Words;

/**
 * Writes simulated data, all files or none.
 *
 * @param extension the matrices' format, such as {@code csv}
 */
public record SimulationFolder(Path folder, String extension, SimulationSpec spec) {
    private static final int FORMAT_VERSION = 1;
    private static final String RECORD = "simulation.json";

    public Path observed() {
        return folder.resolve("observed." + extension);
    }

    public Path oracle() {
        return folder.resolve("oracle." + extension);
    }

    public Path truth() {
        return folder.resolve("truth.tsv");
    }

    public Path regulators() {
        return folder.resolve("regulators.txt");
    }

    public Path cells() {
        return folder.resolve("cells.tsv");
    }

    public void write(SimulatedData data, boolean withOracle) {
        ExpressionMatrix observed = data.observed();
        JsonObject record = record(observed);
        boolean umi = spec.values() == Values.UMI;
        if (umi) {
            describeRecipe(data, record);
        } else {
            record.addProperty("graph", Words.of(spec.graph()));
            record.addProperty("degree", spec.degree());
        }
        record.addProperty("values", Words.of(spec.values()));
        if (spec.values() == Values.COUNTS) {
            record.addProperty("mean_count", spec.meanCount());
            record.addProperty("depth_spread", spec.depthSpread());
        }
        JsonObject drivers = new JsonObject();
        IntStream.range(0, observed.geneCount())
                .filter(gene -> data.dropoutDriver(gene) != gene)
                .forEach(gene -> drivers.addProperty(
                        observed.genes().get(gene), observed.genes().get(data.dropoutDriver(gene))));
        record.add("dropout_drivers", drivers);
        try (AtomicFiles files = new AtomicFiles()) {
            MatrixWriter.add(files, observed(), Dataset.of(observed));
            if (withOracle) {
                MatrixWriter.add(files, oracle(), Dataset.of(data.oracle()));
            } else {
                // An earlier simulation's would pass for this one's.
                files.remove(oracle());
            }
            files.add(truth(), out -> writeTruth(data, out));
            if (umi) {
                files.add(regulators(), out -> writeRegulators(data, out));
                files.add(cells(), out -> writeCells(data, out));
            } else if (holdsUmiSimulation()) {
                files.remove(regulators());
                files.remove(cells());
            }
            commit(files, record);
        }
    }

    /** For a matrix that dropout was added to. The original is its oracle. */
    public void write(Dataset observed, Path original) {
        JsonObject record = record(observed.matrix());
        record.addProperty("from", original.toString());
        try (AtomicFiles files = new AtomicFiles()) {
            MatrixWriter.add(files, observed(), observed);
            commit(files, record);
        }
    }

    private void describeRecipe(SimulatedData data, JsonObject record) {
        UmiRecipe recipe = spec.recipe();
        record.addProperty("regulator_count", data.regulators().size());
        record.addProperty("edges", data.arcs().size());
        record.addProperty("level_scale", recipe.levelScale());
        record.addProperty("programmes", recipe.programmes());
        record.addProperty("cell_types", recipe.cellTypes());
        record.addProperty("saturating", recipe.saturating());
        record.addProperty("knock_downs", recipe.knockDowns());
        record.addProperty("targeted", recipe.targeted());
    }

    /** Otherwise a regulators.txt or cells.tsv in the folder is the user's own. */
    private boolean holdsUmiSimulation() {
        try {
            return Files.readString(folder.resolve(RECORD)).contains("\"values\": \"umi\"");
        } catch (IOException absent) {
            return false;
        }
    }

    private JsonObject record(ExpressionMatrix observed) {
        JsonObject record = new JsonObject();
        record.addProperty("format_version", FORMAT_VERSION);
        record.addProperty("version", Version.current());
        record.addProperty("genes", observed.geneCount());
        record.addProperty("cells", observed.cellCount());
        record.addProperty("zero_share", observed.zeroShare());
        record.addProperty("seed", spec.seed());
        record.addProperty("dropout", Words.of(spec.dropout()));
        if (spec.dropout().usesRate()) {
            record.addProperty("lowest_rate", spec.lowestRate());
            record.addProperty("highest_rate", spec.highestRate());
        }
        return record;
    }

    private void commit(AtomicFiles files, JsonObject record) {
        String json = new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(record);
        files.add(folder.resolve(RECORD), out -> out.write(json + "\n"));
        files.commit();
    }

    private static void writeRegulators(SimulatedData data, Writer out) throws IOException {
        for (String gene : data.regulators()) {
            line(out, Fields.text(gene));
        }
    }

    private static void writeCells(SimulatedData data, Writer out) throws IOException {
        Map<String, List<String>> columns = data.cells().columns();
        line(out, "cell", String.join("\t", columns.keySet()));
        for (int cell = 0; cell < data.observed().cellCount(); cell++) {
            out.write(String.valueOf(cell + 1));
            for (List<String> column : columns.values()) {
                out.write("\t" + column.get(cell));
            }
            out.write('\n');
        }
    }

    private static void writeTruth(SimulatedData data, Writer out) throws IOException {
        List<String> genes = data.observed().genes();
        line(out, "source", "target", "weight");
        for (WeightedArc arc : data.arcs()) {
            line(
                    out,
                    Fields.text(genes.get(arc.from())),
                    Fields.text(genes.get(arc.to())),
                    Fields.number(arc.weight()));
        }
    }
}
