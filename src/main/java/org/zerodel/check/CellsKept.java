package org.zerodel.check;

import org.apache.commons.math3.util.FastMath;

/**
 * The cells that tests keep at one number of conditioning genes.
 *
 * @param tests how many the search ran; if none, the figures are for random sets of the genes that it conditioned on
 * @param low the tenth percentile when the conditioning genes' zeros are deleted
 * @param high the ninetieth percentile
 * @param medianOfAll the median when the zeros of the pair are deleted too
 */
public record CellsKept(int size, long tests, int low, int median, int high, int medianOfAll) {
    /** The partial correlation that a size must be able to detect to count as supported. */
    public static final double MODERATE_CORRELATION = 0.2;

    /** The normal quantiles for a two-sided level of 0.05 and a power of 0.8, added up. */
    private static final double Z_NEEDED = 1.960 + 0.842;

    /** The smallest partial correlation that Fisher's z finds four times in five, at 0.05, on the median cells. */
    public double detectableCorrelation() {
        int freedom = median - size - 3;
        return freedom < 1 ? 1 : Math.tanh(Z_NEEDED / Math.sqrt(freedom));
    }

    /** The cells on which a pair alone shows a moderate correlation four times in five. */
    static double cellsNeeded() {
        return Math.pow(Z_NEEDED / FastMath.atanh(MODERATE_CORRELATION), 2) + 3;
    }

    public boolean supported() {
        return detectableCorrelation() <= MODERATE_CORRELATION;
    }
}
