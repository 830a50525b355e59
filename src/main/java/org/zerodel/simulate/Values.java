package org.zerodel.simulate;

/** The kind of values before dropout. All but the last are made from the linear Gaussian model's. */
public enum Values {
    /** Nothing. */
    GAUSSIAN,
    /** They are standardised and exponentiated. */
    LOGNORMAL,
    /** Poisson counts, whose mean is the lognormal value times the gene's level and the cell's depth. */
    COUNTS,
    /** Counts like those of a droplet experiment, by a {@link UmiRecipe}. */
    UMI
}
