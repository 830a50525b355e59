package org.zerodel;

/** The test of conditional independence that runs on the cells kept. The first is the default. */
public enum TestKind {
    /** Fisher's z of the partial correlation, as in Dai et al. 2024. */
    FISHER_Z,
    /** Tetrad's kernel test, on a seeded sample of the cells kept. */
    KCI
}
