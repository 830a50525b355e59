package org.zerodel.regression;

import static org.zerodel.kernel.Kernels.ACTIVE;
import static org.zerodel.regression.RegressionTuning.TUNED;

import java.util.Arrays;
import org.zerodel.kernel.Floats;

/** What is left of a gene's non-zero values after their regression on a basis. */
public final class ValueFit {
    /** One residual for each non-zero cell, with a mean square of 1; all zero if nothing is left. */
    public final float[] residuals;

    /** The residuals' spread before that scaling, in units of the values; 0 if nothing is left. */
    public final double spread;

    /** Each column of the basis summed over the non-zero cells, which is its product with their indicator. */
    public final double[] columnSums;

    /**
     * Takes the values over.
     *
     * @param values standardised, one for each non-zero cell
     * @param nonZero those cells, numbered as the basis's are
     */
    public ValueFit(float[] values, int[] nonZero, Basis basis, Scratch scratch) {
        int count = values.length;
        int width = Math.clamp(count / TUNED.nonZeroCellsPerColumn(), basis.linear, basis.columns.length);
        float[][] columns = basis.columns;
        double[][] gram = basis.gram;
        if (count < basis.cells) {
            columns = new float[columns.length][];
            // The intercept sets the length for all, so the others can be scratch arrays that are longer.
            columns[0] = Arrays.copyOf(basis.columns[0], count);
            for (int j = 1; j < columns.length; j++) {
                columns[j] = Floats.pick(basis.columns[j], nonZero, scratch.picked(j));
            }
            gram = ACTIVE.gram(Arrays.copyOf(columns, width));
        }
        Cholesky factor = gram == basis.gram && width == columns.length
                ? basis.factor
                : new Cholesky(gram, width, Basis.COLLINEAR);
        columnSums = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            columnSums[j] = j < gram.length ? gram[j][0] : ACTIVE.dot(columns[0], columns[j]);
        }
        Floats.addCombination(values, -1, factor.solve(ACTIVE.dots(values, columns, width)), columns);
        double left = ACTIVE.dot(values, values);
        int freedom = count - factor.rank();
        boolean anyLeft = freedom >= 3 && left > 1e-7 * count;
        spread = anyLeft ? Math.sqrt(left / freedom) : 0;
        residuals = Floats.rescale(values, 0, anyLeft ? Math.sqrt(count / left) : 0);
    }
}
