package org.zerodel.regression;

import static org.zerodel.kernel.Kernels.ACTIVE;
import static org.zerodel.regression.RegressionTuning.TUNED;

import java.util.Arrays;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.GeneColumn;

/**
 * Tames a gene's long tail before it is tested. A rising transform changes no independence, and spares the regression
 * a few cells that would otherwise decide it.
 */
public final class Reshaping {
    private Reshaping() {}

    /** The column itself, or its non-zero values as logs or, failing that, as normal scores. Zeros stay lowest. */
    public static GeneColumn of(GeneColumn column) {
        float[] values = column.nonZeroValues();
        Shape shape = Shape.of(values);
        GeneColumn best = column;
        if (shape.skewness() > TUNED.skewed() && allPositive(values)) {
            float[] logs = logs(values);
            Shape logged = Shape.of(logs);
            if (logged.kurtosis() < shape.kurtosis()) {
                best = column.withNonZeroValues(logs);
                shape = logged;
            }
        }
        return shape.kurtosis() > TUNED.heavyKurtosis() ? column.withNonZeroValues(normalScores(values)) : best;
    }

    private static boolean allPositive(float[] values) {
        for (float value : values) {
            if (value < 0) {
                return false;
            }
        }
        return true;
    }

    private static float[] logs(float[] values) {
        // The offset keeps values near zero from growing a long tail on the other side.
        double offset = MeanAndSpread.of(values).mean() / 100;
        float[] logs = new float[values.length];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = (float) Math.log(1 + values[i] / offset);
        }
        return logs;
    }

    private static float[] normalScores(float[] values) {
        long[] order = new long[values.length];
        for (int i = 0; i < order.length; i++) {
            int bits = Float.floatToIntBits(values[i]);
            order[i] = ((long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32) | i;
        }
        Arrays.sort(order);
        float[] scores = new float[values.length];
        for (int first = 0, end = 0; first < order.length; first = end) {
            while (end < order.length && order[end] >> 32 == order[first] >> 32) {
                end++;
            }
            float score = (float) (5 + Gaussian.quantile((first + end) / 2.0 / order.length));
            for (int i = first; i < end; i++) {
                scores[(int) order[i]] = score;
            }
        }
        return scores;
    }

    private record Shape(double skewness, double kurtosis) {
        static Shape of(float[] values) {
            float[] standard = MeanAndSpread.standardised(values.clone());
            float[] squares = Floats.product(standard, standard);
            int count = Math.max(1, values.length);
            return new Shape(ACTIVE.dot(squares, standard) / count, ACTIVE.dot(squares, squares) / count);
        }
    }
}
