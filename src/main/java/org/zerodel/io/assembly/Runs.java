package org.zerodel.io.assembly;

import java.util.Arrays;

/** Where the entries of some genes or cells lie in a compressed sparse matrix. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Runs(long[] starts, int[] sizes) {
    long entries() {
        return Arrays.stream(sizes).asLongStream().sum();
    }
}
