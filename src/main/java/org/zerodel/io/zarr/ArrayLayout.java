package org.zerodel.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.zerodel.io.store.Damage;
import org.zerodel.io.text.Problems;
import org.zerodel.support.InputException;

/**
 * How an array lies in files, by the metadata of either version.
 *
 * @param chunk the shape of what is packed as one
 * @param perFile how many of those a file holds along each dimension; empty unless the files are shards
 * @param codecs what packed a chunk, in the order in which it was applied
 * @param keyPrefix what a chunk's file name has before its position
 * @param indexFirst whether a shard's index is at its start
 * @param indexChecked whether that index ends in a checksum
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ArrayLayout(
        ElementType type,
        JsonElement fill,
        int[] chunk,
        int[] perFile,
        List<String> codecs,
        String keyPrefix,
        String separator,
        boolean indexFirst,
        boolean indexChecked) {
    private static final Set<String> PACKERS = Set.of("blosc", "zstd", "gzip", "zlib", "lz4", "crc32c");
    private static final String STRINGS = "vlen-utf8";

    static ArrayLayout of(JsonObject array, String place) {
        return array.has("dtype") ? second(array, place) : third(array, place);
    }

    static long[] sizes(JsonElement list) {
        return list.getAsJsonArray().asList().stream()
                .mapToLong(JsonElement::getAsLong)
                .toArray();
    }

    static InputException unsupported(String place, String what) {
        return new InputException(
                place + " uses " + what + ", which is not supported. Write the store again with anndata's defaults.");
    }

    private static ArrayLayout second(JsonObject array, String place) {
        List<String> codecs = new ArrayList<>();
        if (array.get("filters") instanceof JsonArray filters) {
            filters.forEach(
                    filter -> codecs.add(filter.getAsJsonObject().get("id").getAsString()));
        }
        if (array.get("compressor") instanceof JsonObject compressor) {
            codecs.add(compressor.get("id").getAsString());
        }
        int[] chunk = chunkShape(array.get("chunks"));
        if (chunk.length > 1 && text(array, "order", "C").equals("F")) {
            throw unsupported(place, "Fortran order");
        }
        String type = text(array, "dtype", "a record");
        return new ArrayLayout(
                ElementType.ofNumpy(codecs.remove(STRINGS) ? ElementType.VARIABLE_TEXT : type)
                        .orElseThrow(() -> unsupported(place, "the type " + type)),
                fill(array),
                chunk,
                new int[0],
                known(codecs, place),
                "",
                text(array, "dimension_separator", "."),
                false,
                false);
    }

    private static ArrayLayout third(JsonObject array, String place) {
        int[] file = chunkShape(settings(array.get("chunk_grid")).get("chunk_shape"));
        List<JsonElement> outer = array.getAsJsonArray("codecs").asList();
        boolean sharded = outer.size() == 1 && name(outer.getFirst()).equals("sharding_indexed");
        JsonObject shard = sharded ? settings(outer.getFirst()) : new JsonObject();
        List<JsonElement> inner = sharded ? shard.getAsJsonArray("codecs").asList() : outer;
        int[] chunk = sharded ? chunkShape(shard.get("chunk_shape")) : file;
        List<String> codecs =
                new ArrayList<>(inner.stream().map(ArrayLayout::name).toList());
        boolean bigEndian = inner.stream()
                .anyMatch(codec -> text(settings(codec), "endian", "").equals("big"));
        codecs.removeAll(List.of("bytes", STRINGS));
        String type = name(array.get("data_type"));
        String bytes = text(settings(array.get("data_type")), "length_bytes", "0");
        JsonElement keys = array.get("chunk_key_encoding");
        boolean oldKeys = name(keys).equals("v2");
        String separator = text(settings(keys), "separator", oldKeys ? "." : "/");
        return new ArrayLayout(
                ElementType.ofName(type, Integer.parseInt(bytes), bigEndian)
                        .orElseThrow(() -> unsupported(place, "the type " + type)),
                fill(array),
                chunk,
                IntStream.range(0, sharded ? file.length : 0)
                        .map(axis -> file[axis] / chunk[axis])
                        .toArray(),
                known(codecs, place),
                oldKeys ? "" : "c" + separator,
                separator,
                text(shard, "index_location", "end").equals("start"),
                sharded
                        && shard.getAsJsonArray("index_codecs").asList().stream()
                                .anyMatch(codec -> name(codec).equals("crc32c")));
    }

    ArrayLayout {
        if (!separator.matches("[./]")) {
            throw new Damage("its chunks' names have the separator " + Problems.quote(separator));
        }
    }

    private static JsonElement fill(JsonObject array) {
        return Objects.requireNonNullElse(array.get("fill_value"), JsonNull.INSTANCE);
    }

    private static int[] chunkShape(JsonElement list) {
        return Arrays.stream(sizes(list))
                .mapToInt(size -> Math.toIntExact(Math.max(1, size)))
                .toArray();
    }

    private static List<String> known(List<String> codecs, String place) {
        for (String codec : codecs) {
            if (!PACKERS.contains(codec)) {
                throw unsupported(place, "the codec " + codec);
            }
        }
        return codecs;
    }

    /** Version 3 gives a thing as its name, or as a name with settings. */
    private static String name(JsonElement thing) {
        return (thing instanceof JsonObject object ? object.get("name") : thing)
                .getAsString()
                .replaceFirst("^numcodecs\\.", "");
    }

    private static JsonObject settings(JsonElement thing) {
        return thing instanceof JsonObject object && object.get("configuration") instanceof JsonObject own
                ? own
                : new JsonObject();
    }

    private static String text(JsonObject object, String key, String fallback) {
        JsonElement value = object.get(key);
        return value != null && value.isJsonPrimitive() ? value.getAsString() : fallback;
    }
}
