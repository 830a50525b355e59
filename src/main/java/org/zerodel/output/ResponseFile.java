package org.zerodel.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.zerodel.io.TextFiles;
import org.zerodel.io.text.Problems;
import org.zerodel.network.EffectSize;
import org.zerodel.response.ResponseModel;
import org.zerodel.support.InputException;
import org.zerodel.support.Words;

/** responses.json: all that a prediction needs of a result. */
public final class ResponseFile {
    static final String NAME = "responses.json";

    private static final int FORMAT_VERSION = 1;

    private ResponseFile() {}

    /** From a result folder. One that has none is refused, with what to do about it. */
    public static ResponseModel read(Path folder) {
        Path file = folder.resolve(NAME);
        if (!Files.isRegularFile(file)) {
            throw new InputException(folder + whyMissing(folder));
        }
        try (Reader in = TextFiles.open(file)) {
            JsonObject json = JsonParser.parseReader(in).getAsJsonObject();
            if (json.get("format_version").getAsInt() > FORMAT_VERSION) {
                throw new InputException(file + " is from a later ZeroDel. Use that one, or run infer again.");
            }
            return new ResponseModel(
                    names(json.getAsJsonArray("genes")),
                    names(json.getAsJsonArray("programmes")),
                    json.getAsJsonArray("links").asList().stream()
                            .map(link -> link(link.getAsJsonArray()))
                            .toList());
        } catch (IOException e) {
            throw Problems.unreadable(file.toString(), e);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            // Gson has an exception for each way in which a file can differ from what is expected.
            throw new InputException(file + " is damaged. Run infer again.", e);
        }
    }

    static void write(ResponseModel model, Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.beginObject().name("format_version").value(FORMAT_VERSION);
        for (String key : List.of("genes", "programmes")) {
            json.name(key).beginArray();
            for (String name : key.equals("genes") ? model.genes() : model.programmes()) {
                json.value(name);
            }
            json.endArray();
        }
        json.name("links").beginArray();
        for (ResponseModel.Link link : model.links()) {
            json.beginArray()
                    .value(link.from())
                    .value(link.to())
                    .value(link.size().value())
                    .value(link.size().standardError());
            json.value(Words.of(link.basis())).value(link.chance()).endArray();
        }
        json.endArray().endObject().flush();
    }

    private static String whyMissing(Path folder) {
        if (Files.exists(folder.resolve("run.json"))) {
            return " has no " + NAME
                    + ", since ZeroDel 0.1.0 kept no effect sizes. Run infer again on the same input; run.json has its options.";
        }
        return Files.exists(folder.resolve("groups.json"))
                ? " holds one result for each group. Name the subfolder of one."
                : " is not a folder that infer wrote: it has no run.json.";
    }

    private static List<String> names(JsonArray names) {
        return names.asList().stream().map(JsonElement::getAsString).toList();
    }

    private static ResponseModel.Link link(JsonArray link) {
        return new ResponseModel.Link(
                link.get(0).getAsInt(),
                link.get(1).getAsInt(),
                new EffectSize(link.get(2).getAsDouble(), link.get(3).getAsDouble()),
                Words.constant(ResponseModel.Basis.class, link.get(4).getAsString()),
                link.get(5).getAsDouble());
    }
}
