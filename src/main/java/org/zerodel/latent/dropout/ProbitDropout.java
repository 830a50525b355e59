package org.zerodel.latent.dropout;

import org.zerodel.regression.Gaussian;

/**
 * A working model of one gene's dropout: true expression is normal, and is seen when a second normal variable,
 * correlated with it, passes a threshold. That correlation, the steepness, is 0 for dropout at a fixed rate and 1 for
 * truncation, whatever the rate. No p-value rests on this model.
 */
final class ProbitDropout {
    private static final int TERMS = 12;

    private final double share;
    private final double threshold;
    private final double density;
    private final double separation;
    private final double narrowing;

    /**
     * The model for one gap.
     *
     * @param spread of the non-zero values, as a share of the true expression's
     * @param whole for {@link Mehler}, of the standardised residual that puts zeros the gap below the non-zero values
     * @param indicator likewise, of the standardised non-zero indicator
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Fitted(double steepness, double spread, double[] whole, double[] indicator) {}

    ProbitDropout(double nonZeroShare) {
        share = Math.clamp(nonZeroShare, 1e-9, 1 - 1e-9);
        threshold = Gaussian.quantile(1 - share);
        density = Math.exp(-threshold * threshold / 2) / Math.sqrt(2 * Math.PI);
        separation = density / (share * (1 - share));
        narrowing = density / share * (density / share - threshold);
    }

    /** How many spreads of the non-zero values lie between their mean and that of the values lost. */
    double gap(double steepness) {
        return steepness * separation / Math.sqrt(Math.max(0.02, 1 - steepness * steepness * narrowing));
    }

    /** The reverse of {@link #gap}. It passes 1 for a gap wider than truncation leaves. */
    double steepness(double gap) {
        return gap / Math.sqrt(separation * separation + gap * gap * narrowing);
    }

    Fitted withGap(double gap) {
        double steepness = Math.min(1, steepness(gap));
        double spread = Math.sqrt(1 - steepness * steepness * narrowing);
        double shift = gap * spread - steepness * density / share;
        double[] seen = new double[TERMS + 2];
        seen[0] = share;
        double polynomial = 1;
        double previous = 0;
        for (int k = 1; k < seen.length; k++) {
            seen[k] = Math.pow(steepness, k) * polynomial * density;
            double next = threshold * polynomial - (k - 1) * previous;
            previous = polynomial;
            polynomial = next;
        }
        double[] whole = new double[TERMS];
        double[] indicator = new double[TERMS];
        double length = spread * Math.sqrt(share * (1 + (1 - share) * gap * gap));
        double rootOfFactorial = 1;
        for (int k = 1; k <= TERMS; k++) {
            rootOfFactorial *= Math.sqrt(k);
            whole[k - 1] = (seen[k + 1] + k * seen[k - 1] + shift * seen[k]) / (length * rootOfFactorial);
            indicator[k - 1] = seen[k] / (Math.sqrt(share * (1 - share)) * rootOfFactorial);
        }
        return new Fitted(steepness, spread, whole, indicator);
    }
}
