package org.zerodel.io.hdf5;

import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.store.ChunkGrid;
import org.zerodel.io.store.Damage;

/** Where a dataset's chunks lie in the file. Thread-safe. */
final class ChunkIndex {
    private static final int FIXED_ARRAY = 3;
    private static final int EXTENSIBLE_ARRAY = 4;

    private final long columns;
    private final int chunkRows;
    private final int chunkColumns;
    private final int elementSize;
    private final boolean flat;

    private final HdfBackingStorage file;
    private final Filters filters;
    private final Map<Long, Stored> chunks = new HashMap<>();
    private final byte[] fill;
    private final int chunkBytes;
    private final String path;
    private final long rows;

    private record Stored(long address, int size, BitSet skippedFilters) {}

    ChunkIndex(String place, DatasetBase dataset, long[] shape, boolean mayHaveGaps) {
        ChunkedDatasetBase chunked = (ChunkedDatasetBase) dataset;
        int[] chunkShape = chunked.getChunkDimensions();
        flat = shape.length == 1;
        columns = shape[shape.length - 1];
        chunkRows = flat ? 1 : chunkShape[0];
        chunkColumns = chunkShape[shape.length - 1];
        elementSize = dataset.getDataType().getSize();
        chunkBytes = Math.multiplyExact(Math.multiplyExact(chunkRows, chunkColumns), elementSize);
        file = dataset.getHdfFile().getHdfBackingStorage();
        filters = new Filters(
                place,
                dataset.getHeader().hasMessageOfType(FilterPipelineMessage.class)
                        ? dataset.getHeader()
                                .getMessageOfType(FilterPipelineMessage.class)
                                .getFilters()
                        : List.of());
        fill = fillValue(dataset, elementSize);
        path = dataset.getPath();
        rows = flat ? 1 : shape[0];
        list(chunked);
        if (!mayHaveGaps && chunks.size() < Math.ceilDiv(columns, chunkColumns)) {
            throw new Damage(dataset.getPath() + " states " + columns + " values, which the file does not hold");
        }
    }

    private void list(ChunkedDatasetBase dataset) {
        if (dataset.getHeader().getMessageOfType(DataLayoutMessage.class) instanceof ChunkedDataLayoutMessageV4 layout
                && layout.getAddress() >= 0
                && (layout.getIndexingType() == FIXED_ARRAY || layout.getIndexingType() == EXTENSIBLE_ARRAY)) {
            ChunkArray array = new ChunkArray(file, chunkBytes, placing(dataset.getMaxSize()));
            if (layout.getIndexingType() == FIXED_ARRAY) {
                array.readFixed(layout.getAddress());
            } else {
                array.readExtensible(layout.getAddress());
            }
            return;
        }
        for (Object found : lookup(dataset).values()) {
            Chunk chunk = (Chunk) found;
            long[] offset = chunk.getChunkOffset();
            add(flat ? 0 : offset[0], offset[flat ? 0 : 1], chunk.getAddress(), chunk.getSize(), chunk.getFilterMask());
        }
    }

    /** An array spans the largest shape that the dataset may take, with any unlimited dimension outermost. */
    private ChunkArray.Sink placing(long[] largest) {
        boolean byColumn = flat || largest[1] < 0;
        long inner = flat ? 1 : byColumn ? Math.ceilDiv(largest[0], chunkRows) : Math.ceilDiv(largest[1], chunkColumns);
        return (position, address, size, skipped) -> add(
                (byColumn ? position % inner : position / inner) * chunkRows,
                (byColumn ? position / inner : position % inner) * chunkColumns,
                address,
                size,
                skipped);
    }

    private void add(long row, long column, long address, long size, BitSet skippedFilters) {
        if (address < 0
                || row < 0
                || column < 0
                || row % chunkRows != 0
                || column % chunkColumns != 0
                || row >= rows
                || column >= columns
                || size > file.size() - address
                || chunkBytes / Limits.MAX_COMPRESSION > size
                || chunks.put(
                                key(row / chunkRows, column / chunkColumns),
                                new Stored(address, Math.toIntExact(size), skippedFilters))
                        != null) {
            throw new Damage("a chunk of " + path + " has an impossible place or size");
        }
    }

    // jHDF has no public way to a chunk's filter mask, nor to a chunk whose offset needs a long.
    private static Map<?, ?> lookup(ChunkedDatasetBase dataset) {
        try {
            Method lookup = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
            lookup.setAccessible(true);
            return (Map<?, ?>) lookup.invoke(dataset);
        } catch (InvocationTargetException e) {
            throw new Damage("the chunk index of " + dataset.getPath() + " cannot be read", e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of jHDF has no ChunkedDatasetBase.getChunkLookup", e);
        }
    }

    /** The one element that stands wherever none was written. */
    static byte[] fillValue(DatasetBase dataset, int size) {
        if (dataset.getHeader().hasMessageOfType(FillValueMessage.class)) {
            FillValueMessage message = dataset.getHeader().getMessageOfType(FillValueMessage.class);
            ByteBuffer value = message.isFillValueDefined() ? message.getFillValue() : null;
            if (value != null && value.remaining() == size) {
                byte[] bytes = new byte[size];
                value.duplicate().get(bytes);
                return bytes;
            }
        }
        return new byte[size];
    }

    private long key(long gridRow, long gridColumn) {
        return gridRow * Math.ceilDiv(columns, chunkColumns) + gridColumn;
    }

    ChunkGrid grid() {
        return new ChunkGrid(flat, columns, chunkRows, chunkColumns, elementSize, this::read);
    }

    private byte[] read(long gridRow, long gridColumn, byte[] spare) {
        Stored chunk = chunks.get(key(gridRow, gridColumn));
        if (chunk == null) {
            byte[] filled = new byte[chunkBytes];
            boolean zero = Arrays.equals(fill, new byte[fill.length]);
            for (int at = 0; !zero && at < filled.length; at += fill.length) {
                System.arraycopy(fill, 0, filled, at, fill.length);
            }
            return filled;
        }
        boolean plain = filters.allSkipped(chunk.skippedFilters());
        byte[] stored = plain && spare.length == chunk.size() ? spare : new byte[chunk.size()];
        Contiguous.read(file, chunk.address(), ByteBuffer.wrap(stored));
        return filters.decode(stored, chunk.skippedFilters(), chunkBytes);
    }
}
