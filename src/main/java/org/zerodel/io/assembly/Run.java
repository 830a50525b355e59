package org.zerodel.io.assembly;

import java.util.Arrays;

/** Room for the entries of any one gene or cell of a compressed sparse matrix. */
final class Run {
    final int[] indices;
    final float[] values;

    private final Runs runs;

    Run(Runs runs) {
        this.runs = runs;
        int longest = Arrays.stream(runs.sizes()).max().orElse(0);
        indices = new int[longest];
        values = new float[longest];
    }

    /** Reads a run's indices, and returns how many there are. */
    int readIndices(int run, NumberArray allIndices) {
        int size = runs.sizes()[run];
        allIndices.ints(runs.starts()[run], indices, size);
        return size;
    }

    /** Reads its values too. */
    int read(int run, NumberArray allIndices, NumberArray allValues) {
        int size = readIndices(run, allIndices);
        allValues.floats(runs.starts()[run], values, size);
        return size;
    }
}
