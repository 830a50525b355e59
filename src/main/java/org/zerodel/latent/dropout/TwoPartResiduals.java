package org.zerodel.latent.dropout;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.PanelProduct;
import org.zerodel.regression.Basis;
import org.zerodel.regression.Cholesky;
import org.zerodel.support.Workers;

/** Every gene's {@link TwoPartResidual} with a chosen gap between its zeros and its other values. Immutable. */
final class TwoPartResiduals {
    private final List<TwoPartResidual> residuals;
    private final double[] gaps;
    private final double[] scales;
    private final ProbitDropout.Fitted[] models;
    private final int cells;

    private TwoPartResiduals(List<TwoPartResidual> residuals, double[] gaps, int cells) {
        this.residuals = residuals;
        this.cells = cells;
        this.gaps = new double[gaps.length];
        this.scales = new double[gaps.length];
        this.models = new ProbitDropout.Fitted[gaps.length];
        for (int gene = 0; gene < gaps.length; gene++) {
            this.gaps[gene] = residuals.get(gene).usable(gaps[gene]);
            double length = residuals.get(gene).length(this.gaps[gene]);
            scales[gene] = length > 0 ? 1 / length : 0;
            models[gene] = new ProbitDropout(residuals.get(gene).share()).withGap(this.gaps[gene]);
        }
    }

    /** With zeros at their face value, unless they are ignored. */
    static TwoPartResiduals of(
            ExpressionMatrix matrix,
            IntFunction<CountNoise> noise,
            Covariates covariates,
            boolean ignoreZeros,
            Workers workers) {
        CellSet all = matrix.allCells();
        Basis basis = new Basis(all.size(), covariates.numericIn(all), covariates.indicatorsIn(all));
        List<TwoPartResidual> residuals = workers.map(
                matrix.geneCount(), gene -> new TwoPartResidual(matrix.column(gene), noise.apply(gene), basis));
        double[] gaps = new double[residuals.size()];
        Arrays.setAll(gaps, gene -> ignoreZeros ? 0 : residuals.get(gene).faceGap);
        return new TwoPartResiduals(residuals, gaps, all.size());
    }

    TwoPartResiduals withGaps(double[] gaps) {
        return new TwoPartResiduals(residuals, gaps, cells);
    }

    int geneCount() {
        return gaps.length;
    }

    int cellCount() {
        return cells;
    }

    TwoPartResidual get(int gene) {
        return residuals.get(gene);
    }

    double gap(int gene) {
        return gaps[gene];
    }

    ProbitDropout.Fitted model(int gene) {
        return models[gene];
    }

    /** One over the residual's length; 0 for a constant gene. */
    double scale(int gene) {
        return scales[gene];
    }

    double correlation(int a, int b, TwoPartResidual.Overlap overlap) {
        return (overlap.value(gaps[b]) + gaps[a] * overlap.indicator(gaps[b])) * scales[a] * scales[b];
    }

    /** The gene's share of a sparse product, which {@link #correlationFrom} turns into a correlation. */
    PanelProduct.Factor factor(int gene) {
        return new PanelProduct.Factor(get(gene).valuePart, (float) gaps[gene], (float) scales[gene]);
    }

    double correlationFrom(int a, int b, double product) {
        double[] explained = get(a).explained;
        return product
                - gaps[a]
                        * scales[a]
                        * gaps[b]
                        * scales[b]
                        * Cholesky.dot(explained, get(b).explained, explained.length);
    }

    /** The correlation as a z statistic, which two rare genes cannot make large by meeting in a cell or two. */
    double statistic(double correlation, int both) {
        double z = correlation * Math.sqrt(cells);
        return tempered(z, z > 0 ? z * z / Math.max(1, both) : 0);
    }

    /** As above, and also wary of a few cells in which both genes are extreme. */
    double statistic(int a, int b, TwoPartResidual.Overlap overlap) {
        double spread = overlap.sums().shiftedSquares() * Math.pow(scales[a] * scales[b], 2);
        return tempered(correlation(a, b, overlap) * Math.sqrt(cells), spread * cells);
    }

    /** How far the gene's non-zero cells lie above its mean, in spreads of their values. */
    double height(int gene) {
        return gaps[gene] * (1 - get(gene).share());
    }

    /** @param spread the variance of the cells' products, over what independence predicts */
    static double tempered(double z, double spread) {
        return z / Math.sqrt(Math.max(1, (2 + spread) / 3));
    }

    /** The number of cells in which both genes are non-zero. */
    int both(int a, int b) {
        return get(a).valuePart.nonZero().countShared(get(b).valuePart.nonZero());
    }
}
