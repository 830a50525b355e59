package org.zerodel;

/** What a value in the matrix is taken to be. The first is the default. */
public enum Model {
    /** {@link #COUNTS} where counts are found and no other option asks for the dropout model. */
    AUTO,
    /** A count is a noisy reading of true expression, at its cell's depth. */
    COUNTS,
    /** A non-zero value is the true value, and a zero may be a dropout (Dai et al. 2024). */
    DROPOUT
}
