package org.zerodel.independence;

import java.util.Arrays;
import org.zerodel.independence.Associations.Pair;

/**
 * What the correlations of pairs predict for a test of two genes given others. A pair loses cells to two genes' zeros
 * only, so a forecast stays sharp where deletion starves the test. Unlike the test, it assumes linear relations.
 *
 * @param statistic the partial correlation over its standard error
 * @param information one over the squared standard error, comparable to {@link TestResult#information}
 * @param leak the partial correlation that a test may find only because the conditioning genes are noisy counts
 * @param closeness the weakest partial correlation of a conditioning gene with either of the two, given the rest
 */
public record Forecast(double statistic, double correlation, double information, double leak, double closeness) {
    private static final Forecast NONE = new Forecast(0, 0, 0, 0, 0);

    /** Estimates from different cells need not fit together, and may leave a gene less variance than this. */
    private static final double LEAST_VARIANCE = 0.0005;

    /** A test with this much information sees a partial correlation of 0.1. */
    private static final double POWERFUL = 1000;

    public static Forecast of(Associations pairs, int x, int y, int... given) {
        int size = given.length;
        int[] genes = Arrays.copyOf(given, size + 2);
        genes[size] = Math.min(x, y);
        genes[size + 1] = Math.max(x, y);
        Pair[][] lower = new Pair[size + 2][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new Pair[i];
            for (int j = 0; j < i; j++) {
                lower[i][j] = pairs.between(genes[i], genes[j]);
            }
        }
        return of(lower, Arrays.stream(given).mapToDouble(pairs::noise).toArray(), pairs.cells());
    }

    /** From the lower triangle of the conditioning genes, then x, then y. */
    private static Forecast of(Pair[][] pairs, double[] noise, double cells) {
        int x = pairs.length - 2;
        int y = x + 1;
        double[][] swept = new double[pairs.length][pairs.length];
        for (int i = 0; i <= y; i++) {
            swept[i][i] = 1;
            for (int j = 0; j < i; j++) {
                swept[i][j] = pairs[i][j].correlation();
                swept[j][i] = swept[i][j];
            }
        }
        for (int k = 0; k < x; k++) {
            if (swept[k][k] < LEAST_VARIANCE) {
                return NONE;
            }
            sweep(swept, k);
        }
        swept[x][x] = Math.max(LEAST_VARIANCE, swept[x][x]);
        swept[y][y] = Math.max(LEAST_VARIANCE, swept[y][y]);
        double scale = swept[x][x] * swept[y][y];
        double r = Math.clamp(swept[x][y] / Math.sqrt(scale), -0.99, 0.99);
        double variance = 1 / cells + addedVariance(pairs, swept[x], swept[y]) / scale;
        double leak = 0;
        for (int k = 0; k < x; k++) {
            leak += Math.abs(swept[x][k] * swept[y][k]) * noise[k] / Math.sqrt(scale);
        }
        swept[x][y] = r * Math.sqrt(scale);
        swept[y][x] = swept[x][y];
        sweep(swept, x);
        sweep(swept, y);
        double closeness = 1;
        for (int k = 0; k < x; k++) {
            closeness = Math.min(closeness, Math.min(partial(swept, k, x), partial(swept, k, y)));
        }
        return new Forecast(r / Math.sqrt(variance), r, 1 / variance, leak, closeness);
    }

    /** The delta method, taking the pairs' added errors as independent. */
    private static double addedVariance(Pair[][] pairs, double[] slopesOfX, double[] slopesOfY) {
        int x = pairs.length - 2;
        double variance = pairs[x + 1][x].variance();
        for (int i = 0; i < x; i++) {
            variance += slopesOfY[i] * slopesOfY[i] * pairs[x][i].variance()
                    + slopesOfX[i] * slopesOfX[i] * pairs[x + 1][i].variance();
            for (int j = 0; j < i; j++) {
                double weight = slopesOfX[i] * slopesOfY[j] + slopesOfX[j] * slopesOfY[i];
                variance += weight * weight * pairs[i][j].variance();
            }
        }
        return variance;
    }

    private static double partial(double[][] negatedInverse, int a, int b) {
        return Math.abs(negatedInverse[a][b]) / Math.sqrt(negatedInverse[a][a] * negatedInverse[b][b]);
    }

    /** The symmetric sweep: regresses every other variable on the k-th. */
    private static void sweep(double[][] matrix, int k) {
        double[] pivotRow = matrix[k];
        double pivot = pivotRow[k];
        for (int i = 0; i < matrix.length; i++) {
            if (i != k) {
                double slope = matrix[i][k] / pivot;
                for (int j = 0; j < matrix.length; j++) {
                    matrix[i][j] -= slope * pivotRow[j];
                }
                matrix[i][k] = slope;
            }
        }
        for (int j = 0; j < matrix.length; j++) {
            pivotRow[j] /= pivot;
        }
        pivotRow[k] = -1 / pivot;
    }

    /**
     * Whether each conditioning gene is tied to both genes more closely than they are to each other. A smallest
     * separating set always is, and a mere child of one of the two is not.
     *
     * @param testInformation where a test knows more than the forecast, the forecast gets the benefit of its doubt
     */
    public boolean weakestLink(double testInformation) {
        double doubt = testInformation < POWERFUL ? 0 : Math.sqrt(Math.max(0, 1 / information - leak * leak - 1 / testInformation));
        return closeness + DOUBT * doubt > Math.abs(correlation);
    }
    static final double DOUBT = Tune.of("doubt", 2);

    /** Whether it knows enough to decide a query that cannot be tested. */
    public boolean informative() {
        return information >= 30;
    }

    /** The z statistic of both sources: the test's where it knows more or finds more, otherwise this one. */
    public double with(TestResult test) {
        if (!test.testable()) {
            return statistic;
        }
        double tested = test.statistic() * Math.sqrt(worth(test));
        boolean decides = test.information() * worth(test) >= information || Math.abs(tested) > Math.abs(statistic);
        return decides ? tested : statistic;
    }

    /** The share of a test's information that is left once the leak counts as an error. */
    public double worth(TestResult test) {
        return leak == 0 ? 1 : 1 / (1 + leak * leak * test.information());
    }
}
