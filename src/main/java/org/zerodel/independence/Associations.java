package org.zerodel.independence;

/** What pairs of genes show with no conditioning gene: the cheap evidence that a search starts from. Thread-safe. */
public interface Associations {
    /** The genes worth testing against this one, ascending. If a is among b's, then b is among a's. */
    int[] candidates(int gene);

    /** For any two different genes, candidates or not. */
    Pair between(int a, int b);

    /**
     * @param statistic close to that of the pair's test, which has the last word
     * @param correlation an estimate for the true expression, before dropout
     * @param information how many cells without any dropout would tell as much
     */
    record Pair(double statistic, double correlation, double information) {
        static final Pair UNKNOWN = new Pair(0, 0, 0);
    }
}
