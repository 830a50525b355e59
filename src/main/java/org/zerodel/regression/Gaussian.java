package org.zerodel.regression;

import org.apache.commons.math3.special.Erf;

/** Two-sided tails of the standard normal distribution, accurate down to the smallest double. */
public final class Gaussian {
    /** Beyond this, the tail is smaller than any double. */
    private static final double LARGEST_Z = 38.6;

    private Gaussian() {}

    public static double pValue(double z) {
        return Math.abs(z) > LARGEST_Z ? 0 : Erf.erfc(Math.abs(z) / Math.sqrt(2));
    }

    public static double quantile(double share) {
        return Math.sqrt(2) * Erf.erfInv(2 * share - 1);
    }

    /** The size of the z whose two-sided p-value is {@code p}. */
    public static double zOf(double p) {
        if (p > 1e-9) {
            return Math.sqrt(2) * Erf.erfcInv(Math.min(p, 1));
        }
        // The library inverts through 1 - p, which loses a tiny p, so solve the tail's asymptotic series instead.
        double logP = Math.log(Math.max(p, Double.MIN_VALUE));
        double z = Math.sqrt(-2 * logP);
        for (int step = 0; step < 8; step++) {
            double series = 1 - 1 / (z * z) + 3 / Math.pow(z, 4);
            z = Math.sqrt(2 * (Math.log(series * Math.sqrt(2 / Math.PI) / z) - logP));
        }
        return z;
    }
}
