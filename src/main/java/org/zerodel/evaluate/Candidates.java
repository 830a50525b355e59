package org.zerodel.evaluate;

/** Which ordered pairs of genes are scored. A list of regulators narrows either choice to pairs that start at one. */
public enum Candidates {
    /** Every pair of genes searched. Right for a complete truth, such as a simulation's. */
    ALL,
    /**
     * From a source in the reference to any gene in it, as BEELINE scores real data. Right for a database, which says
     * nothing about the regulators that nobody has studied.
     */
    REFERENCE
}
