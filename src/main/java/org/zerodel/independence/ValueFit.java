package org.zerodel.independence;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.CellSet;

/** What is left of a gene's non-zero values after their regression on a basis. */
final class ValueFit {
    /** One residual for each non-zero cell, with a mean square of 1; all zero if nothing is left. */
    final float[] residuals;

    /** The residuals' spread before that scaling, in units of the values; 0 if nothing is left. */
    final double spread;

    /**
     * @param values standardised, one for each member of {@code nonZero}; taken over
     * @param nonZero numbered as the basis's cells are
     */
    ValueFit(float[] values, CellSet nonZero, Basis basis) {
        int count = values.length;
        int width = Math.clamp(count / 6, basis.linear, basis.columns.length);
        float[][] columns = Arrays.copyOf(basis.columns, width);
        Cholesky factor = basis.factor;
        if (!nonZero.isAll() || width < basis.columns.length) {
            Arrays.setAll(columns, j -> nonZero.select(basis.columns[j]));
            factor = new Cholesky(ACTIVE.gram(columns), width, Basis.COLLINEAR);
        }
        Floats.addCombination(values, -1, factor.solve(ACTIVE.dots(values, columns, width)), columns);
        double left = ACTIVE.dot(values, values);
        int freedom = count - factor.rank();
        boolean anyLeft = freedom >= 3 && left > 1e-7 * count;
        spread = anyLeft ? Math.sqrt(left / freedom) : 0;
        residuals = Floats.rescale(values, 0, anyLeft ? Math.sqrt(count / left) : 0);
    }
}
