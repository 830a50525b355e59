package org.zerodel.independence;

/**
 * The constants of the count model's test and score that change results.
 *
 * @param misfit the relative error of what conditioning genes explain, since a reading's curve in true expression is
 *     only nearly a parabola
 * @param leastOwnShare no gene is taken to be explained beyond this share of its true variance, which noise would
 *     otherwise take to zero or below
 * @param fewestCells as for Fisher's z, a test needs this many degrees of freedom
 * @param ridge the score raises a true variance by this times the reading's variance over √n. The eigenvalues of a
 *     small block err by about that, and a greedy search would seek out those that err towards zero
 * @param leastCorrelation the score treats a partial correlation as uncertain by this much, however many cells there
 *     are, since no real gene is linear and log-normal
 * @param costShare of ln n, for each unit of the penalty discount. Tetrad's default of 2 allows for misfit, which the
 *     score already does
 * @param screening a pair with a smaller z on its own is no candidate for FGES
 * @param mostPartners a pair is a candidate if it is among this many best of either gene, so a hub keeps its targets
 */
record CountTestTuning(
        double misfit,
        double leastOwnShare,
        int fewestCells,
        double ridge,
        double leastCorrelation,
        double costShare,
        double screening,
        int mostPartners) {
    static final CountTestTuning TUNED = new CountTestTuning(
            /* misfit= */ 0.05,
            /* leastOwnShare= */ 0.05,
            /* fewestCells= */ 4,
            /* ridge= */ 2,
            /* leastCorrelation= */ 0.015,
            /* costShare= */ 0.5,
            /* screening= */ 2,
            /* mostPartners= */ 200);
}
