package org.zerodel.io.store;

/** Undoes the reorderings that help numbers compress. Both take {@code count} elements from the start of {@code in}. */
public final class Shuffles {
    private Shuffles() {}

    /** The first byte of every element was stored first, then the second, and so on. */
    static void undoBytes(byte[] in, int count, int elementSize, byte[] out, int to) {
        for (int part = 0; part < elementSize; part++) {
            for (int element = 0; element < count; element++) {
                out[to + element * elementSize + part] = in[part * count + element];
            }
        }
    }

    /** Likewise for bits, lowest first. {@code count} is a multiple of 8. */
    public static void undoBits(byte[] in, int count, int elementSize, byte[] out, int to) {
        int row = count / Byte.SIZE;
        for (int part = 0; part < elementSize; part++) {
            for (int eight = 0; eight < row; eight++) {
                long square = 0;
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    square |= (in[(part * Byte.SIZE + bit) * row + eight] & 0xffL) << (bit * Byte.SIZE);
                }
                for (int element = 0; element < Byte.SIZE; element++) {
                    out[to + (eight * Byte.SIZE + element) * elementSize + part] =
                            (byte) Long.compress(square, 0x0101010101010101L << element);
                }
            }
        }
    }
}
