package org.zerodel.simulate;

/**
 * Why a value is read as zero (Dai et al. 2024, Examples 1 to 3). Below, u is the gene's standardised value, taken
 * before any exponentiation, and b is solved so that the gene's expected share of dropouts is its rate.
 */
public enum Mechanism {
    /** No dropout. */
    NONE,
    /** At random. */
    FIXED,
    /** The lowest values. */
    TRUNCATION,
    /** With probability 1 / (1 + exp(2u - b)). */
    LOGISTIC,
    /** With probability 1 / (1 + exp(1.5 Z + 0.5)) of the unscaled value Z, whatever the rate. */
    PAPER_LOGISTIC,
    /** With probability Phi(b - u). */
    PROBIT,
    /** At random, with probability K / (K + the gene's mean level); K is solved for the mean rate over genes. */
    MICHAELIS_MENTEN,
    /** As {@link #LOGISTIC}, with the u of another gene. This breaks the assumption behind deletion. */
    OTHER_GENE,
    /** With probability q, the values under the gene's q-quantile, q being the rate: q squared of the values. */
    BOOLODE;

    public boolean usesRate() {
        return this != NONE && this != PAPER_LOGISTIC;
    }
}
