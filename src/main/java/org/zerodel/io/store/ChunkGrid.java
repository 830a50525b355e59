package org.zerodel.io.store;

/** An array's chunks as a grid, of one row if the array is {@code flat}. Those at an edge have the full size too. */
public record ChunkGrid(boolean flat, long columns, int chunkRows, int chunkColumns, int elementSize, Chunks chunks) {
    /** Thread-safe. */
    @FunctionalInterface
    public interface Chunks {
        /** The plain bytes of a chunk. They may be put in {@code spare}, an earlier result or an empty array. */
        byte[] read(long gridRow, long gridColumn, byte[] spare);
    }

    public Storage storage() {
        return new Chunked(this);
    }
}
