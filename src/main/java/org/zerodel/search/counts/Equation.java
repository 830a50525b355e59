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

    /** Adds what it says of the core to the core's precision. */
    void addTo(double[][] precision) {
        for (int i = 0; i < slots.length; i++) {
            for (int k = 0; k < slots.length; k++) {
                precision[slots[i]][slots[k]] += weights[i] * weights[k] / variance;
            }
        }
    }

    boolean hasReading() {
        return gene != NO_READING;
    }
}
