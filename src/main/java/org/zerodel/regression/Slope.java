package org.zerodel.regression;

import static org.zerodel.kernel.Kernels.ACTIVE;

import org.zerodel.kernel.Floats;

/**
 * An estimated slope, with what each cell did to it.
 *
 * @param influence by cell; the error of the estimate is about their sum
 * @param normalVariance what its variance would be, were all values normal
 * @param otherVariance of errors that no single cell shows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Slope(double value, float[] influence, double normalVariance, double otherVariance) {
    public static final Slope UNKNOWN = new Slope(Double.NaN, new float[0], Double.NaN, Double.NaN);

    /** Normal theory is the floor, since two rare genes that never meet show no variance at all. */
    public double variance() {
        return Math.max(ACTIVE.centredDot(influence, 0, influence, 0), normalVariance) + otherVariance;
    }

    public Slope times(double factor) {
        return new Slope(
                value * factor,
                Floats.rescale(influence.clone(), 0, factor),
                normalVariance * factor * factor,
                otherVariance * factor * factor);
    }
}
