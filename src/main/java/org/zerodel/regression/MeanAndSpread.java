package org.zerodel.regression;

import static org.zerodel.kernel.Kernels.ACTIVE;

import org.zerodel.kernel.Floats;

/** The mean and standard deviation of some values; both are 0 for none. */
public record MeanAndSpread(double mean, double spread) {
    public static MeanAndSpread of(float[] values) {
        if (values.length == 0) {
            return new MeanAndSpread(0, 0);
        }
        double mean = ACTIVE.sum(values) / values.length;
        return new MeanAndSpread(mean, Math.sqrt(ACTIVE.centredDot(values, mean, values, mean) / values.length));
    }

    /** Standardises the values in place and returns them. Constant values become zeros. */
    public static float[] standardised(float[] values) {
        return of(values).standardise(values);
    }

    public float[] standardise(float[] values) {
        return Floats.rescale(values, mean, spread > Float.MIN_NORMAL ? 1 / spread : 0);
    }
}
