package org.zerodel.latent.dropout;

/**
 * Mehler's formula: functions of two normal variables with correlation ρ correlate as the sum of a[k] b[k] ρ^(k+1),
 * where a and b are their Hermite coefficients from the first on.
 */
final class Mehler {
    static final double LARGEST = 0.9995;

    private final double[] terms;

    Mehler(double[] a, double[] b) {
        terms = new double[a.length];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = a[k] * b[k];
        }
    }

    /** The slope at ρ = 0. */
    double attenuation() {
        return terms[0];
    }

    double observed(double rho) {
        double sum = 0;
        for (int k = terms.length - 1; k >= 0; k--) {
            sum = (sum + terms[k]) * rho;
        }
        return sum;
    }

    /** The part of {@link #observed} that is not proportional to ρ. */
    double curvature(double rho) {
        return observed(rho) - terms[0] * rho;
    }

    /** With a floor, for where strong opposites all look alike. */
    double slope(double rho) {
        double slope = 0;
        for (int k = terms.length - 1; k >= 0; k--) {
            slope = slope * rho + (k + 1) * terms[k];
        }
        return Math.max(slope, terms[0] / 5);
    }

    /** The reverse of {@link #observed}, by Newton's method. */
    double latent(double observed) {
        double rho = Math.clamp(observed / terms[0], -LARGEST, LARGEST);
        for (int step = 0; step < 5; step++) {
            rho = Math.clamp(rho - (observed(rho) - observed) / slope(rho), -LARGEST, LARGEST);
        }
        return rho;
    }
}
