package org.zerodel.independence;

import org.zerodel.regression.Gaussian;

/**
 * The outcome of one test.
 *
 * @param statistic standard normal under independence, and signed as the association is; NaN if untestable
 * @param correlation the partial correlation on the cells kept, or for other tests the one that gives this statistic
 * @param cells how many cells the test kept
 * @param information how many cells without any dropout would tell as much as those kept
 */
public record TestResult(double statistic, double correlation, int cells, double information) {
    public TestResult(double statistic, double correlation, int cells) {
        this(statistic, correlation, cells, Double.isNaN(statistic) ? 0 : cells);
    }

    TestResult withInformation(double information) {
        return new TestResult(statistic, correlation, cells, information);
    }

    /** Too few cells were left, or one of the two genes has no variation left in them. */
    public static TestResult untestable(int cells) {
        return new TestResult(Double.NaN, Double.NaN, cells);
    }

    public static TestResult ofStatistic(double statistic, int cells) {
        return new TestResult(statistic, Math.tanh(statistic / Math.sqrt(Math.max(1, cells - 3))), cells);
    }

    /** For a test that gives only a p-value and, by its sign, a direction. */
    public static TestResult ofPValue(double pValue, double direction, int cells) {
        return ofStatistic(Math.copySign(Gaussian.zOf(pValue), direction), cells);
    }

    public boolean testable() {
        return !Double.isNaN(statistic);
    }

    /** Two-sided; NaN if untestable. */
    public double pValue() {
        return testable() ? Gaussian.pValue(statistic) : Double.NaN;
    }
}
