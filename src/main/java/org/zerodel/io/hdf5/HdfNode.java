package org.zerodel.io.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.links.ExternalLink;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.NumberArray;
import org.zerodel.io.text.Problems;
import org.zerodel.support.InputException;

/** A group or dataset of an open HDF5 file. The formats built on HDF5 see jHDF only through this. */
public final class HdfNode {
    private final Path file;
    private final Node node;

    HdfNode(Path file, Node node) {
        this.file = file;
        this.node = node;
    }

    /** The file and the path inside it, to start a message with. */
    public String place() {
        String path = node.getPath().replaceAll("^/|/$", "");
        return path.isEmpty() ? file.toString() : file + ", " + path;
    }

    public boolean isGroup() {
        return node instanceof Group;
    }

    /** The names of a group's members, sorted; none for a dataset. */
    public List<String> names() {
        return node instanceof Group group
                ? Damage.guard(group::getChildren).keySet().stream().sorted().toList()
                : List.of();
    }

    /** The member at a path such as raw/X. */
    public Optional<HdfNode> find(String path) {
        Node at = node;
        for (String name : path.split("/", -1)) {
            at = at instanceof Group group ? Damage.guard(group::getChildren).get(name) : null;
            if (at instanceof ExternalLink) {
                throw new InputException(
                        place() + ": " + path + " is a link to another file. Save the data in one file.");
            }
            at = at instanceof Link link ? Damage.guard(link::getTarget) : at;
        }
        return at == null ? Optional.empty() : Optional.of(new HdfNode(file, at));
    }

    public HdfNode get(String path) {
        return find(path)
                .orElseThrow(
                        () -> new InputException(place() + " has no " + path + ". The file is incomplete or damaged."));
    }

    /** An attribute's values as text; none if it is absent. */
    public List<String> attribute(String name) {
        return Damage.guard(() -> values(node.getAttribute(name)));
    }

    private static List<String> values(@Nullable Attribute attribute) {
        Object data = attribute == null || attribute.isEmpty() ? null : attribute.getData();
        if (data == null) {
            return List.of();
        }
        return data.getClass().isArray()
                ? IntStream.range(0, Array.getLength(data))
                        .mapToObj(i -> String.valueOf(Array.get(data, i)))
                        .toList()
                : List.of(data.toString());
    }

    /** A dataset's dimensions; none for a group. */
    public long[] shape() {
        return node instanceof DatasetBase dataset ? dataset.getDimensionsAsLong() : new long[0];
    }

    /** A dataset of one or two dimensions, row after row. */
    public NumberArray numbers() {
        DatasetBase dataset = dataset(2);
        NumberType type = NumberType.of(dataset.getDataType())
                .orElseThrow(() ->
                        new InputException(place() + " does not hold plain numbers. Save it as integers or floats."));
        return new StoredNumbers(Storage.of(place(), dataset, shape()), type, dataset.getSize());
    }

    /** A list of names. */
    public List<String> texts() {
        return asTexts()
                .orElseThrow(() -> new InputException(
                        place() + " is not a list of names. The file is damaged or of another kind."));
    }

    /** This as text, if it is a list of strings, numbers or booleans. */
    public Optional<List<String>> asTexts() {
        return shape().length == 1 ? decode(dataset(1).getDataType(), bytes()) : Optional.empty();
    }

    /** The columns of a dataset of records, without any that are not strings, numbers or booleans. */
    public Map<String, List<String>> fields() {
        if (!(dataset(1).getDataType() instanceof CompoundDataType record)) {
            throw new InputException(place() + " is not a table. The file is damaged or of another kind.");
        }
        byte[] all = bytes();
        Map<String, List<String>> fields = new LinkedHashMap<>();
        for (CompoundDataType.CompoundDataMember member : record.getMembers()) {
            int size = member.getDataType().getSize();
            byte[] own = new byte[Math.toIntExact(shape()[0] * Math.min(size, record.getSize()))];
            for (int i = 0; i < shape()[0]; i++) {
                System.arraycopy(all, i * record.getSize() + member.getOffset(), own, i * size, size);
            }
            decode(member.getDataType(), own).ifPresent(texts -> fields.put(member.getName(), texts));
        }
        return fields;
    }

    private Optional<List<String>> decode(DataType type, byte[] bytes) {
        return Texts.decode(type, bytes, (int) shape()[0], node.getHdfFile().getHdfBackingStorage());
    }

    private byte[] bytes() {
        DatasetBase dataset = dataset(1);
        Storage storage = Storage.of(place(), dataset, shape());
        if (dataset.getSize() > Limits.MAX_CELLS) {
            throw new InputException(place() + " has " + Problems.count(dataset.getSize(), "value")
                    + ", past the limit of " + Problems.count(Limits.MAX_CELLS) + ". Take a subset.");
        }
        int size = dataset.getDataType().getSize();
        ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(dataset.getSize() * size));
        while (all.hasRemaining()) {
            ByteBuffer piece = storage.from(all.position() / size);
            if (piece.limit() < size) {
                throw new Damage(node.getPath() + " holds fewer values than it states");
            }
            all.put(piece.limit(Math.min(piece.limit(), all.remaining())));
        }
        return all.array();
    }

    private DatasetBase dataset(int maxDimensions) {
        if (!(node instanceof DatasetBase dataset) || shape().length < 1 || shape().length > maxDimensions) {
            throw new InputException(place() + " is not " + (maxDimensions == 1 ? "a list" : "a list or a matrix")
                    + ". The file is damaged or of another kind.");
        }
        return dataset;
    }
}
