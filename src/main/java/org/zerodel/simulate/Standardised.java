package org.zerodel.simulate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A gene's values at mean 0 and variance 1, with a histogram that makes quantiles and expectations cheap. */
final class Standardised {
    private static final int BINS = 512;
    private static final float BINS_PER_UNIT = 32;

    final float[] values;
    private final int[] counts = new int[BINS];
    private final double[] sums = new double[BINS];

    Standardised(float[] raw) {
        // Plain sums: the vector kernel's rounding varies with the processor, and a seed's data should not.
        double sum = 0;
        for (float value : raw) {
            sum += value;
        }
        double mean = sum / raw.length;
        double squares = 0;
        for (float value : raw) {
            squares += (value - mean) * (value - mean);
        }
        double scale = squares > 0 ? Math.sqrt(raw.length / squares) : 0;
        values = new float[raw.length];
        for (int cell = 0; cell < raw.length; cell++) {
            float u = (float) ((raw[cell] - mean) * scale);
            values[cell] = u;
            int bin = binOf(u);
            counts[bin]++;
            sums[bin] += u;
        }
    }

    private static int binOf(float u) {
        return Math.max(0, Math.min(BINS - 1, (int) (u * BINS_PER_UNIT + BINS / 2f)));
    }

    /** The value that has this share of the cells below it, ties aside. */
    float quantile(double share) {
        int rank = (int) Math.min(Math.round(share * values.length), values.length - 1);
        int bin = 0;
        while (rank >= counts[bin]) {
            rank -= counts[bin++];
        }
        float[] inBin = new float[counts[bin]];
        int found = 0;
        for (float u : values) {
            if (binOf(u) == bin) {
                inBin[found++] = u;
            }
        }
        Arrays.sort(inBin);
        return inBin[rank];
    }

    /** The mean over cells of a smooth function. */
    double meanOf(DoubleUnaryOperator function) {
        double total = 0;
        for (int bin = 0; bin < BINS; bin++) {
            if (counts[bin] > 0) {
                total += counts[bin] * function.applyAsDouble(sums[bin] / counts[bin]);
            }
        }
        return total / values.length;
    }
}
