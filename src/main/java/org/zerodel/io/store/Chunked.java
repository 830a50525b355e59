package org.zerodel.io.store;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A dataset stored in chunks. It keeps one row of chunks unpacked, or one chunk if the dataset has one dimension. */
final class Chunked implements Storage {
    private final ChunkGrid grid;
    private final byte[][] unpacked;
    /** Which grid row, or with one dimension which chunk, each of those holds. */
    private final long[] holds;

    Chunked(ChunkGrid grid) {
        this.grid = grid;
        int slots = grid.flat() ? 1 : Math.toIntExact(Math.ceilDiv(grid.columns(), grid.chunkColumns()));
        unpacked = new byte[slots][0];
        holds = new long[slots];
        Arrays.fill(holds, -1);
    }

    @Override
    public ByteBuffer from(long from) {
        long row = from / grid.columns();
        long column = from % grid.columns();
        long gridRow = row / grid.chunkRows();
        long gridColumn = column / grid.chunkColumns();
        int slot = grid.flat() ? 0 : (int) gridColumn;
        long wanted = grid.flat() ? gridColumn : gridRow;
        if (holds[slot] != wanted) {
            unpacked[slot] = grid.chunks().read(gridRow, gridColumn, unpacked[slot]);
            holds[slot] = wanted;
        }
        int inside = (int) (column % grid.chunkColumns());
        int first = (int) (row % grid.chunkRows()) * grid.chunkColumns() + inside;
        int count = (int) Math.min(grid.chunkColumns() - inside, grid.columns() - column);
        return ByteBuffer.wrap(unpacked[slot]).slice(first * grid.elementSize(), count * grid.elementSize());
    }

    @Override
    public Storage fork() {
        return new Chunked(grid);
    }
}
