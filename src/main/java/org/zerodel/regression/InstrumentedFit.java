package org.zerodel.regression;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.zerodel.kernel.Floats;

/**
 * Regression by instruments: the slopes at which the residual is uncorrelated with each. Noise in a regressor then gives
 * no bias, unless an instrument holds some of that noise, which is allowed for where it is known.
 *
 * @param instruments one for each regressor
 * @param noises of the first few regressors, whose slopes are the ones sought
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record InstrumentedFit(float[][] instruments, float[][] regressors, List<Noise> noises) {
    /**
     * The noise in one regressor.
     *
     * @param squares by cell, with the noise's variance as their mean
     * @param meanError the standard error of that variance, beyond what the cells show
     * @param shares how much of the noise each instrument holds
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Noise(float[] squares, double meanError, double[] shares) {}

    /** One for each noise, or unknown ones if the instruments cannot tell the regressors apart. */
    public List<Slope> of(float[] response) {
        int size = regressors.length;
        SimpleMatrix moments = new SimpleMatrix(size, size);
        SimpleMatrix withResponse = new SimpleMatrix(size, 1);
        for (int row = 0; row < size; row++) {
            withResponse.set(row, dot(instruments[row], response));
            for (int column = 0; column < size; column++) {
                double shared = column < noises.size()
                        ? noises.get(column).shares()[row]
                                * ACTIVE.sum(noises.get(column).squares())
                        : 0;
                moments.set(row, column, dot(instruments[row], regressors[column]) - shared);
            }
        }
        if (moments.hasUncountable() || !(Math.abs(moments.determinant()) > 0)) {
            return Collections.nCopies(noises.size(), Slope.UNKNOWN);
        }
        SimpleMatrix inverse = moments.invert();
        double[] slopes = inverse.mult(withResponse).getDDRM().getData();
        float[] residual = Floats.addCombination(response.clone(), -1, slopes, regressors);
        double[][] rows = inverse.toArray2();
        return IntStream.range(0, noises.size())
                .mapToObj(at -> slope(slopes, at, rows[at], residual))
                .toList();
    }

    private Slope slope(double[] slopes, int at, double[] weights, float[] residual) {
        float[] leverage = Floats.addCombination(new float[residual.length], 1, weights, instruments);
        float[] influence = Floats.product(leverage, residual);
        double other = 0;
        for (int noisy = 0; noisy < noises.size(); noisy++) {
            Noise noise = noises.get(noisy);
            double share = Cholesky.dot(weights, noise.shares(), weights.length) * slopes[noisy];
            Floats.addScaled(influence, (float) share, noise.squares());
            other += Math.pow(share * residual.length * noise.meanError(), 2);
        }
        return new Slope(
                slopes[at], influence, dot(leverage, leverage) * dot(residual, residual) / residual.length, other);
    }

    private static double dot(float[] a, float[] b) {
        return ACTIVE.centredDot(a, 0, b, 0);
    }
}
