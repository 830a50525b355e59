package org.zerodel.independence;

/** What pairs of genes show with no conditioning gene: the cheap evidence that a search starts from. Thread-safe. */
public interface Associations {
    /** The name under which the all-pairs screen reports its progress. */
    String SCREENING = "Screening pairs";

    /** The genes worth testing against this one, ascending. If a is among b's, then b is among a's. */
    int[] candidates(int gene);

    /** The candidate most associated with this gene, or -1. */
    int strongest(int gene);

    /** For any two different genes, candidates or not. */
    Pair between(int a, int b);

    /** The share of the gene's non-zero values' variance that is counting noise, which conditioning on it leaves in. */
    default double noise(int gene) {
        return 0;
    }

    /** Whether the correlations are true ones, so that a {@link Forecast} can stand in for a test. */
    boolean forecasts();

    /** How many cells stand behind each pair, zeros included. */
    double cells();

    /**
     * @param statistic close to that of the pair's test, which has the last word
     * @param correlation an estimate for the true expression, before dropout
     * @param variance what dropout, and doubt about its mechanism, add to the variance of that estimate
     */
    record Pair(float statistic, float correlation, float variance) {
        static final Pair UNKNOWN = new Pair(0, 0, 1);
    }
}
