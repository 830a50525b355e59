package org.zerodel.rank;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.matrix.PanelProduct;
import org.zerodel.prepare.Prepared;
import org.zerodel.regression.Gaussian;
import org.zerodel.support.Workers;

/**
 * Each gene's values replaced by the normal quantiles of their ranks, with depth and covariates regressed out, and of
 * length 1. Ranks make counts and values on any scale alike. They stay as sparse as the data. Thread-safe.
 */
final class NormalScores {
    /** A gene with less of its variance left than this is a constant or a covariate, and rounding is all that is left. */
    private static final double LEAST_LEFT = 1e-5;

    /** A gene's scores are {@code factor − slopes · basis}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Gene(PanelProduct.Factor factor, float[] slopes) {}

    final List<Gene> genes;
    /** Orthonormal. */
    final float[][] basis;

    private final int cells;
    private final float[] scales;
    /** By twice the rank, counted from 0, since ties share the mean of theirs. */
    private final float[] quantiles;

    NormalScores(Prepared data, Workers workers) {
        cells = data.matrix().cellCount();
        scales = new float[cells];
        Arrays.fill(scales, 1);
        Covariates covariates = data.counts().map(Counts::covariates).orElse(data.covariates());
        if (data.counts().filter(Counts::showsDepth).isPresent()) {
            double[] totals = data.counts().get().totals();
            float[] depths = new float[cells];
            for (int cell = 0; cell < cells; cell++) {
                scales[cell] = (float) (1 / totals[cell]);
                depths[cell] = (float) Math.log(totals[cell]);
            }
            covariates = covariates.withNumeric("depth", depths);
        }
        basis = covariates.basis(cells, cell -> 1);
        quantiles = new float[2 * cells];
        IntStream.range(0, quantiles.length)
                .forEach(twice -> quantiles[twice] = (float) Gaussian.quantile((twice / 2.0 + 1) / (cells + 1)));
        genes = workers.map(
                data.matrix().geneCount(), gene -> adjust(score(data.matrix().column(gene))));
    }

    int cellCount() {
        return cells;
    }

    /** The gene's scores in every cell, in a new array. */
    float[] of(int gene) {
        Gene own = genes.get(gene);
        float[] values =
                Floats.rescale(own.factor().column().values(), 0, own.factor().scale());
        for (int at = 0; at < basis.length; at++) {
            Floats.addScaled(values, -own.slopes()[at], basis[at]);
        }
        return values;
    }

    /** Less the score of a zero. */
    private GeneColumn score(GeneColumn column) {
        int[] expressing = column.nonZero().toArray();
        float[] values = column.nonZeroValues();
        long[] sorted = new long[values.length];
        int negative = 0;
        for (int at = 0; at < values.length; at++) {
            int bits = Float.floatToIntBits(values[at] * scales[expressing[at]]);
            sorted[at] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | at;
            negative += bits < 0 ? 1 : 0;
        }
        Arrays.sort(sorted);
        int zeros = cells - values.length;
        float ofZero = zeros == 0 ? 0 : quantiles[2 * negative + zeros - 1];
        for (int first = 0, end = 0; first < sorted.length; first = end) {
            while (end < sorted.length && sorted[end] >> Integer.SIZE == sorted[first] >> Integer.SIZE) {
                end++;
            }
            float score = quantiles[first + end - 1 + (first < negative ? 0 : 2 * zeros)] - ofZero;
            for (int at = first; at < end; at++) {
                values[(int) sorted[at]] = score;
            }
        }
        return column.withNonZeroValues(values);
    }

    private Gene adjust(GeneColumn column) {
        float[] values = column.values();
        double before = ACTIVE.dot(values, values);
        double[] slopes = ACTIVE.dots(values, basis, basis.length);
        Floats.addCombination(values, -1, slopes, basis);
        double left = ACTIVE.dot(values, values);
        float scale = left > LEAST_LEFT * before ? (float) (1 / Math.sqrt(left)) : 0;
        float[] scaled = new float[slopes.length];
        IntStream.range(0, scaled.length).forEach(at -> scaled[at] = (float) slopes[at] * scale);
        return new Gene(new PanelProduct.Factor(column, 0, scale), scaled);
    }
}
