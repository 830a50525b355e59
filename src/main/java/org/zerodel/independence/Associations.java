package org.zerodel.independence;

import org.zerodel.latent.LatentCorrelations;
import org.zerodel.latent.dropout.DropoutModel;

/** What pairs of genes show with no conditioning gene: the cheap evidence that a search starts from. Thread-safe. */
public interface Associations extends LatentCorrelations {
    /** The name under which the all-pairs screen reports its progress. */
    String SCREENING = DropoutModel.SCREENING;

    /** The genes worth testing against this one, ascending. If a is among b's, then b is among a's. */
    int[] candidates(int gene);

    /** The candidate most associated with this gene, or -1. */
    int strongest(int gene);

    /** For any two different genes, candidates or not. */
    @Override
    Pair between(int a, int b);

    /** Whether the correlations are true ones, so that a forecast can stand in for a test. */
    boolean forecasts();

    /**
     * What one pair shows.
     *
     * @param statistic close to that of the pair's test, which has the last word
     * @param correlation an estimate for the true expression, before dropout
     * @param variance what dropout, and doubt about its mechanism, add to the variance of that estimate
     */
    record Pair(float statistic, float correlation, float variance) implements Estimate {
        static final Pair UNKNOWN = new Pair(0, 0, 1);
    }
}
