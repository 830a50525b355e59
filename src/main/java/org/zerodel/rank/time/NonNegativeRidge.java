package org.zerodel.rank.time;

import static org.zerodel.regression.Cholesky.dot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Ridge regression with an intercept and no negative coefficient, on standardised predictors. There are a few rows and
 * may be thousands of predictors, so it solves the dual, which has one unknown a for each row: a predictor x gets the
 * coefficient max(0, x·a) / penalty, and at the solution a is the residual.
 */
final class NonNegativeRidge {
    // The grid of penalties is that of glmnet, which SINCERITIES calls.
    private static final int PENALTIES = 100;
    private static final double LARGEST_PENALTY = 1e3;
    private static final double RANGE_IF_WIDE = 1e-2;
    private static final double RANGE_IF_TALL = 1e-4;

    private static final int MOST_STEPS = 50;

    /** A spread below this share of the mean is rounding. */
    private static final double CONSTANT = 1e-9;

    private final int rows;
    private final Standardised[] predictors;
    private final Standardised response;
    private final LinearSolverDense<DMatrixRMaj> solver;
    private final boolean[] active;

    /** The sum of x xᵀ over the active predictors. */
    private final DMatrixRMaj gram;

    private double[] dual;

    private static final class Standardised {
        final double[] values;
        final double mean;

        /** One over the standard deviation; 0 for a constant. */
        final double scale;

        Standardised(double[] all, int leftOut) {
            values = new double[all.length - (leftOut < 0 ? 0 : 1)];
            double sum = 0;
            for (int row = 0; row < values.length; row++) {
                values[row] = all[leftOut < 0 || row < leftOut ? row : row + 1];
                sum += values[row];
            }
            mean = sum / values.length;
            Arrays.setAll(values, row -> values[row] - mean);
            double spread = Math.sqrt(dot(values, values, values.length) / values.length);
            scale = spread > CONSTANT * Math.abs(mean) ? 1 / spread : 0;
            Arrays.setAll(values, row -> values[row] * scale);
        }
    }

    /** @param leftOut a row, or -1 */
    private NonNegativeRidge(double[][] x, double[] y, int leftOut) {
        predictors = Arrays.stream(x).map(all -> new Standardised(all, leftOut)).toArray(Standardised[]::new);
        response = new Standardised(y, leftOut);
        rows = response.values.length;
        solver = LinearSolverFactory_DDRM.chol(rows);
        active = new boolean[x.length];
        gram = new DMatrixRMaj(rows, rows);
        dual = response.values.clone();
        activate(dual);
    }

    /**
     * The coefficients of {@code x[predictor][row]} on the original scale, at the penalty that best predicts each row
     * from the others. NaN if the response is constant.
     */
    static double[] crossValidated(double[][] x, double[] y) {
        NonNegativeRidge whole = new NonNegativeRidge(x, y, -1);
        double strongest = Arrays.stream(whole.predictors)
                .mapToDouble(predictor -> Math.abs(dot(predictor.values, whole.response.values, y.length)) / y.length)
                .max()
                .orElse(0);
        if (strongest == 0) {
            return Arrays.stream(x).mapToDouble(unused -> Double.NaN).toArray();
        }
        double range = y.length < x.length ? RANGE_IF_WIDE : RANGE_IF_TALL;
        double[] penalties = IntStream.range(0, PENALTIES)
                .mapToDouble(i -> LARGEST_PENALTY * strongest * Math.pow(range, i / (PENALTIES - 1.0)))
                .toArray();
        double[] errors = new double[PENALTIES];
        for (int row = 0; row < y.length; row++) {
            NonNegativeRidge rest = new NonNegativeRidge(x, y, row);
            for (int i = 0; i < PENALTIES; i++) {
                double[] coefficients = rest.fit(penalties[i]);
                double error = y[row] - rest.response.mean;
                for (int j = 0; j < x.length; j++) {
                    error -= coefficients[j] * (x[j][row] - rest.predictors[j].mean);
                }
                errors[i] += error * error;
            }
        }
        int best = 0;
        for (int i = 1; i < PENALTIES; i++) {
            best = errors[i] < errors[best] ? i : best;
        }
        return whole.fit(penalties[best]);
    }

    /** Newton's method from the last solution. A step that changes no predictor's side is exact, and the last. */
    private double[] fit(double penaltyPerRow) {
        double penalty = penaltyPerRow * rows;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] from = dual;
            dual = solveOnActive(penalty);
            if (!activate(dual)) {
                break;
            }
            shortenStep(from, penalty);
        }
        double scale = response.scale == 0 ? 0 : 1 / (penalty * response.scale);
        double[] coefficients = new double[predictors.length];
        for (int j = 0; j < coefficients.length; j++) {
            coefficients[j] = active[j] ? dot(predictors[j].values, dual, rows) * predictors[j].scale * scale : 0;
        }
        return coefficients;
    }

    private double[] solveOnActive(double penalty) {
        DMatrixRMaj system = new DMatrixRMaj(rows, rows);
        Arrays.setAll(system.data, at -> gram.data[at] / penalty + (at % (rows + 1) == 0 ? 1 : 0));
        solver.setA(system);
        DMatrixRMaj solution = new DMatrixRMaj(rows, 1);
        solver.solve(new DMatrixRMaj(response.values), solution);
        return solution.data;
    }

    /** Whole steps could go round in a circle. */
    private void shortenStep(double[] from, double penalty) {
        double before = objective(from, penalty);
        for (int halving = 0; halving < MOST_STEPS && objective(dual, penalty) > before; halving++) {
            Arrays.setAll(dual, row -> (dual[row] + from[row]) / 2);
            activate(dual);
        }
    }

    private double objective(double[] at, double penalty) {
        double sum = dot(at, at, rows) - 2 * dot(at, response.values, rows);
        for (Standardised predictor : predictors) {
            double product = Math.max(0, dot(predictor.values, at, rows));
            sum += product * product / penalty;
        }
        return sum;
    }

    /** Makes active the predictors that have a coefficient at this point, and says whether any changed. */
    private boolean activate(double[] at) {
        boolean changed = false;
        for (int j = 0; j < predictors.length; j++) {
            double[] x = predictors[j].values;
            if ((dot(x, at, rows) > 0) != active[j]) {
                active[j] = !active[j];
                changed = true;
                for (int entry = 0; entry < rows * rows; entry++) {
                    gram.data[entry] += (active[j] ? 1 : -1) * x[entry / rows] * x[entry % rows];
                }
            }
        }
        return changed;
    }
}
