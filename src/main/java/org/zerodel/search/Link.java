package org.zerodel.search;

import org.zerodel.independence.TestResult;
import org.zerodel.support.IntSets;

/** A pair that showed an association, and what the search has found about it since. One thread changes it at a time. */
final class Link {
    /** The lower of the two genes. */
    final int a;

    final int b;

    /** The test that spoke least for an edge. */
    TestResult weakest = TestResult.untestable(0);

    /** The least evidence seen for an edge, as the size of a z statistic. */
    double evidence;

    boolean removed;

    /** The genes that explained the association away, if it was removed. */
    int[] separator = IntSets.empty();

    Link(int a, int b, double evidence) {
        this.a = a;
        this.b = b;
        this.evidence = evidence;
    }

    static long key(int a, int b) {
        return ((long) Math.min(a, b) << 32) | Math.max(a, b);
    }

    long key() {
        return key(a, b);
    }
}
