package org.zerodel.evaluate;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.zerodel.io.TextFiles;
import org.zerodel.option.Flags;
import org.zerodel.prepare.GeneMatcher;
import org.zerodel.prepare.HoldOut;
import org.zerodel.prepare.ScreenDesign;
import org.zerodel.support.InputException;

/**
 * What a result folder's run.json says about the run. Another program's table says nothing.
 *
 * @param sha256 of the input; empty if unknown
 * @param group the column and the label, if the run was one of several groups
 * @param geneIds each gene's second name; empty if the input had none
 */
public record SavedRun(
        List<String> genes,
        List<String> regulators,
        boolean partial,
        String sha256,
        ScreenDesign design,
        Optional<Group> group,
        List<String> geneIds) {
    /** The cells that have this label in this column. */
    public record Group(String column, String label) {}

    public static SavedRun of(Path result) {
        Path file = result.resolve("run.json");
        try {
            JsonObject run = Files.exists(file)
                    ? JsonParser.parseReader(TextFiles.open(file)).getAsJsonObject()
                    : new JsonObject();
            JsonObject options = object(run, "options");
            return new SavedRun(
                    names(run, "gene_names"),
                    names(run, "regulators"),
                    find(run, "partial").map(JsonElement::getAsBoolean).orElse(false),
                    text(object(run, "input"), "sha256").orElse(""),
                    new ScreenDesign(
                            text(options, Flags.PERTURBED.key()).orElse(null),
                            names(options, Flags.CONTROL.key()),
                            new HoldOut(
                                    find(options, Flags.HOLD_OUT.key())
                                            .map(JsonElement::getAsDouble)
                                            .orElse(0.0),
                                    find(options, Flags.SEED.key())
                                            .map(JsonElement::getAsLong)
                                            .orElse(0L))),
                    text(options, Flags.GROUP_BY.key())
                            .flatMap(column -> text(run, "group").map(label -> new Group(column, label))),
                    names(run, "gene_ids"));
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
            throw new InputException(file + " is damaged. Run infer again, or remove it and give --genes.", e);
        }
    }

    private static Optional<JsonElement> find(JsonObject json, String key) {
        return Optional.ofNullable(json.get(key)).filter(value -> !value.isJsonNull());
    }

    private static JsonObject object(JsonObject json, String key) {
        return find(json, key).map(JsonElement::getAsJsonObject).orElseGet(JsonObject::new);
    }

    private static Optional<String> text(JsonObject json, String key) {
        return find(json, key).map(JsonElement::getAsString);
    }

    private static List<String> names(JsonObject json, String key) {
        return find(json, key).stream()
                .flatMap(names -> names.getAsJsonArray().asList().stream())
                .map(JsonElement::getAsString)
                .toList();
    }

    /** The name under which the result knows a gene, from any name that the input gave it. Others stay as they are. */
    public UnaryOperator<String> spelling() {
        GeneMatcher matcher = GeneMatcher.of(genes, geneIds.size() == genes.size() ? geneIds : List.of());
        return name ->
                matcher.find(name).stream().mapToObj(genes::get).findFirst().orElse(name);
    }
}
