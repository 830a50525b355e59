package org.zerodel.rank;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.zerodel.matrix.GeneColumn;

/** One gene's values as a few ordered bins, the zeros having bin 0 to themselves. */
final class Binned {
    private static final int MOST_BINS = 10;

    final byte[] binOfCell;
    final int bins;

    /** Non-zero values get a bin each if there are few, and otherwise bins of about equal size that keep ties whole. */
    Binned(GeneColumn column) {
        float[] sorted = column.nonZeroValues();
        Arrays.sort(sorted);
        int[] starts = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .toArray();
        int wanted = Math.clamp(Math.round(Math.cbrt(sorted.length)), 2, MOST_BINS);
        float[] lowest = new float[MOST_BINS];
        int count = 0;
        for (int start : starts) {
            if (starts.length <= MOST_BINS || (long) start * wanted >= (long) count * sorted.length) {
                lowest[count++] = sorted[start];
            }
        }
        bins = count + 1;
        float[] values = column.values();
        binOfCell = new byte[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            int found = Arrays.binarySearch(lowest, 0, count, values[cell]);
            binOfCell[cell] = (byte) (values[cell] == 0 ? 0 : found < 0 ? -found - 1 : found + 1);
        }
    }
}
