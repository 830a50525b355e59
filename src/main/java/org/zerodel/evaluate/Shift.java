package org.zerodel.evaluate;

import org.zerodel.regression.Gaussian;

/**
 * How far two samples of a gene's expression lie apart.
 *
 * @param wasserstein the area between their distribution functions
 * @param pValue of the two-sided Mann–Whitney test, by the normal approximation with corrections for ties and for
 *     continuity. Commons Math's has none for ties, and most values are tied at zero
 */
record Shift(double wasserstein, double pValue) {
    /** Both must be ascending, and neither empty. */
    static Shift between(float[] first, float[] second) {
        double area = 0;
        double wins = 0;
        double ties = 0;
        double previous = 0;
        int i = 0;
        int j = 0;
        while (i < first.length || j < second.length) {
            float value = j == second.length || (i < first.length && first[i] < second[j]) ? first[i] : second[j];
            area += Math.abs((double) i / first.length - (double) j / second.length) * (value - previous);
            int inFirst = run(first, i, value);
            int inSecond = run(second, j, value);
            wins += inFirst * (j + inSecond / 2.0);
            double tied = (double) inFirst + inSecond;
            ties += tied * tied * tied - tied;
            i += inFirst;
            j += inSecond;
            previous = value;
        }
        double pairs = (double) first.length * second.length;
        double all = (double) first.length + second.length;
        double variance = pairs / 12 * (all + 1 - ties / (all * (all - 1)));
        double excess = Math.abs(wins - pairs / 2) - 0.5;
        return new Shift(area, excess > 0 ? Gaussian.pValue(excess / Math.sqrt(variance)) : 1);
    }

    private static int run(float[] ascending, int from, float value) {
        int to = from;
        while (to < ascending.length && ascending[to] == value) {
            to++;
        }
        return to - from;
    }
}
