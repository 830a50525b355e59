package org.zerodel.io.hdf5;

import io.jhdf.dataset.DatasetBase;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A dataset stored in chunks. It keeps one row of chunks unpacked, or one chunk if the dataset has one dimension. */
final class Chunked implements Storage {
    private final ChunkIndex index;
    private final byte[][] unpacked;
    /** Which grid row, or with one dimension which chunk, each of those holds. */
    private final long[] holds;

    private Chunked(ChunkIndex index) {
        this.index = index;
        int slots = index.flat ? 1 : Math.toIntExact(Math.ceilDiv(index.columns, index.chunkColumns));
        unpacked = new byte[slots][0];
        holds = new long[slots];
        Arrays.fill(holds, -1);
    }

    static Chunked of(String place, DatasetBase dataset, long[] shape) {
        return new Chunked(new ChunkIndex(place, dataset, shape));
    }

    @Override
    public ByteBuffer from(long from) {
        long row = from / index.columns;
        long column = from % index.columns;
        long gridRow = row / index.chunkRows;
        long gridColumn = column / index.chunkColumns;
        int slot = index.flat ? 0 : (int) gridColumn;
        long wanted = index.flat ? gridColumn : gridRow;
        if (holds[slot] != wanted) {
            unpacked[slot] = index.read(gridRow, gridColumn, unpacked[slot]);
            holds[slot] = wanted;
        }
        int inside = (int) (column % index.chunkColumns);
        int first = (int) (row % index.chunkRows) * index.chunkColumns + inside;
        int count = (int) Math.min(index.chunkColumns - inside, index.columns - column);
        return ByteBuffer.wrap(unpacked[slot]).slice(first * index.elementSize, count * index.elementSize);
    }

    @Override
    public Storage fork() {
        return new Chunked(index);
    }
}
