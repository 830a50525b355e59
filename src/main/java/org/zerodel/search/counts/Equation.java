package org.zerodel.search.counts;

/**
 * One equation of the model, as its error: a gene's reading, or 0, less a weighted sum over the core.
 *
 * @param gene whose reading it starts from, or {@link #NO_READING}
 * @param variance of the error
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Equation(int gene, int[] slots, double[] weights, double variance) {
    static final int NO_READING = -1;

    boolean hasReading() {
        return gene != NO_READING;
    }
}
