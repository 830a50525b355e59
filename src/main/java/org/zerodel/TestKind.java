package org.zerodel;

import org.zerodel.independence.DeletionRule;

/** The test of conditional independence that runs on the cells kept. The first is the default. */
public enum TestKind {
    /** A studentised test of residuals, whose p-values hold where dropout bends the relations between genes. */
    CALIBRATED,
    /** Fisher's z of the partial correlation, as in Dai et al. 2024. */
    FISHER_Z,
    /** Tetrad's kernel test, on a seeded sample of the cells kept. */
    KCI;

    /** Only the calibrated test can weigh zeros, so for the others the automatic rule is the paper's. */
    DeletionRule resolve(DeletionRule rule) {
        return rule == DeletionRule.AUTO && this != CALIBRATED ? DeletionRule.CONDITIONING : rule;
    }
}
