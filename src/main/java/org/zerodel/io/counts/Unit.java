package org.zerodel.io.counts;

import java.util.Optional;

/**
 * The range in which a cell's normalisation factor lies: what one count became, before any logarithm.
 *
 * @param evidence minus the logarithm of the chance that values which are no counts would have fitted as well
 */
record Unit(double low, double high, double evidence) {
    /** That of counts that were not scaled. */
    static final Unit ONE = new Unit(1, 1, 0);

    /** Even a panel of well-expressed genes has a count below this in every cell. */
    private static final int LARGEST_SMALLEST_COUNT = 1000;

    /** The largest unit of which these ascending positive values are all whole multiples, to within their rounding. */
    static Optional<Unit> of(float[] values, Scale scale, Rounding rounding) {
        double[] low = new double[values.length];
        double[] high = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            double undone = scale.undo(values[i]);
            double slack = scale.slack(undone, rounding.error(values[i]));
            low[i] = undone - slack;
            high[i] = undone + slack;
        }
        Optional<Unit> unit = Optional.empty();
        for (int count = 1; unit.isEmpty() && low[0] > 0 && count <= LARGEST_SMALLEST_COUNT; count++) {
            unit = given(count, low, high);
        }
        return unit;
    }

    double middle() {
        return (low + high) / 2;
    }

    private static Optional<Unit> given(int smallestCount, double[] low, double[] high) {
        double from = low[0] / smallestCount;
        double to = high[0] / smallestCount;
        // The price of having tried the smaller counts first.
        double evidence = -Math.log(smallestCount);
        double previous = smallestCount;
        for (int i = 1; i < low.length; i++) {
            double least = low[i] / to;
            double most = high[i] / from;
            double count = Math.ceil(least);
            if (count > most) {
                return Optional.empty();
            }
            if (count + 1 <= most) {
                break;
            }
            evidence -= count > previous ? Math.log(Math.min(1, most - least)) : 0;
            previous = count;
            from = Math.max(from, low[i] / count);
            to = Math.min(to, high[i] / count);
        }
        return Optional.of(new Unit(from, to, evidence));
    }
}
