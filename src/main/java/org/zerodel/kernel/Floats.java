package org.zerodel.kernel;

import java.util.List;
import java.util.Optional;

/** Element-by-element arithmetic. Loops that use one index throughout are vectorised by the JIT on any JVM. */
public final class Floats {
    private Floats() {}

    /** Replaces each value v by (v - shift) * scale, and returns the array. */
    public static float[] rescale(float[] values, double shift, double scale) {
        float minus = (float) shift;
        float times = (float) scale;
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - minus) * times;
        }
        return values;
    }

    /** Writes the values at these places to the start of {@code out}, and returns it. */
    public static float[] pick(float[] values, int[] places, float[] out) {
        for (int i = 0; i < places.length; i++) {
            out[i] = values[places[i]];
        }
        return out;
    }

    /** The reverse of {@link #pick}, adding a shift to each value. */
    public static float[] place(float[] values, double shift, int[] places, float[] out) {
        float plus = (float) shift;
        for (int i = 0; i < places.length; i++) {
            out[places[i]] = values[i] + plus;
        }
        return out;
    }

    /** Writes how far each value lies past the knot, in the direction of the sign, or 0, and returns {@code out}. */
    public static float[] hinge(float[] values, double knot, int sign, float[] out) {
        float at = (float) knot;
        float half = 0.5f * sign;
        for (int i = 0; i < out.length; i++) {
            float past = (values[i] - at) * half;
            // Not Math.max, whose care for NaN and signed zero costs several instructions.
            out[i] = past + Math.abs(past);
        }
        return out;
    }

    public static float[] product(float[] a, float[] b) {
        float[] product = new float[a.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = a[i] * b[i];
        }
        return product;
    }

    /** Adds {@code scale * weights[j] * columns[j]} for every weight, and returns {@code sums}. */
    public static float[] addCombination(float[] sums, double scale, double[] weights, float[][] columns) {
        int j = 0;
        for (; j + 4 <= weights.length; j += 4) {
            addScaled(
                    sums,
                    (float) (scale * weights[j]),
                    columns[j],
                    (float) (scale * weights[j + 1]),
                    columns[j + 1],
                    (float) (scale * weights[j + 2]),
                    columns[j + 2],
                    (float) (scale * weights[j + 3]),
                    columns[j + 3]);
        }
        for (; j < weights.length; j++) {
            addScaled(sums, (float) (scale * weights[j]), columns[j]);
        }
        return sums;
    }

    /**
     * Makes the vector, in place, of length 1 and at right angles to the others, which are so among themselves. Empty if
     * less than the given share of its square is left.
     */
    public static Optional<float[]> orthonormalise(float[] vector, List<float[]> others, double least) {
        double before = Kernels.ACTIVE.dot(vector, vector);
        // Once is not enough in single precision.
        for (int pass = 0; pass < 2; pass++) {
            others.forEach(other -> addScaled(vector, (float) -Kernels.ACTIVE.dot(vector, other), other));
        }
        double left = Kernels.ACTIVE.dot(vector, vector);
        return left > least * before ? Optional.of(rescale(vector, 0, 1 / Math.sqrt(left))) : Optional.empty();
    }

    public static void addScaled(float[] sums, float weight, float[] values) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * values[i];
        }
    }

    static void addScaled(
            float[] sums, float w0, float[] v0, float w1, float[] v1, float w2, float[] v2, float w3, float[] v3) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (w0 * v0[i] + w1 * v1[i]) + (w2 * v2[i] + w3 * v3[i]);
        }
    }
}
