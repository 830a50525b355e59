package org.zerodel.latent.dropout;

/**
 * The constants of the dropout model that change results. Guards against rounding stay with their code.
 *
 * @param chancePartners the screen is so lenient that about this many unrelated partners of each gene pass it
 * @param mostPartners a pair is kept if it is among this many best of either gene, so a hub keeps all the genes that
 *     rank it high
 * @param pilotGenes enough to show the mechanism that genes share, at a small part of the cost of a full screen
 * @param gapPartners a gap is learnt from this many partners, since the strongest few hold most of the evidence
 * @param beyondChance the z² that such a partner must pass, so that an independent pair cannot tune its own test
 * @param angleError curved relations move a gene's angle by about this much, however many cells there are
 * @param steepestAngle just short of a right angle, at which a gap would be infinite
 * @param leastScatter a few genes can agree by chance, so this over their number is added to the variance of their
 *     angles
 * @param modelError the model may be off by this share of a correlation, however many cells there are
 * @param noiseError and by this share of what the correction for Poisson noise adds
 * @param selectionError under truncation, the estimate from shared cells is off by about this share
 * @param leastSignal a gene noisier than this is corrected only in part, since a small error would otherwise be much
 *     enlarged
 * @param atRandom steeper zeros in counts are low counts, and selecting on a noisy count biases the shared cells
 * @param fewestSharedCells with fewer, their correlation is too far from normal to be weighted by its variance
 * @param leastVariance estimates from different cells need not fit together, and may leave a gene less variance than
 *     this
 * @param mostNoise whole numbers whose Poisson variance would be this many times their own are not counts, but ranks or
 *     categories
 */
record DropoutTuning(
        double chancePartners,
        int mostPartners,
        int pilotGenes,
        int gapPartners,
        double beyondChance,
        double angleError,
        double steepestAngle,
        double leastScatter,
        double modelError,
        double noiseError,
        double selectionError,
        double leastSignal,
        double atRandom,
        int fewestSharedCells,
        double leastVariance,
        double mostNoise) {
    static final DropoutTuning TUNED = new DropoutTuning(
            /* chancePartners= */ 20,
            /* mostPartners= */ 200,
            /* pilotGenes= */ 256,
            /* gapPartners= */ 8,
            /* beyondChance= */ 28,
            /* angleError= */ 0.12,
            /* steepestAngle= */ 1.5,
            /* leastScatter= */ 0.1,
            /* modelError= */ 0.03,
            /* noiseError= */ 0.15,
            /* selectionError= */ 0.15,
            /* leastSignal= */ 0.3,
            /* atRandom= */ 0.2,
            /* fewestSharedCells= */ 30,
            /* leastVariance= */ 0.0005,
            /* mostNoise= */ 1.5);
}
