package org.zerodel.independence;

/** What a search makes of a test that cannot be run. */
public enum Untestable {
    /** It is no evidence, so the edge stays. */
    KEEP,
    /** It counts as independence, as in Dai et al. 2024. This erases true edges where cells run out. */
    REMOVE;

    public boolean isIndependent(TestResult result, double alpha) {
        return result.testable() ? result.pValue() > alpha : this == REMOVE;
    }
}
