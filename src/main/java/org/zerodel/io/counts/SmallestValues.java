package org.zerodel.io.counts;

import java.util.Arrays;
import org.zerodel.matrix.ExpressionMatrix;

/** Each cell's smallest distinct non-zero values. They fix its unit without regrouping the matrix by cell. */
final class SmallestValues {
    /** So many distinct counts hardly ever share a factor, and together they narrow the unit well. */
    private static final int KEPT = 16;

    private final float[] values;
    private final int[] detected;

    SmallestValues(ExpressionMatrix matrix) {
        values = new float[KEPT * matrix.cellCount()];
        detected = new int[matrix.cellCount()];
        Arrays.fill(values, Float.POSITIVE_INFINITY);
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            int[] cells = matrix.column(gene).nonZero().toArray();
            float[] column = matrix.column(gene).nonZeroValues();
            for (int i = 0; i < cells.length; i++) {
                add(cells[i], column[i]);
            }
        }
    }

    int cellCount() {
        return detected.length;
    }

    /** How many genes are non-zero in the cell. */
    int detected(int cell) {
        return detected[cell];
    }

    /** Ascending. */
    float[] of(int cell) {
        int end = KEPT * cell;
        while (end < KEPT * (cell + 1) && Float.isFinite(values[end])) {
            end++;
        }
        return Arrays.copyOfRange(values, KEPT * cell, end);
    }

    private void add(int cell, float value) {
        detected[cell]++;
        int last = KEPT * cell + KEPT - 1;
        if (value < values[last]) {
            int at = KEPT * cell;
            while (values[at] < value) {
                at++;
            }
            if (values[at] != value) {
                System.arraycopy(values, at, values, at + 1, last - at);
                values[at] = value;
            }
        }
    }
}
