package org.zerodel.io.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.links.ExternalLink;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.NumberArray;
import org.zerodel.io.store.Damage;
import org.zerodel.io.store.NumberType;
import org.zerodel.io.store.Storage;
import org.zerodel.io.store.StoreNode;
import org.zerodel.io.store.StoredNumbers;
import org.zerodel.support.InputException;

/** A group or dataset of an open HDF5 file. */
final class HdfNode implements StoreNode {
    private final Path file;
    private final Node node;

    HdfNode(Path file, Node node) {
        this.file = file;
        this.node = node;
    }

    @Override
    public String place() {
        String path = node.getPath().replaceAll("^/|/$", "");
        return path.isEmpty() ? file.toString() : file + ", " + path;
    }

    @Override
    public boolean isGroup() {
        return node instanceof Group;
    }

    @Override
    public List<String> names() {
        return node instanceof Group group
                ? Members.of(group).keySet().stream().sorted().toList()
                : List.of();
    }

    @Override
    public Optional<StoreNode> find(String path) {
        Node at = node;
        for (String name : path.split("/", -1)) {
            at = at instanceof Group group ? Members.of(group).get(name) : null;
            if (at instanceof ExternalLink) {
                throw new InputException(
                        place() + ": " + path + " is a link to another file. Save the data in one file.");
            }
            at = at instanceof Link link ? Damage.guard(link::getTarget) : at;
        }
        return at == null ? Optional.empty() : Optional.of(new HdfNode(file, at));
    }

    @Override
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

    @Override
    public long[] shape() {
        return node instanceof DatasetBase dataset ? dataset.getDimensionsAsLong() : new long[0];
    }

    @Override
    public NumberArray numbers() {
        DatasetBase dataset = dataset(2);
        NumberType type = Texts.numberType(dataset.getDataType())
                .orElseThrow(() ->
                        new InputException(place() + " does not hold plain numbers. Save it as integers or floats."));
        return new StoredNumbers(storage(dataset), type, dataset.getSize());
    }

    @Override
    public Optional<List<String>> asTexts() {
        return shape().length == 1 ? decode(dataset(1).getDataType(), bytes()) : Optional.empty();
    }

    @Override
    public Optional<List<String>> asColumn(int rows) {
        if (!Arrays.equals(shape(), new long[] {rows})) {
            return asTexts();
        }
        DatasetBase dataset = dataset(1);
        int size = dataset.getDataType().getSize();
        if (dataset instanceof ContiguousDataset plain && plain.getDataAddress() < 0) {
            return Texts.decode(
                            dataset.getDataType(),
                            ChunkIndex.fillValue(dataset, size),
                            1,
                            node.getHdfFile().getHdfBackingStorage())
                    .map(fill -> Collections.nCopies(rows, fill.getFirst()));
        }
        return dataset instanceof ChunkedDatasetBase
                ? decode(
                        dataset.getDataType(),
                        new ChunkIndex(place(), dataset, shape(), true)
                                .grid()
                                .storage()
                                .all(rows, size))
                : asTexts();
    }

    @Override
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
        Storage storage = storage(dataset);
        Limits.checkList(place(), dataset.getSize());
        return storage.all((int) dataset.getSize(), dataset.getDataType().getSize());
    }

    private Storage storage(DatasetBase dataset) {
        return switch (dataset.getDataLayout()) {
            case CONTIGUOUS -> Contiguous.of(dataset);
            // A matrix may leave out its empty chunks, as loom files do, and its names bear out its size.
            case CHUNKED ->
                new ChunkIndex(place(), dataset, shape(), shape().length > 1)
                        .grid()
                        .storage();
            default ->
                Storage.inMemory(dataset.getDataBuffer(), dataset.getDataType().getSize());
        };
    }

    private DatasetBase dataset(int maxDimensions) {
        if (!(node instanceof DatasetBase dataset) || shape().length < 1 || shape().length > maxDimensions) {
            throw new InputException(place() + " is not " + (maxDimensions == 1 ? "a list" : "a list or a matrix")
                    + ". The file is damaged or of another kind.");
        }
        return dataset;
    }
}
