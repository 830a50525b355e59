package org.zerodel.io.counts;

/** What a normalisation does to a count once it has multiplied it by the cell's unit. */
enum Scale {
    LOG("log(1 + x)", 1),
    LOG2("log2(1 + x)", Math.log(2)),
    LOG10("log10(1 + x)", Math.log(10)),
    LINEAR("linear", 0);

    /** In single precision, 1 + x is rounded this coarsely before its logarithm is taken. */
    private static final double ROUNDING_OF_ONE = Math.ulp(1f);

    private final String label;
    private final double logOfBase;

    Scale(String label, double logOfBase) {
        this.label = label;
        this.logOfBase = logOfBase;
    }

    String label() {
        return label;
    }

    /** The count times the unit. */
    double undo(double value) {
        return this == LINEAR ? value : Math.exp(value * logOfBase) - 1;
    }

    /** How far from the truth a result of {@link #undo} may be, if the value was off by {@code error}. */
    double slack(double undone, double error) {
        double step = error * logOfBase;
        // The factor bounds exp(step) - 1 from above for any step under 1.
        return this == LINEAR ? error : (1 + undone) * (step * (1 + step) + ROUNDING_OF_ONE);
    }
}
