package org.zerodel.independence;

import org.zerodel.latent.counts.TrueCovariance;

/**
 * The true covariance without the bend that curved readings give it. Two readings with curvatures a and b have the
 * covariance r + ab·r² where true expression has r. That matters to strong pairs, so a chain's ends would otherwise
 * look related given its middle.
 */
record StraightCovariance(TrueCovariance bent) {
    /** The parabola flattens for negative r, where undoing it would magnify noise without bound. */
    private static final double LEAST_SLOPE = 0.6;

    double between(int a, int b) {
        double seen = bent.covariance(a, b);
        if (a == b) {
            return seen;
        }
        double squaredSlope = 1 + 4 * bent.curvature(a) * bent.curvature(b) * seen;
        return 2 * seen / (1 + Math.sqrt(Math.max(squaredSlope, LEAST_SLOPE * LEAST_SLOPE)));
    }
}
