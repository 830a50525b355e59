package org.zerodel.rank.time;

import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Pearson's correlation at every lag at once, by the Fourier transform. */
final class LaggedCorrelation {
    /** A window with less than this share of a series' sum of squares is constant but for rounding. */
    private static final double CONSTANT = 1e-10;

    private LaggedCorrelation() {}

    /**
     * The correlation of largest size between the first {@code window} values of {@code leader} and any run of as many
     * in {@code follower}. NaN if there is none, for want of variation.
     */
    static double strongest(float[] leader, float[] follower, int window) {
        int size = Integer.highestOneBit(2 * follower.length - 1);
        double[] x = standardised(leader, window, size);
        double[] y = standardised(follower, follower.length, size);
        double[] products = products(x, y.clone());
        double sum = 0;
        double squares = 0;
        for (int cell = 0; cell < window - 1; cell++) {
            sum += y[cell];
            squares += y[cell] * y[cell];
        }
        double best = Double.NaN;
        for (int lag = 0; lag + window <= follower.length; lag++) {
            double entering = y[lag + window - 1];
            sum += entering;
            squares += entering * entering;
            double spread = squares - sum * sum / window;
            double correlation = products[lag] / Math.sqrt(spread);
            if (spread > CONSTANT && (Double.isNaN(best) || Math.abs(correlation) > Math.abs(best))) {
                best = correlation;
            }
            sum -= y[lag];
            squares -= y[lag] * y[lag];
        }
        return Math.clamp(best, -1, 1);
    }

    /** The first values with mean 0 and length 1, and then zeros. Constant ones become NaN. */
    private static double[] standardised(float[] values, int count, int size) {
        double mean = 0;
        for (int cell = 0; cell < count; cell++) {
            mean += values[cell];
        }
        mean /= count;
        double[] padded = new double[size];
        double squares = 0;
        for (int cell = 0; cell < count; cell++) {
            padded[cell] = values[cell] - mean;
            squares += padded[cell] * padded[cell];
        }
        double scale = 1 / Math.sqrt(squares);
        for (int cell = 0; cell < count; cell++) {
            padded[cell] *= scale;
        }
        return padded;
    }

    /** For each lag, the sum of x[t]·y[t + lag]. It overwrites both arrays. */
    private static double[] products(double[] x, double[] y) {
        int size = x.length;
        // Both are real, so one transform of x + iy holds the two spectra.
        FastFourierTransformer.transformInPlace(
                new double[][] {x, y}, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int k = 0; k <= size / 2; k++) {
            int mirror = (size - k) % size;
            double xReal = (x[k] + x[mirror]) / 2;
            double xImaginary = (y[k] - y[mirror]) / 2;
            double yReal = (y[k] + y[mirror]) / 2;
            double yImaginary = (x[mirror] - x[k]) / 2;
            x[k] = xReal * yReal + xImaginary * yImaginary;
            x[mirror] = x[k];
            y[k] = xReal * yImaginary - xImaginary * yReal;
            y[mirror] = -y[k];
        }
        FastFourierTransformer.transformInPlace(
                new double[][] {x, y}, DftNormalization.STANDARD, TransformType.INVERSE);
        return x;
    }
}
