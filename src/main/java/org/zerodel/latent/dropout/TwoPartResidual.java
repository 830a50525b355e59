package org.zerodel.latent.dropout;

import static org.zerodel.kernel.Kernels.ACTIVE;

import org.zerodel.kernel.PairSums;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.regression.Basis;
import org.zerodel.regression.Cholesky;
import org.zerodel.regression.MeanAndSpread;
import org.zerodel.regression.Scratch;
import org.zerodel.regression.ValueFit;

/**
 * A gene's two-part residual given the covariates alone, in a form that stays sparse: the value residuals on the
 * non-zero cells, and the part of the indicator that the covariates explain as a few coordinates.
 */
final class TwoPartResidual {
    final GeneColumn valuePart;
    final double[] explained;

    /** The sums of squares of the two parts. */
    final double valueSquares;

    final double indicatorSquares;

    /** How many residual spreads below the non-zero values a zero lies when it is read as the number 0. */
    final double faceGap;

    final CountNoise noise;

    TwoPartResidual(GeneColumn gene, CountNoise noise, Basis basis) {
        this.noise = noise;
        CellSet nonZero = gene.nonZero();
        float[] values = gene.nonZeroValues();
        MeanAndSpread moments = MeanAndSpread.of(values);
        ValueFit fit = new ValueFit(moments.standardise(values), nonZero.toArray(), basis, new Scratch(nonZero.size()));
        valuePart = gene.withNonZeroValues(fit.residuals);
        valueSquares = fit.spread > 0 ? nonZero.size() : 0;
        faceGap = fit.spread > 0 ? moments.mean() / (moments.spread() * fit.spread) : 1;
        explained = basis.factor.coordinates(fit.columnSums);
        double left = nonZero.size() - Cholesky.dot(explained, explained, explained.length);
        indicatorSquares = nonZero.isAll() || left < 0.5 ? 0 : left;
    }

    double share() {
        return (double) valuePart.nonZero().size() / valuePart.cellCount();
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

    /** @param height how far this gene's non-zero cells lie above its mean; likewise the other's */
    Overlap overlap(double height, TwoPartResidual other, double otherHeight) {
        CellSet both = valuePart.nonZero().and(other.valuePart.nonZero());
        return new Overlap(
                both.size(),
                ACTIVE.pairSums(valuesIn(both), (float) height, other.valuesIn(both), (float) otherHeight),
                both.size() - Cholesky.dot(explained, other.explained, explained.length));
    }

    private float[] valuesIn(CellSet nonZero) {
        return nonZero.isAll() ? valuePart.readIn(nonZero) : valuePart.nonZeroValuesIn(nonZero);
    }

    /**
     * Two genes in the cells where both are non-zero.
     *
     * @param sums of their value residuals
     * @param indicators the product of their indicator residuals, over all cells
     */
    record Overlap(int cells, PairSums sums, double indicators) {
        /** The product of the first gene's value part with the other's whole residual. */
        double value(double theirGap) {
            return sums.ab() + theirGap * sums.a();
        }

        /** Likewise for the first gene's indicator part. */
        double indicator(double theirGap) {
            return sums.b() + theirGap * indicators;
        }
    }
}
