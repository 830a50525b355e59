package org.zerodel.support;

/** The sweep operator, which steps a small regression forward without factoring it again. */
public final class Sweep {
    private Sweep() {}

    /**
     * Regresses every other variable of a covariance matrix on the k-th, in place. Swept rows hold slopes and the negated
     * inverse, and the others what covariance is left. A second sweep on k undoes the first, but for the signs of row and
     * column k.
     */
    public static void on(double[][] matrix, int k) {
        double[] pivotRow = matrix[k];
        double pivot = pivotRow[k];
        for (int i = 0; i < matrix.length; i++) {
            if (i != k) {
                double slope = matrix[i][k] / pivot;
                for (int j = 0; j < matrix.length; j++) {
                    matrix[i][j] -= slope * pivotRow[j];
                }
                matrix[i][k] = slope;
            }
        }
        for (int j = 0; j < matrix.length; j++) {
            pivotRow[j] /= pivot;
        }
        pivotRow[k] = -1 / pivot;
    }
}
