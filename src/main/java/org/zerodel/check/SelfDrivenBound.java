package org.zerodel.check;

import org.apache.commons.math3.special.Erf;

/**
 * How much more clearly a gene's zeros can show a link than its non-zero values do, if the gene alone drives its
 * dropout. A partner that shifts the gene then moves both, and a hard threshold favours the zeros most. So the bound is
 * the ratio of the two z statistics under truncation of a normal variable, or for Poisson counts if that is larger.
 */
final class SelfDrivenBound {
    /** For skewed values, whose linear trend understates a link, and shapes that neither model has. */
    private static final double MARGIN = 1.15;

    private SelfDrivenBound() {}

    static double ratio(double zeroShare) {
        double zeros = Math.clamp(zeroShare, 1e-4, 1 - 1e-4);
        double cut = Math.sqrt(2) * Erf.erfInv(2 * zeros - 1);
        double lift = Math.exp(-cut * cut / 2) / Math.sqrt(2 * Math.PI) / (1 - zeros);
        double normal = lift / Math.sqrt(1 + cut * lift - lift * lift);
        double mean = -Math.log(zeros);
        double nonZeroMean = mean / (1 - zeros);
        double poisson = (nonZeroMean - mean) / Math.sqrt(nonZeroMean * (1 + mean - nonZeroMean));
        return MARGIN * Math.max(normal, poisson) / Math.sqrt(zeros);
    }

    /** By how many standard errors the zeros' statistic passes the most that the values' statistic allows. */
    static double excess(double ofZeros, double ofValues, double ratio) {
        return (Math.abs(ofZeros) - ratio * Math.abs(ofValues)) / Math.hypot(1, ratio);
    }
}
