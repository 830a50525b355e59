package org.zerodel.independence;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.regression.Basis;
import org.zerodel.regression.MeanAndSpread;
import org.zerodel.regression.Scratch;
import org.zerodel.regression.ValueFit;

/**
 * A gene's two-part residual on the cells kept: the residual of its value, fitted on the non-zero cells and 0 elsewhere,
 * plus a multiple of the residual of its non-zero indicator. Any multiple gives a valid test; the right one gives power.
 */
final class Residual {
    /** The fewest non-zero cells, or zero cells, that an indicator alone can be tested on. */
    private static final int FEWEST = 3;

    private final float[] values;
    private final float[] squares;
    private final float[] variances;
    private final int rank;
    private final boolean varies;

    /** The share of the true expression's remaining variance that this residual sees. */
    final double reliability;

    /**
     * @param moments of the gene's non-zero values in all cells
     * @param gap from the spread left in the standardised values, to how far below them the zeros lie
     */
    Residual(
            GeneColumn gene,
            MeanAndSpread moments,
            DoubleUnaryOperator gap,
            CellSet cells,
            Basis shared,
            Scratch scratch) {
        int count = cells.size();
        int[] nonZero = gene.nonZero().within(cells).toArray();
        float[] nonZeroValues = moments.standardise(gene.nonZeroValuesIn(cells));
        Basis basis = shared;
        if (shared.wantsIndex()) {
            float[] placed = scratch.picked(0);
            Arrays.fill(placed, 0);
            basis = shared.withIndexOf(Floats.place(nonZeroValues, gap.applyAsDouble(1), nonZero, placed), scratch);
        }
        ValueFit fit = new ValueFit(nonZeroValues, nonZero, basis, scratch);
        int zeros = count - nonZero.length;
        boolean indicatorAlone = fit.spread == 0;
        double weight = zeros == 0 ? 0 : indicatorAlone ? 1 : gap.applyAsDouble(fit.spread) / fit.spread;
        values = zeros == 0 ? fit.residuals : Floats.place(fit.residuals, weight, nonZero, new float[count]);
        if (weight != 0) {
            Floats.addCombination(values, -weight, basis.factor.solve(fit.columnSums), basis.columns);
        }
        squares = Floats.product(values, values);
        double[] products = ACTIVE.dots(squares, basis.columns, basis.columns.length);
        double total = products[0];
        float[] fitted = Floats.addCombination(new float[count], 1, basis.factor.solve(products), basis.columns);
        variances = Floats.hinge(fitted, 0, 1, fitted);
        rank = basis.factor.rank();
        varies = !indicatorAlone || (Math.min(zeros, nonZero.length) >= FEWEST && total > 1e-4 * nonZero.length);
        double seen = indicatorAlone ? total * Math.pow(gap.applyAsDouble(1), 2) : total;
        reliability = zeros == 0 ? 1 : seen / (seen + zeros);
    }

    /** The generalised covariance measure of Shah and Peters (2020); NaN if there is none. */
    double statisticWith(Residual other) {
        int count = values.length;
        double freedom = count - (rank + other.rank) / 2.0;
        if (!varies || !other.varies || freedom < 3) {
            return Double.NaN;
        }
        // Dividing by the products' own spread, as they do, skews the statistic twice as far as dividing by the
        // spread that independence predicts, and the other way. This mix cancels the skew, which for two rare genes
        // would otherwise make "never seen together" look significant.
        double variance = (ACTIVE.dot(squares, other.squares) + 2 * ACTIVE.dot(variances, other.variances)) / 3;
        return variance > 0 ? ACTIVE.dot(values, other.values) / Math.sqrt(variance * count / freedom) : Double.NaN;
    }
}
