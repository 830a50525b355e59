package org.zerodel.independence;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.GeneColumn;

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
    Residual(GeneColumn gene, Moments moments, DoubleUnaryOperator gap, CellSet cells, Basis shared) {
        int count = cells.size();
        CellSet nonZero = gene.nonZero().within(cells);
        float[] nonZeroValues = moments.standardise(gene.valuesIn(cells.and(gene.nonZero())));
        Basis basis = shared.wantsIndex()
                ? shared.withIndexOf(nonZero.spread(Floats.rescale(nonZeroValues.clone(), -gap.applyAsDouble(1), 1)))
                : shared;
        ValueFit fit = new ValueFit(nonZeroValues, nonZero, basis);
        values = nonZero.spread(fit.residuals);
        int zeros = count - nonZero.size();
        boolean indicatorAlone = fit.spread == 0;
        double weight = indicatorAlone ? 1 : gap.applyAsDouble(fit.spread) / fit.spread;
        if (zeros > 0 && weight != 0) {
            float[] ones = new float[nonZero.size()];
            Arrays.fill(ones, 1);
            float[] indicator = nonZero.spread(ones);
            Floats.addCombination(indicator, -1, basis.fit(indicator), basis.columns);
            Floats.addScaled(values, (float) weight, indicator);
        }
        squares = Floats.product(values, values);
        double total = ACTIVE.sum(squares);
        variances = Floats.atLeast(Floats.addCombination(new float[count], 1, basis.fit(squares), basis.columns), 0);
        rank = basis.factor.rank();
        varies = !indicatorAlone || (Math.min(zeros, nonZero.size()) >= FEWEST && total > 1e-4 * nonZero.size());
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
