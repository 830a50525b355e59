package org.zerodel.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.NumberArray;
import org.zerodel.io.store.ChunkGrid;
import org.zerodel.io.store.Damage;
import org.zerodel.io.store.NumberType;
import org.zerodel.io.store.Storage;
import org.zerodel.io.store.StoreNode;
import org.zerodel.io.store.StoredNumbers;
import org.zerodel.support.InputException;

/** A group or array of a Zarr store. */
final class ZarrNode implements StoreNode {
    /** Zarr writes no chunk that holds only the fill value. No list of entries has a longer run of that. */
    private static final int LONGEST_BLANK_RUN = 64;

    private final Path folder;
    private final String store;
    private final String path;
    private final JsonObject attributes;
    private final Optional<JsonObject> array;

    private ZarrNode(Path folder, String store, String path, JsonObject attributes, Optional<JsonObject> array) {
        this.folder = folder;
        this.store = store;
        this.path = path;
        this.attributes = attributes;
        this.array = array;
    }

    /** Empty if the folder holds neither a group nor an array. */
    static Optional<StoreNode> at(Path folder, String store, String path) {
        Optional<JsonObject> third = json(folder.resolve("zarr.json"));
        if (third.isPresent()) {
            JsonObject attributes =
                    Objects.requireNonNullElseGet(third.get().getAsJsonObject("attributes"), JsonObject::new);
            return Optional.of(new ZarrNode(folder, store, path, attributes, third.filter(own -> own.has("shape"))));
        }
        Optional<JsonObject> array = json(folder.resolve(".zarray"));
        return array.isPresent() || Files.exists(folder.resolve(".zgroup"))
                ? Optional.of(new ZarrNode(
                        folder, store, path, json(folder.resolve(".zattrs")).orElseGet(JsonObject::new), array))
                : Optional.empty();
    }

    @Override
    public String place() {
        return path.isEmpty() ? store : store + ", " + path;
    }

    @Override
    public boolean isGroup() {
        return array.isEmpty();
    }

    @Override
    public List<String> names() {
        if (!isGroup()) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isDirectory)
                    .map(entry -> entry.getFileName().toString())
                    .filter(name -> find(name).isPresent())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Optional<StoreNode> find(String inner) {
        // A name comes from the store's own metadata, and must not lead out of it.
        boolean inside = Arrays.stream(inner.split("[/\\\\]", -1)).noneMatch(part -> part.matches("\\.{0,2}"));
        return isGroup() && inside
                ? at(folder.resolve(inner), store, path.isEmpty() ? inner : path + "/" + inner)
                : Optional.empty();
    }

    @Override
    public List<String> attribute(String name) {
        JsonElement value = attributes.get(name);
        List<JsonElement> values = value == null
                ? List.of()
                : value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value);
        return values.stream()
                .filter(JsonElement::isJsonPrimitive)
                .map(JsonElement::getAsString)
                .toList();
    }

    @Override
    public long[] shape() {
        return array.map(own -> ArrayLayout.sizes(own.get("shape"))).orElse(new long[0]);
    }

    @Override
    public NumberArray numbers() {
        ArrayLayout layout = layout();
        NumberType type = layout.type()
                .number()
                .orElseThrow(() ->
                        new InputException(place() + " does not hold plain numbers. Save it as integers or floats."));
        long[] shape = shape();
        long length = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        return new StoredNumbers(storage(layout, shape.length == 1 ? LONGEST_BLANK_RUN : Long.MAX_VALUE), type, length);
    }

    @Override
    public Optional<List<String>> asTexts() {
        if (shape().length != 1) {
            return Optional.empty();
        }
        Limits.checkList(place(), shape()[0]);
        int count = (int) shape()[0];
        ArrayLayout layout = layout();
        return layout.type().isVariableText()
                ? Optional.of(strings(layout, count))
                : Optional.of(layout.type()
                        .texts(
                                storage(layout, Long.MAX_VALUE)
                                        .all(count, layout.type().size()),
                                count));
    }

    @Override
    public Map<String, List<String>> fields() {
        throw new InputException(
                place() + " is a table in the layout of anndata before 0.7. Read the store and write it again.");
    }

    private ArrayLayout layout() {
        if (array.isEmpty() || shape().length < 1 || shape().length > 2) {
            throw new InputException(place() + " is not a list or a matrix. The store is damaged or of another kind.");
        }
        return ArrayLayout.of(array.get(), place());
    }

    private Storage storage(ArrayLayout layout, long longestBlank) {
        long[] shape = shape();
        long columns = shape[shape.length - 1];
        int width = layout.chunk()[shape.length - 1];
        int height = shape.length == 1 ? 1 : layout.chunk()[0];
        int size = Math.multiplyExact(
                Math.multiplyExact(height, width), layout.type().size());
        ChunkFiles files = new ChunkFiles(folder, layout);
        return new ChunkGrid(
                        shape.length == 1, columns, height, width, layout.type().size(), (row, column, spare) -> {
                            Optional<byte[]> plain = files.read(
                                    shape.length == 1 ? new long[] {column} : new long[] {row, column}, size);
                            if (plain.isEmpty() && Math.min(width, columns - column * width) > longestBlank) {
                                throw new Damage("chunk " + column + " of " + path + " is missing");
                            }
                            return plain.orElseGet(() -> layout.type().filled(layout.fill(), size));
                        })
                .storage();
    }

    /** A chunk holds its number of strings, and then each after its length. */
    private List<String> strings(ArrayLayout layout, int count) {
        ChunkFiles files = new ChunkFiles(folder, layout);
        String blank = layout.fill().isJsonPrimitive()
                        && layout.fill().getAsJsonPrimitive().isString()
                ? layout.fill().getAsString()
                : "";
        List<String> strings = new ArrayList<>();
        for (long chunk = 0; strings.size() < count; chunk++) {
            int wanted = Math.min(layout.chunk()[0], count - strings.size());
            Optional<byte[]> plain = files.read(new long[] {chunk}, ChunkFiles.ANY_SIZE);
            if (plain.isEmpty()) {
                strings.addAll(Collections.nCopies(wanted, blank));
                continue;
            }
            ByteBuffer in = ByteBuffer.wrap(plain.get()).order(ByteOrder.LITTLE_ENDIAN);
            if (in.getInt() < wanted) {
                throw new Damage(path + " holds fewer names than it states");
            }
            for (int at = 0; at < wanted; at++) {
                int length = in.getInt();
                strings.add(new String(in.array(), in.position(), length, UTF_8));
                in.position(in.position() + length);
            }
        }
        return strings;
    }

    private static Optional<JsonObject> json(Path file) {
        try {
            return Files.isRegularFile(file)
                    ? Optional.of(JsonParser.parseString(Files.readString(file)).getAsJsonObject())
                    : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
