package org.zerodel.rank;

/**
 * The constants of the ranking of all pairs.
 *
 * @param axes how many axes of variation a gene is placed on; real data gains nothing from more
 * @param axisGenes the axes are found among this many genes, those seen in most cells, which bounds the matrix
 * @param halfWeight an axis counts half at this variance plus half of the largest that chance gives
 * @param repression a pair that varies in opposite ways counts this share of one that varies alike, since most known
 *     regulation is activation
 * @param partners how many of a gene's closest genes stand for it: about the size of a regulon
 * @param partnerWeight of shared partners against the pair's own likeness, since a regulator's partners read its activity
 *     better than its own RNA does
 * @param evenTrust the search's evidence counts as much as likeness at this many cells for each gene of the broadest
 *     axis. With fewer, it cannot tell which of the genes that vary together is the parent
 * @param mostTrust beyond this, the order no longer changes, and scores of pairs without an edge would round to 0
 * @param driverTargets how many of a programme's genes a candidate driver is given: pySCENIC's cut for one regulator
 */
record RankingTuning(
        int axes,
        int axisGenes,
        double halfWeight,
        double repression,
        int partners,
        double partnerWeight,
        double evenTrust,
        double mostTrust,
        int driverTargets) {
    static final RankingTuning TUNED = new RankingTuning(
            /* axes= */ 40,
            /* axisGenes= */ 2000,
            /* halfWeight= */ 3,
            /* repression= */ 0.5,
            /* partners= */ 100,
            /* partnerWeight= */ 2,
            /* evenTrust= */ 12,
            /* mostTrust= */ 100,
            /* driverTargets= */ 50);
}
