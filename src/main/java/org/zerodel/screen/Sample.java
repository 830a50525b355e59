package org.zerodel.screen;

/** One gene's values in some cells, each with a weight that is inverse to its variance. */
final class Sample {
    /** The cells' worth of the controls' variance that steadies a small group's own, which may even be zero. */
    private static final int PRIOR_CELLS = 10;

    final int size;
    final double weight;
    final double mean;

    private final double[] values;
    private final double[] weights;
    private final double scatter;

    Sample(double[] values, double[] weights) {
        this.values = values;
        this.weights = weights;
        size = values.length;
        double total = 0;
        double sum = 0;
        for (int i = 0; i < size; i++) {
            total += weights[i];
            sum += weights[i] * values[i];
        }
        weight = total;
        mean = sum / total;
        double squares = 0;
        for (int i = 0; i < size; i++) {
            squares += weights[i] * (values[i] - mean) * (values[i] - mean);
        }
        scatter = squares;
    }

    /** The i-th cell's distance from a centre, scaled so that all cells' have the same variance. */
    double residual(int i, double centre) {
        return Math.sqrt(weights[i]) * (values[i] - centre);
    }

    /** That of a cell of weight 1, drawn towards a prior one as far as the cells are few. */
    double variance(double prior) {
        return (scatter + PRIOR_CELLS * prior) / (size - 1 + PRIOR_CELLS);
    }

    /** The weight of so many cells like these. */
    double weightOf(double cells) {
        return cells * weight / size;
    }
}
