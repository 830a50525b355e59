package org.zerodel.regression;

import org.zerodel.support.Sweep;
import org.zerodel.support.Workers;

/**
 * Inverts a large positive definite matrix by Gauss-Jordan elimination, a block of pivots at a time. EJML's inverse
 * runs on one thread and is not vectorised, which at a few thousand rows would dominate a search.
 */
public final class BlockInverse {
    /** This many pivot rows stay in the second-level cache while every other row is reduced by them. */
    private static final int BLOCK = 16;

    private BlockInverse() {}

    /** In place. The result does not depend on the number of threads. */
    public static void invert(double[][] matrix, Workers workers) {
        int size = matrix.length;
        for (int first = 0; first < size; first += BLOCK) {
            int from = first;
            int count = Math.min(BLOCK, size - from);
            double[][] pivots = pivotRows(matrix, from, count);
            workers.forEach(Math.ceilDiv(size, 4 * BLOCK), part -> {
                double[] weights = new double[count];
                for (int row = 4 * BLOCK * part; row < Math.min(size, 4 * BLOCK * (part + 1)); row++) {
                    if (row < from || row >= from + count) {
                        for (int k = 0; k < count; k++) {
                            weights[k] = matrix[row][from + k];
                            matrix[row][from + k] = 0;
                        }
                        subtract(matrix[row], weights, pivots);
                    }
                }
            });
            System.arraycopy(pivots, 0, matrix, from, count);
        }
    }

    /** The block's rows times its inverse, which takes the block's own place. */
    private static double[][] pivotRows(double[][] matrix, int from, int count) {
        double[][] negatedInverse = new double[count][count];
        double[][] rows = new double[count][];
        for (int k = 0; k < count; k++) {
            rows[k] = matrix[from + k];
            for (int l = 0; l < count; l++) {
                negatedInverse[k][l] = rows[k][from + l];
                rows[k][from + l] = k == l ? 1 : 0;
            }
        }
        for (int k = 0; k < count; k++) {
            Sweep.on(negatedInverse, k);
        }
        double[][] pivots = new double[count][matrix.length];
        for (int k = 0; k < count; k++) {
            subtract(pivots[k], negatedInverse[k], rows);
        }
        return pivots;
    }

    private static void subtract(double[] row, double[] weights, double[][] rows) {
        int k = 0;
        for (; k + 4 <= weights.length; k += 4) {
            subtractFour(row, weights, rows, k);
        }
        for (; k < weights.length; k++) {
            for (int i = 0; i < row.length; i++) {
                row[i] -= weights[k] * rows[k][i];
            }
        }
    }

    private static void subtractFour(double[] row, double[] weights, double[][] rows, int k) {
        double w0 = weights[k];
        double w1 = weights[k + 1];
        double w2 = weights[k + 2];
        double w3 = weights[k + 3];
        if (w0 == 0 && w1 == 0 && w2 == 0 && w3 == 0) {
            return;
        }
        double[] v0 = rows[k];
        double[] v1 = rows[k + 1];
        double[] v2 = rows[k + 2];
        double[] v3 = rows[k + 3];
        for (int i = 0; i < row.length; i++) {
            row[i] -= (w0 * v0[i] + w1 * v1[i]) + (w2 * v2[i] + w3 * v3[i]);
        }
    }
}
