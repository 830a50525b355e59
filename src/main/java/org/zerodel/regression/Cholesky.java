package org.zerodel.regression;

/**
 * Least squares from a small Gram matrix, skipping each column that earlier ones already explain. EJML's Cholesky
 * fails on such a column, and its rank-revealing factorisations cost more than the rest of a test.
 */
public final class Cholesky {
    private final double[][] lower;
    private final int rank;

    /**
     * Factors the first {@code size} rows of a lower triangle.
     *
     * @param tolerance a column is skipped when no more than this share of its sum of squares is left
     */
    public Cholesky(double[][] gram, int size, double tolerance) {
        lower = new double[size][];
        int kept = 0;
        for (int i = 0; i < size; i++) {
            double[] row = new double[i + 1];
            substitute(gram[i], row, i);
            double left = gram[i][i] - dot(row, row, i);
            if (left > tolerance * gram[i][i]) {
                row[i] = Math.sqrt(left);
                kept++;
            }
            lower[i] = row;
        }
        rank = kept;
    }

    public int rank() {
        return rank;
    }

    /** A vector's coordinates on the orthonormalised columns, from its products with the columns. */
    public double[] coordinates(double[] products) {
        double[] out = new double[lower.length];
        substitute(products, out, out.length);
        return out;
    }

    /** A vector's regression coefficients, from its products with the columns. Skipped columns get 0. */
    public double[] solve(double[] products) {
        double[] out = coordinates(products);
        for (int i = out.length - 1; i >= 0; i--) {
            if (lower[i][i] > 0) {
                out[i] /= lower[i][i];
                for (int j = 0; j < i; j++) {
                    out[j] -= lower[i][j] * out[i];
                }
            }
        }
        return out;
    }

    private void substitute(double[] products, double[] out, int size) {
        for (int j = 0; j < size; j++) {
            out[j] = lower[j][j] > 0 ? (products[j] - dot(lower[j], out, j)) / lower[j][j] : 0;
        }
    }

    public static double dot(double[] a, double[] b, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
