package org.zerodel.simulate;

/** What is made of the linear Gaussian model's values before dropout. */
public enum Values {
    /** Nothing. */
    GAUSSIAN,
    /** They are standardised and exponentiated. */
    LOGNORMAL,
    /** Poisson counts, whose mean is the lognormal value times the gene's level and the cell's depth. */
    COUNTS
}
