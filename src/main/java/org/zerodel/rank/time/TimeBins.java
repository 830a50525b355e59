package org.zerodel.rank.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts ascending times into bins of about equal size. Cells of equal time share a bin. */
final class TimeBins {
    /** The cells from {@code from} to {@code to - 1}. */
    record Bin(int from, int to, double time) {}

    private TimeBins() {}

    /**
     * A bin ends at a quantile, and its time is halfway between its ends. Where there are no more distinct times than
     * bins, as in a time course, each is a bin of its own.
     */
    static List<Bin> of(double[] times, int wanted) {
        double[] distinct = Arrays.stream(times).distinct().toArray();
        boolean stamped = distinct.length <= wanted;
        double[] ends = stamped
                ? distinct
                : IntStream.rangeClosed(1, wanted)
                        .mapToDouble(bin -> quantile(times, bin, wanted))
                        .filter(end -> end > times[0])
                        .distinct()
                        .toArray();
        List<Bin> bins = new ArrayList<>();
        double start = times[0];
        int cell = 0;
        for (double end : ends) {
            int from = cell;
            while (cell < times.length && times[cell] <= end) {
                cell++;
            }
            if (cell > from) {
                bins.add(new Bin(from, cell, stamped ? end : (start + end) / 2));
            }
            start = end;
        }
        return bins;
    }

    /** Interpolated, as numpy's and R's are by default. */
    private static double quantile(double[] times, int numerator, int denominator) {
        long position = (times.length - 1L) * numerator;
        int below = (int) (position / denominator);
        double beyond = (double) (position % denominator) / denominator;
        return beyond == 0 ? times[below] : times[below] + beyond * (times[below + 1] - times[below]);
    }
}
