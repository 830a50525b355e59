package org.zerodel.io.store;

import java.nio.ByteBuffer;

/** Where a dataset's elements lie, in row-major order. It keeps buffers, so each thread needs its own. */
public interface Storage {
    /** The bytes from element {@code from} to wherever is convenient, at least one element; good until the next call. */
    ByteBuffer from(long from);

    Storage fork();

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

    /** The first {@code count} elements, side by side. */
    default byte[] all(int count, int elementSize) {
        ByteBuffer all = ByteBuffer.allocate(Math.multiplyExact(count, elementSize));
        while (all.hasRemaining()) {
            ByteBuffer piece = from(all.position() / elementSize);
            if (piece.limit() < elementSize) {
                throw new Damage("a list holds fewer values than it states");
            }
            all.put(piece.limit(Math.min(piece.limit(), all.remaining())));
        }
        return all.array();
    }
}
