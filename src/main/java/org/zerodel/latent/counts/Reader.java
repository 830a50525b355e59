package org.zerodel.latent.counts;

import org.ejml.simple.SimpleMatrix;
import org.zerodel.regression.Cholesky;

/**
 * Turns the counts of one distribution into readings with a slope of 1 on z. The posterior mean has the least noise,
 * but it follows the rate more than its logarithm, and two curved readings covary otherwise than their true values do.
 * A straight reading of a low count is far noisier. So the two errors are traded off: the more cells, the straighter.
 */
final class Reader {
    /**
     * By Mehler's formula, a reading's part of degree k adds its coefficient, times its partner's, times r^k to their
     * covariance. These are the squares of the last two factors over the partner's variance, for an edge of r = 0.45
     * to a typical gene.
     */
    private static final double[] BIAS = {0, 0.001, 0.0002};

    /** Beyond this many cells, the model's own misfit outweighs any further gain. */
    private static final double MOST_CELLS = 20_000;

    private final PoissonLogNormal model;
    private final double[] weights;

    /** Of the reading, of which z makes up 1. */
    final double variance;

    /** Its coefficient of degree 2. */
    final double curvature;

    Reader(PoissonLogNormal model, int cells) {
        this.model = model;
        SimpleMatrix response = new SimpleMatrix(model.response());
        SimpleMatrix mix = SimpleMatrix.diag(BIAS)
                .scale(Math.min(cells, MOST_CELLS))
                .mult(response)
                .plus(SimpleMatrix.identity(BIAS.length))
                .invert()
                .getColumn(0);
        mix = mix.divide(response.mult(mix).get(0));
        weights = mix.getDDRM().getData();
        variance = mix.dot(response.mult(mix));
        curvature = response.mult(mix).get(1);
    }

    float read(int bin) {
        return (float) Cholesky.dot(weights, model.posteriorMeans(bin), weights.length);
    }
}
