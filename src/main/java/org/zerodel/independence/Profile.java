package org.zerodel.independence;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.GeneColumn;

/**
 * A gene's two-part residual given the covariates alone, in a form that stays sparse: the value residuals on the
 * non-zero cells, and the part of the indicator that the covariates explain as a few coordinates.
 */
final class Profile {
    final GeneColumn residuals;
    final double[] explained;

    /** The sums of squares of the two parts. */
    final double valueSquares;

    final double indicatorSquares;

    /** How many residual spreads below the non-zero values a zero lies when it is read as the number 0. */
    final double faceGap;

    final CountNoise noise;

    Profile(GeneColumn gene, CountNoise noise, Basis basis) {
        this.noise = noise;
        CellSet nonZero = gene.nonZero();
        float[] values = gene.nonZeroValues();
        Moments moments = Moments.of(values);
        ValueFit fit = new ValueFit(moments.standardise(values), nonZero, basis);
        residuals = gene.withNonZeroValues(fit.residuals);
        valueSquares = fit.spread > 0 ? nonZero.size() : 0;
        faceGap = fit.spread > 0 ? moments.mean() / (moments.spread() * fit.spread) : 1;
        float[] ones = new float[nonZero.size()];
        Arrays.fill(ones, 1);
        explained = basis.factor.coordinates(ACTIVE.dots(nonZero.spread(ones), basis.columns, basis.columns.length));
        double left = nonZero.size() - Cholesky.dot(explained, explained, explained.length);
        indicatorSquares = nonZero.isAll() || left < 0.5 ? 0 : left;
    }

    double share() {
        return (double) residuals.nonZero().size() / residuals.cellCount();
    }

    /** Whether it has both parts, so that their mix matters. */
    boolean isMixed() {
        return valueSquares > 0 && indicatorSquares > 0;
    }

    /** The gap to use in place of this one: a gene with only one part uses that part. */
    double usable(double gap) {
        return isMixed() ? gap : indicatorSquares > 0 ? Math.max(1, gap) : 0;
    }

    /** The length of the residual whose zeros lie {@code gap} spreads down. */
    double length(double gap) {
        return Math.sqrt(valueSquares + gap * gap * indicatorSquares);
    }

    Overlap overlap(Profile other) {
        CellSet both = residuals.nonZero().and(other.residuals.nonZero());
        float[] own = residuals.valuesIn(both);
        float[] theirs = other.residuals.valuesIn(both);
        double indicators = both.size() - Cholesky.dot(explained, other.explained, explained.length);
        return new Overlap(own, theirs, ACTIVE.sum(own), ACTIVE.sum(theirs), ACTIVE.dot(own, theirs), indicators);
    }

    /** Two genes' value residuals in the cells where both are non-zero, and the product of their indicator residuals. */
    @SuppressWarnings("ArrayRecordComponent")
    record Overlap(float[] own, float[] theirs, double ownSum, double theirSum, double product, double indicators) {
        /** The product of the first gene's value part with the other's whole residual. */
        double value(double theirGap) {
            return product + theirGap * ownSum;
        }

        /** The sum of squared products in these cells, once each gene's values are raised by its shift. */
        double squaredProducts(double ownShift, double theirShift) {
            float[] products = Floats.shiftedProduct(own, (float) ownShift, theirs, (float) theirShift);
            return ACTIVE.dot(products, products);
        }

        /** As {@link #value}, for the first gene's indicator part. */
        double indicator(double theirGap) {
            return theirSum + theirGap * indicators;
        }
    }
}
