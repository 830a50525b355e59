package org.zerodel.search.counts;

import java.util.List;

/**
 * The constants of the count model's search that change results. Resolutions of grids stay with their code.
 *
 * @param effectSpread of standardised effects, until the edges found say otherwise; nine in ten are then under 0.75
 * @param misfit the error of an effect that no number of cells removes, since no real gene is linear and log-normal
 * @param varianceMisfit likewise for the relative error of a gene's true variance
 * @param leastOwnShare no gene is wholly explained by its parents, which would make the posterior singular
 * @param ownShareKept a regulator keeps this share of the own variance that its counts show, whatever its targets say;
 *     otherwise it can shrink to a mere sum of its parents, and take their targets
 * @param narrowest a hidden cause of fewer genes is not called a programme
 * @param broad from this many targets on, the share of modules that a gene drives is learnt apart, since a hidden cause
 *     is likelier to be broad than a regulator is
 * @param uneven and apart again for those whose effects vary in size by more than this, halfway to effects that are
 *     normal around 0: a hidden cause grazes many genes, where a regulator has targets
 * @param faceValue the prior chance that two or three linked genes have no hidden cause, which is assumed, not learnt
 * @param lookalike the chance that a hidden cause has a marker that passes for its driver however many cells there are
 * @param readingDoubt prior odds fall by a factor of e for each such share of a driver's variance that its targets do
 *     not follow
 * @param dismissal a gene loses its module to a programme at this chance of a hidden cause. A gene wins one at even
 *     odds, and the gap keeps a module from changing hands every round
 * @param broadTrust a broad module is reported as a gene's edges only at these odds, 3 to 1, since they are all right or
 *     all wrong; short of that it is a programme, with the gene as a candidate
 * @param takeover a target takes its parent's module if it is this many times as likely to drive it
 * @param arrowEvidence an arrow needs these log odds, 20 to 1, over its reverse
 * @param clearPartner a pair with this z² is chance once in 5,000, so a gene's clear partners are mostly real
 * @param gates in the first rounds only genes this central may gain targets, so that a hub is found before its
 *     best-read target can stand in for it
 * @param orderMisfit how far a network in the wrong order is taken to miss a covariance; a pair's own estimate counts
 *     in the search for the order as far as it is more precise
 * @param fewestCandidates this many genes are weighed as parents even if none stands out, so that an edge meets rivals
 * @param mostCandidates bounds the matrix that each round inverts
 * @param mostRounds real data never settles wholly, and later rounds only swap doubtful edges
 * @param roundsWithoutTurns where all genes must choose their parents at once, the network is at its best after this
 *     many, and with thousands of regulators it drifts in later ones
 * @param settled the search ends when a round changes less than this share of the edges
 * @param nearMisses for each regulator
 * @param knockoutMisfit the relative error of a response that slopes predict, since a knockout goes far beyond the range
 *     that they were fitted in
 * @param knockoutSurprise the chance that a knockout does what the fit cannot foresee: that a true target responds in
 *     some other way or not at all, or that a programme lies downstream of it
 * @param undamped a programme that moves by this share of a knockout's full effect is acted on directly. One strong edge
 *     on the way would leave two thirds
 */
record CountTuning(
        double effectSpread,
        double misfit,
        double varianceMisfit,
        double leastOwnShare,
        double ownShareKept,
        int narrowest,
        int broad,
        double uneven,
        double faceValue,
        double lookalike,
        double readingDoubt,
        double dismissal,
        double broadTrust,
        double takeover,
        double arrowEvidence,
        double clearPartner,
        List<Double> gates,
        double orderMisfit,
        int fewestCandidates,
        int mostCandidates,
        int mostRounds,
        int roundsWithoutTurns,
        double settled,
        int nearMisses,
        double knockoutMisfit,
        double knockoutSurprise,
        double undamped) {
    static final CountTuning TUNED = new CountTuning(
            /* effectSpread= */ 0.45,
            /* misfit= */ 0.01,
            /* varianceMisfit= */ 0.05,
            /* leastOwnShare= */ 0.05,
            /* ownShareKept= */ 0.4,
            /* narrowest= */ 8,
            /* broad= */ 25,
            /* uneven= */ 0.5,
            /* faceValue= */ 0.99,
            /* lookalike= */ 0.1,
            /* readingDoubt= */ 0.1,
            /* dismissal= */ 0.7,
            /* broadTrust= */ 0.75,
            /* takeover= */ 1.5,
            /* arrowEvidence= */ 3,
            /* clearPartner= */ 14,
            /* gates= */ List.of(0.6, 0.5, 0.4, 0.3),
            /* orderMisfit= */ 0.1,
            /* fewestCandidates= */ 400,
            /* mostCandidates= */ 2500,
            /* mostRounds= */ 16,
            /* roundsWithoutTurns= */ 8,
            /* settled= */ 0.04,
            /* nearMisses= */ 30,
            /* knockoutMisfit= */ 0.3,
            /* knockoutSurprise= */ 0.02,
            /* undamped= */ 0.75);
}
