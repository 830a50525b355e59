package org.zerodel.io.assembly;

/** Room for the entries of any one gene or cell of a compressed sparse matrix. */
final class Run {
    final int[] indices;
    final float[] values;

    private final long[] starts;

    Run(long[] starts) {
        this.starts = starts;
        long longest = 0;
        for (int run = 1; run < starts.length; run++) {
            longest = Math.max(longest, starts[run] - starts[run - 1]);
        }
        indices = new int[(int) longest];
        values = new float[(int) longest];
    }

    /** Reads a run's indices, and returns how many there are. */
    int readIndices(int run, NumberArray allIndices) {
        int size = (int) (starts[run + 1] - starts[run]);
        allIndices.ints(starts[run], indices, size);
        return size;
    }

    /** Reads its values too. */
    int read(int run, NumberArray allIndices, NumberArray allValues) {
        int size = readIndices(run, allIndices);
        allValues.floats(starts[run], values, size);
        return size;
    }
}
