package org.zerodel.search;

import org.zerodel.independence.TestResult;
import org.zerodel.support.IntSets;

/** A pair that showed an association, and what the search has found about it since. One thread changes it at a time. */
final class PairEvidence {
    /** The lower of the two genes. */
    final int a;

    final int b;

    /** The pair's test given no gene. */
    TestResult alone = TestResult.untestable(0);

    /** Of all its tests, the one that spoke least for an edge. */
    TestResult weakest = alone;

    /** The smallest z statistic, by size, that a test and its forecast gave together. */
    double least;

    boolean removed;

    /** The genes that explained the association away, if any did. */
    int[] separator = IntSets.empty();

    PairEvidence(int a, int b, double least) {
        this.a = a;
        this.b = b;
        this.least = least;
    }

    static long key(int a, int b) {
        return ((long) Math.min(a, b) << 32) | Math.max(a, b);
    }

    long key() {
        return key(a, b);
    }
}
