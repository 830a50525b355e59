package org.zerodel.screen;

import java.util.stream.IntStream;

/**
 * How often two groups drawn from the pooled residuals of a target's cells and the controls differ as much as those do.
 * Sparse counts are so skewed that a normal tail is ten times too small at p = 0.001 in a small group. No draws are
 * made: the tail is Barndorff-Nielsen's saddlepoint approximation, on a histogram of the residuals.
 */
final class ResamplingTest {
    /** Below this z no p-value matters, and the approximation divides by nearly zero. */
    private static final double NORMAL_BELOW = 1.5;

    /** Bins are even in the square root of a residual. They then leave about 1% of the variance within them. */
    private static final int BINS_PER_ROOT = 5;

    private static final int BINS_A_SIDE = 100;
    private static final int MOST_STEPS = 60;

    private final Sample controls;
    private final double unit;
    private final double[] counts = new double[2 * BINS_A_SIDE + 1];
    private final double[] sums = new double[counts.length];
    private double sum;
    private double squares;

    ResamplingTest(Sample controls, double unit) {
        this.controls = controls;
        this.unit = unit;
        for (int i = 0; i < controls.size; i++) {
            double residual = controls.residual(i, controls.mean);
            sum += residual;
            squares += residual * residual;
        }
        bin(controls, counts, sums);
    }

    /** The size of the normal deviate with the same tail. {@code worth} is the number of cells that the controls count for. */
    double z(Sample targeted, double worth) {
        int pooled = controls.size + targeted.size;
        double allSum = sum;
        double allSquares = squares;
        for (int i = 0; i < targeted.size; i++) {
            double residual = targeted.residual(i, controls.mean);
            allSum += residual;
            allSquares += residual * residual;
        }
        double centre = allSum / pooled;
        double variance = allSquares / pooled - centre * centre;
        if (!(variance > 1e-12 * unit * unit)) {
            return 0;
        }
        double difference = targeted.mean - controls.mean;
        double spread =
                Math.sqrt(variance * pooled / (pooled - 1) * (1 / targeted.weight + 1 / controls.weightOf(worth)));
        double normal = Math.abs(difference) / spread;
        if (normal < NORMAL_BELOW) {
            return normal;
        }
        double[] allCounts = counts.clone();
        double[] allSums = sums.clone();
        bin(targeted, allCounts, allSums);
        int[] used = IntStream.range(0, counts.length)
                .filter(bin -> allCounts[bin] > 0)
                .toArray();
        double[] points = new double[used.length];
        double[] shares = new double[used.length];
        for (int i = 0; i < used.length; i++) {
            points[i] =
                    Math.signum(difference) * (allSums[used[i]] / allCounts[used[i]] - centre) / Math.sqrt(variance);
            shares[i] = allCounts[used[i]] / pooled;
        }
        double ownShare = controls.weightOf(worth) / (controls.weightOf(worth) + targeted.weight);
        return deviate(
                normal,
                new Mean(points, shares, targeted.size, Math.sqrt(ownShare / targeted.size)),
                new Mean(points, shares, worth, -Math.sqrt((1 - ownShare) / worth)));
    }

    private void bin(Sample sample, double[] into, double[] totals) {
        for (int i = 0; i < sample.size; i++) {
            double residual = sample.residual(i, controls.mean);
            int away = Math.min(BINS_A_SIDE, (int) (BINS_PER_ROOT * Math.sqrt(Math.abs(residual) / unit)));
            int bin = BINS_A_SIDE + (residual < 0 ? -away : away);
            into[bin]++;
            totals[bin] += residual;
        }
    }

    /** Tilts the sum of the two, which has variance 1, until its mean is the value seen: Newton's steps within a bracket. */
    private static double deviate(double seen, Mean first, Mean second) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double tilt = seen / 2;
        Cumulants at = first.at(tilt).plus(second.at(tilt));
        for (int step = 0; step < MOST_STEPS && Math.abs(at.mean - seen) > 1e-3 * Math.sqrt(at.variance); step++) {
            if (at.mean > seen) {
                high = tilt;
            } else {
                low = tilt;
            }
            double next = Math.min(tilt + (seen - at.mean) / at.variance, 4 * tilt);
            tilt = next > low && next < high ? next : (low + high) / 2;
            at = first.at(tilt).plus(second.at(tilt));
        }
        double root = Math.sqrt(2 * (tilt * seen - at.generating));
        return Math.max(0, root + Math.log(tilt * Math.sqrt(at.variance) / root) / root);
    }

    /** The cumulant generating function and its first two derivatives. */
    private record Cumulants(double generating, double mean, double variance) {
        Cumulants plus(Cumulants other) {
            return new Cumulants(generating + other.generating, mean + other.mean, variance + other.variance);
        }
    }

    /** A multiple of the sum of so many standardised residuals. The variance within the bins is taken to be normal. */
    private static final class Mean {
        private final double[] points;
        private final double[] shares;
        private final double draws;
        private final double factor;
        private final double within;

        Mean(double[] points, double[] shares, double draws, double factor) {
            this.points = points;
            this.shares = shares;
            this.draws = draws;
            this.factor = factor;
            double between = 0;
            for (int i = 0; i < points.length; i++) {
                between += shares[i] * points[i] * points[i];
            }
            // Never quite nothing, so that the most extreme draw has a tail too.
            within = Math.max(1e-3, 1 - between);
        }

        Cumulants at(double tilt) {
            double own = tilt * factor;
            double peak = Math.max(own * points[0], own * points[points.length - 1]);
            double total = 0;
            double first = 0;
            double second = 0;
            for (int i = 0; i < points.length; i++) {
                double tilted = shares[i] * Math.exp(own * points[i] - peak);
                total += tilted;
                first += tilted * points[i];
                second += tilted * points[i] * points[i];
            }
            double mean = first / total;
            return new Cumulants(
                    draws * (peak + Math.log(total) + within * own * own / 2),
                    draws * factor * (mean + within * own),
                    draws * factor * factor * (Math.max(0, second / total - mean * mean) + within));
        }
    }
}
