package org.zerodel.screen;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Counts, whose mean covariates and knockouts multiply. A value is a count over what its cell's covariates predict. The
 * negative binomial gives the weights only: standard errors and p-values come from the residuals.
 */
final class CountResponse implements Response {
    private static final int MOST_STEPS = 12;

    /** Scoring converges fast, so what is left after a step this small is far below any standard error. */
    private static final double SMALL_STEP = 0.01;

    /** A full step can overshoot where a batch has a hundred times the counts of the rest. */
    private static final double LARGEST_STEP = 2;

    /** A prior standard deviation of about 3 keeps the slope finite for a batch without any count. */
    private static final double RIDGE = 0.1;

    /** Added to the smaller group, and in proportion to the larger, so that no counts still give a finite change. */
    private static final double PRIOR_COUNT = 0.5;

    private final float[] counts;
    private final double[] expected;
    private double dispersion;

    CountResponse(float[] counts, float[] logDepths, Adjustment adjustment) {
        this.counts = counts;
        expected = new double[counts.length];
        double[] slopes = new double[adjustment.width];
        double[] levels = new double[adjustment.groupCount];
        double[] weights = new double[counts.length];
        double[] scores = new double[counts.length];
        predict(logDepths, slopes, adjustment);
        double moved = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_STEPS && (round < 2 || moved > SMALL_STEP); round++) {
            fitLevels(levels, adjustment.groups);
            fitDispersion(levels, adjustment.groups);
            for (int cell = 0; cell < counts.length; cell++) {
                double mean = levels[adjustment.groups[cell]] * expected[cell];
                double share = poissonShare(mean);
                weights[cell] = share * mean;
                scores[cell] = share * (counts[cell] - mean);
            }
            double[] step = adjustment.step(slopes, weights, scores, RIDGE);
            moved = Arrays.stream(step).map(Math::abs).max().orElse(0);
            for (int at = 0; at < slopes.length; at++) {
                slopes[at] += step[at] * Math.min(1, LARGEST_STEP / moved);
            }
            predict(logDepths, slopes, adjustment);
        }
    }

    @Override
    public Sample in(int[] cells, IntToDoubleFunction others) {
        double[] values = new double[cells.length];
        double[] weights = new double[cells.length];
        for (int i = 0; i < cells.length; i++) {
            double shift = others.applyAsDouble(cells[i]);
            double mean = shift == 0 ? expected[cells[i]] : expected[cells[i]] * Math.exp(shift);
            values[i] = counts[cells[i]] / mean;
            weights[i] = mean * poissonShare(mean);
        }
        return new Sample(values, weights);
    }

    @Override
    public double unit() {
        return 1;
    }

    @Override
    public double change(Sample targeted, Sample controls) {
        double prior = prior(targeted, controls);
        return Math.log((targeted.mean + prior) / (controls.mean + prior));
    }

    @Override
    public double standardError(Sample targeted, Sample controls, double worth) {
        double own = targeted.mean + prior(targeted, controls);
        double base = controls.mean + prior(targeted, controls);
        // A count's variance grows with its mean, and the prior count has its Poisson variance like any other.
        double ofControls = controls.variance(base);
        double ofTargeted = Math.max(targeted.variance(ofControls * own / base), own - targeted.mean);
        return Math.sqrt(ofTargeted / (targeted.weight * own * own)
                + Math.max(ofControls, base - controls.mean) / (controls.weightOf(worth) * base * base));
    }

    private static double prior(Sample targeted, Sample controls) {
        return PRIOR_COUNT / Math.min(targeted.weight, controls.weight);
    }

    private double poissonShare(double mean) {
        return 1 / (1 + dispersion * mean);
    }

    /** Scaled to the gene's total. */
    private void predict(float[] logDepths, double[] slopes, Adjustment adjustment) {
        double total = 0;
        double predicted = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            expected[cell] = Math.exp(logDepths[cell] + adjustment.predict(cell, slopes));
            total += counts[cell];
            predicted += expected[cell];
        }
        for (int cell = 0; cell < counts.length; cell++) {
            expected[cell] *= total / predicted;
        }
    }

    private void fitLevels(double[] levels, int[] groups) {
        double[] seen = new double[levels.length];
        double[] predicted = new double[levels.length];
        for (int cell = 0; cell < counts.length; cell++) {
            double share = poissonShare(levels[groups[cell]] * expected[cell]);
            seen[groups[cell]] += share * counts[cell];
            predicted[groups[cell]] += share * expected[cell];
        }
        Arrays.setAll(levels, group -> seen[group] > 0 ? seen[group] / predicted[group] : 0);
    }

    /** By moments, weighted as the last estimate says. */
    private void fitDispersion(double[] levels, int[] groups) {
        double excess = 0;
        double squares = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            double mean = levels[groups[cell]] * expected[cell];
            double weight = poissonShare(mean) * poissonShare(mean);
            excess += weight * ((counts[cell] - mean) * (counts[cell] - mean) - counts[cell]);
            squares += weight * mean * mean;
        }
        dispersion = excess > 0 ? excess / squares : 0;
    }
}
