package org.zerodel.io.assembly;

import java.util.function.IntToDoubleFunction;
import org.zerodel.matrix.GeneColumn;

/** A flat array of numbers that is read in slices, since it may be on disk and longer than any Java array. */
public interface NumberArray {
    long length();

    /** Copies {@code count} values to the start of {@code into}. */
    void doubles(long from, double[] into, int count);

    /** Likewise, {@link GeneColumn#narrow narrowed}. */
    void floats(long from, float[] into, int count);

    /** Likewise, with -1 for a value that is not an int. */
    void ints(long from, int[] into, int count);

    /** The same values, for another thread to read. */
    NumberArray fork();

    static NumberArray of(int[] values) {
        return inMemory(values.length, i -> values[i]);
    }

    static NumberArray of(long[] values) {
        return inMemory(values.length, i -> (double) values[i]);
    }

    static NumberArray of(float[] values) {
        return inMemory(values.length, i -> values[i]);
    }

    static NumberArray of(double[] values) {
        return inMemory(values.length, i -> values[i]);
    }

    /** The value as an int, or -1 if it is none. */
    static int index(double value) {
        int index = (int) value;
        return index == value ? index : -1;
    }

    private static NumberArray inMemory(int length, IntToDoubleFunction value) {
        return new NumberArray() {
            @Override
            public long length() {
                return length;
            }

            @Override
            public void doubles(long from, double[] into, int count) {
                for (int i = 0; i < count; i++) {
                    into[i] = value.applyAsDouble((int) from + i);
                }
            }

            @Override
            public void floats(long from, float[] into, int count) {
                for (int i = 0; i < count; i++) {
                    into[i] = GeneColumn.narrow(value.applyAsDouble((int) from + i));
                }
            }

            @Override
            public void ints(long from, int[] into, int count) {
                for (int i = 0; i < count; i++) {
                    into[i] = index(value.applyAsDouble((int) from + i));
                }
            }

            @Override
            public NumberArray fork() {
                return this;
            }
        };
    }
}
