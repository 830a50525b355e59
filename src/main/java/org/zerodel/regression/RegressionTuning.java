package org.zerodel.regression;

/**
 * The constants that shape the regressions of the calibrated test and the dropout model.
 *
 * @param cellsPerColumn optional columns are added while each keeps this many cells, so that they do not fit noise
 * @param nonZeroCellsPerColumn likewise among one gene's non-zero cells, which are fewer
 * @param mostProducts all pairwise products of six variables; their number grows too fast beyond
 * @param mostKnots bounds a regression's cost, which grows with the square of its columns
 * @param rootCellsPerKnot more cells show a smaller misfit, so the knots grow as their cube root over this
 * @param knotSpan knots lie within this many standard deviations, which hold nearly all the cells
 * @param skewed a normal variable with its lowest 95% cut off has skewness 1.6, and is best left on its own scale
 * @param heavyKurtosis beyond this a few cells would decide a regression, so values become normal scores
 */
record RegressionTuning(
        int cellsPerColumn,
        int nonZeroCellsPerColumn,
        int mostProducts,
        int mostKnots,
        double rootCellsPerKnot,
        double knotSpan,
        double skewed,
        double heavyKurtosis) {
    static final RegressionTuning TUNED = new RegressionTuning(
            /* cellsPerColumn= */ 12,
            /* nonZeroCellsPerColumn= */ 6,
            /* mostProducts= */ 15,
            /* mostKnots= */ 8,
            /* rootCellsPerKnot= */ 2.6,
            /* knotSpan= */ 4.2,
            /* skewed= */ 1.7,
            /* heavyKurtosis= */ 15);
}
