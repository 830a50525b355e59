package org.zerodel.io.store;

import java.nio.ByteBuffer;
import org.zerodel.io.assembly.NumberArray;
import org.zerodel.matrix.GeneColumn;

/** A numeric dataset, read in slices. */
public record StoredNumbers(Storage storage, NumberType type, long length) implements NumberArray {
    private interface Piece {
        void copy(ByteBuffer bytes, int done, int count);
    }

    private void forEachPiece(long from, int count, Piece piece) {
        int done = 0;
        while (done < count) {
            ByteBuffer bytes = storage.from(from + done).order(type.order());
            int size = Math.min(count - done, bytes.limit() / type.size());
            if (size == 0) {
                throw new Damage("a dataset holds fewer values than it states");
            }
            piece.copy(bytes, done, size);
            done += size;
        }
    }

    @Override
    public void doubles(long from, double[] into, int count) {
        forEachPiece(from, count, (bytes, done, size) -> {
            for (int i = 0; i < size; i++) {
                into[done + i] = type.get(bytes, i);
            }
        });
    }

    @Override
    public void floats(long from, float[] into, int count) {
        forEachPiece(from, count, (bytes, done, size) -> {
            if (type.floating() && type.size() == Float.BYTES) {
                bytes.asFloatBuffer().get(into, done, size);
                return;
            }
            for (int i = 0; i < size; i++) {
                into[done + i] = GeneColumn.narrow(type.get(bytes, i));
            }
        });
    }

    @Override
    public void ints(long from, int[] into, int count) {
        forEachPiece(from, count, (bytes, done, size) -> {
            if (!type.floating() && type.size() == Integer.BYTES) {
                bytes.asIntBuffer().get(into, done, size);
                return;
            }
            for (int i = 0; i < size; i++) {
                into[done + i] = NumberArray.index(type.get(bytes, i));
            }
        });
    }

    @Override
    public NumberArray fork() {
        return new StoredNumbers(storage.fork(), type, length);
    }
}
