package org.zerodel.io.hdf5;

import io.jhdf.dataset.DatasetBase;
import java.nio.ByteBuffer;

/** Where a dataset's elements lie, in row-major order. It keeps buffers, so each thread needs its own. */
interface Storage {
    /** The bytes from element {@code from} to wherever is convenient, at least one element; good until the next call. */
    ByteBuffer from(long from);

    Storage fork();

    static Storage of(String place, DatasetBase dataset, long[] shape) {
        return switch (dataset.getDataLayout()) {
            case CONTIGUOUS -> Contiguous.of(dataset);
            case CHUNKED -> Chunked.of(place, dataset, shape);
            default -> inMemory(dataset.getDataBuffer(), dataset.getDataType().getSize());
        };
    }

    static Storage inMemory(ByteBuffer bytes, int elementSize) {
        return new Storage() {
            @Override
            public ByteBuffer from(long from) {
                int at = Math.toIntExact(from * elementSize);
                return bytes.slice(at, bytes.limit() - at);
            }

            @Override
            public Storage fork() {
                return this;
            }
        };
    }
}
