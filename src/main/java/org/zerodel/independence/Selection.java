package org.zerodel.independence;

/**
 * A working model of one gene's dropout: true expression is normal, and is seen when a second normal variable,
 * correlated with it, passes a threshold. That correlation, the steepness, is 0 for dropout at a fixed rate and 1 for
 * truncation, whatever the rate. No p-value rests on this model.
 */
final class Selection {
    private static final int TERMS = 12;

    private final double share;
    private final double threshold;
    private final double density;
    private final double separation;
    private final double narrowing;

    Selection(double nonZeroShare) {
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

    /**
     * The Hermite coefficients, from the first on, of the standardised profile that puts zeros {@code gap} spreads
     * below the non-zero values. Two profiles correlate as the sum of c[k] c'[k] ρ^(k+1) (Mehler's formula).
     */
    double[] hermite(double gap) {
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
        double[] coefficients = new double[TERMS];
        double scale = spread * Math.sqrt(share * (1 + (1 - share) * gap * gap));
        for (int k = 1; k <= TERMS; k++) {
            scale *= Math.sqrt(k);
            coefficients[k - 1] = (seen[k + 1] + k * seen[k - 1] + shift * seen[k]) / scale;
        }
        return coefficients;
    }
}
