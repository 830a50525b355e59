package org.zerodel.independence;

import static org.zerodel.kernel.Kernels.ACTIVE;

import org.zerodel.kernel.Floats;

/** The mean and standard deviation of some values; both are 0 for none. */
record Moments(double mean, double spread) {
    static Moments of(float[] values) {
        if (values.length == 0) {
            return new Moments(0, 0);
        }
        double mean = ACTIVE.sum(values) / values.length;
        return new Moments(mean, Math.sqrt(ACTIVE.centredDot(values, mean, values, mean) / values.length));
    }

    /** Standardises the values in place and returns them. Constant values become zeros. */
    static float[] standardised(float[] values) {
        return of(values).standardise(values);
    }

    float[] standardise(float[] values) {
        return Floats.rescale(values, mean, spread > Float.MIN_NORMAL ? 1 / spread : 0);
    }
}
