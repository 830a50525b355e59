package org.zerodel.io.counts;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * How far a stored value may lie from the exact one, as the values themselves show it.
 *
 * @param absolute half the last of a fixed number of decimals; 0 if there is none
 * @param ofDecade half the last of a fixed number of significant digits, for a value from 1 to 10; 0 if there is none
 * @param relative the error of the floating-point type
 */
record Rounding(double absolute, double ofDecade, double relative) {
    /** A float cannot show whether it was rounded to more digits than this. */
    private static final int MOST_DIGITS = 6;

    /** Covers a few operations in single precision, and text with seven digits. */
    private static final double SINGLE = 1e-6;

    private static final double HALF = 0x1p-11;

    /** From some positive values. */
    static Rounding of(double[] values) {
        boolean half = Arrays.stream(values).allMatch(v -> Float.float16ToFloat(Float.floatToFloat16((float) v)) == v);
        return new Rounding(halfStep(values, v -> v), halfStep(values, v -> v / decade(v)), half ? HALF : SINGLE);
    }

    double error(double value) {
        return Math.max(absolute, ofDecade == 0 ? 0 : ofDecade * decade(value)) + relative * value;
    }

    private static double halfStep(double[] values, DoubleUnaryOperator shift) {
        return IntStream.rangeClosed(0, MOST_DIGITS)
                .mapToDouble(decimals -> Math.pow(10, -decimals))
                .filter(step -> Arrays.stream(values)
                        .map(value -> shift.applyAsDouble(value) / step)
                        .allMatch(steps -> Math.abs(steps - Math.rint(steps)) <= steps * Math.ulp(1f)))
                .map(step -> step / 2)
                .findFirst()
                .orElse(0);
    }

    /** The largest power of ten that is no more than the value. */
    private static double decade(double value) {
        double power = 1;
        while (power > value) {
            power /= 10;
        }
        while (power * 10 <= value) {
            power *= 10;
        }
        return power;
    }
}
