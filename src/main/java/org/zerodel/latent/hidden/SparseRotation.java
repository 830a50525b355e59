package org.zerodel.latent.hidden;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.zerodel.kernel.Floats;

/**
 * Turns factors so that most loadings are zero, letting them correlate. Varimax gives the start. From there the sum of
 * log(loading² + floor) is minimised by reweighted least squares, one factor at a time, with a falling floor. A factor
 * may take up any multiple of depth, which its own genes distort.
 */
final class SparseRotation {
    private static final int STEPS = 40;

    /** From a z of 20, where the criterion is nearly varimax, down to one of 2, below which a loading could be zero. */
    private static final double FIRST_FLOOR = 400;

    private static final double LAST_FLOOR = 4;

    private final int count;

    /** The axes, then depth. */
    private final float[][] columns;

    /** Each factor's loadings as a combination of the columns. */
    private final double[][] mixes;

    /** The axes are loadings in units of their standard errors. */
    SparseRotation(float[][] axes, float[] depth) {
        count = axes.length;
        columns = Arrays.copyOf(axes, count + 1);
        columns[count] = depth;
        mixes = new double[count][count + 1];
        for (int factor = 0; factor < count; factor++) {
            mixes[factor][factor] = 1;
        }
        for (int step = 0; step < STEPS; step++) {
            varimaxStep();
        }
        for (int step = 0; step < STEPS; step++) {
            double floor = FIRST_FLOOR * Math.pow(LAST_FLOOR / FIRST_FLOOR, Math.min(1, 2.0 * step / STEPS));
            for (int factor = 0; factor < count; factor++) {
                sharpen(factor, floor);
            }
        }
    }

    float[] loadings(int factor) {
        return Floats.addCombination(new float[columns[0].length], 1, mixes[factor], columns);
    }

    double[][] correlations() {
        SimpleMatrix factors = factorsOfAxes();
        return factors.mult(factors.transpose()).toArray2();
    }

    private SimpleMatrix factorsOfAxes() {
        return new SimpleMatrix(mixes).cols(0, count).transpose().invert();
    }

    private void varimaxStep() {
        double[][] gradient = new double[count][];
        for (int factor = 0; factor < count; factor++) {
            float[] own = loadings(factor);
            float[] squares = Floats.product(own, own);
            Floats.rescale(squares, ACTIVE.sum(squares) / squares.length, 1);
            gradient[factor] = ACTIVE.dots(Floats.product(squares, own), columns, count);
        }
        SimpleSVD<SimpleMatrix> parts = new SimpleMatrix(gradient).svd();
        double[][] turned = parts.getU().mult(parts.getV().transpose()).toArray2();
        Arrays.setAll(mixes, factor -> Arrays.copyOf(turned[factor], count + 1));
    }

    /** Adds to one factor's loadings the multiples of the others', and of depth, that make them sparsest. */
    private void sharpen(int factor, double floor) {
        float[] weights = loadings(factor);
        for (int gene = 0; gene < weights.length; gene++) {
            weights[gene] = (float) (1 / Math.sqrt(weights[gene] * weights[gene] + floor));
        }
        double[][] lower = ACTIVE.gram(Arrays.stream(columns)
                .map(column -> Floats.product(column, weights))
                .toArray(float[][]::new));
        SimpleMatrix gram = new SimpleMatrix(count + 1, count + 1);
        for (int a = 0; a <= count; a++) {
            for (int b = 0; b <= count; b++) {
                gram.set(a, b, lower[Math.max(a, b)][Math.min(a, b)]);
            }
        }
        SimpleMatrix own = new SimpleMatrix(Arrays.copyOf(factorsOfAxes().toArray2()[factor], count + 1));
        SimpleMatrix mix = gram.solve(own);
        mixes[factor] = mix.divide(own.dot(mix)).getDDRM().getData();
        SimpleMatrix factors = factorsOfAxes();
        for (int other = 0; other < count; other++) {
            double spread = factors.getRow(other).normF();
            mixes[other] = Arrays.stream(mixes[other]).map(v -> v * spread).toArray();
        }
    }
}
