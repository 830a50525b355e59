package org.zerodel.prepare;

import org.zerodel.matrix.GeneColumn;

/** A gene's mean and variance over all cells, zeros included. */
record Moments(double mean, double variance) {
    static Moments of(GeneColumn column) {
        float[] values = column.nonZeroValues();
        int cells = column.cellCount();
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        double mean = sum / cells;
        double squares = (cells - values.length) * mean * mean;
        for (float value : values) {
            squares += (value - mean) * (value - mean);
        }
        return new Moments(mean, squares / cells);
    }
}
