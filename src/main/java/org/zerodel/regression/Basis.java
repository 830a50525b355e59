package org.zerodel.regression;

import static org.zerodel.kernel.Kernels.ACTIVE;
import static org.zerodel.regression.RegressionTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.zerodel.kernel.Floats;

/**
 * The regressors that stand for a conditioning set on the cells kept: an intercept, each variable, hinges of each, and
 * pairwise products, in that order and as many as the cells can carry.
 */
public final class Basis {
    /** A float Gram matrix cannot tell a smaller remainder from rounding. */
    static final double COLLINEAR = 3e-5;

    final int cells;
    public final float[][] columns;
    public final Cholesky factor;

    /** How many leading columns are the intercept and the variables themselves. */
    final int linear;

    final double[][] gram;
    private final Cholesky linearFactor;

    /** Takes the arrays over. */
    public Basis(int cells, List<float[]> numeric, List<float[]> indicators) {
        this.cells = cells;
        float[] intercept = new float[cells];
        Arrays.fill(intercept, 1);
        List<float[]> chosen = new ArrayList<>();
        chosen.add(intercept);
        numeric.forEach(values -> chosen.add(MeanAndSpread.standardised(values)));
        indicators.forEach(values -> chosen.add(MeanAndSpread.standardised(values)));
        linear = chosen.size();

        // With several variables, the hinges of each gene's own index (see withIndexOf) do most of the bending.
        int room = cells / TUNED.cellsPerColumn() - linear - (linear > 2 ? knots(cells) : 0);
        int knots = Math.min(numeric.size() == 1 ? knots(cells) : 2, room / Math.max(1, numeric.size()));
        numeric.forEach(values -> chosen.addAll(hinges(values, knots, knot -> new float[cells])));
        int products = (linear - 1) * (linear - 2) / 2;
        if (products <= Math.min(TUNED.mostProducts(), room - knots * numeric.size())) {
            for (int i = 1; i < linear; i++) {
                for (int j = 1; j < i; j++) {
                    chosen.add(Floats.product(chosen.get(i), chosen.get(j)));
                }
            }
        }
        columns = chosen.toArray(float[][]::new);
        gram = ACTIVE.gram(columns);
        factor = new Cholesky(gram, columns.length, COLLINEAR);
        linearFactor = new Cholesky(gram, linear, COLLINEAR);
    }

    private Basis(Basis shared, List<float[]> added) {
        cells = shared.cells;
        linear = shared.linear;
        linearFactor = shared.linearFactor;
        columns = Arrays.copyOf(shared.columns, shared.columns.length + added.size());
        System.arraycopy(added.toArray(float[][]::new), 0, columns, shared.columns.length, added.size());
        gram = ACTIVE.gramFrom(shared.columns.length, columns);
        System.arraycopy(shared.gram, 0, gram, 0, shared.gram.length);
        factor = new Cholesky(gram, columns.length, COLLINEAR);
    }

    /** Whether {@link #withIndexOf} has anything to add. */
    public boolean wantsIndex() {
        return linear > 2 && cells / TUNED.cellsPerColumn() > columns.length;
    }

    /**
     * This basis with hinges of one gene's linear prediction. The chance of a dropout is a steep function of that one
     * direction, which hinges along the axes follow poorly. It overwrites the target.
     */
    public Basis withIndexOf(float[] target, Scratch scratch) {
        double[] slopes = linearFactor.solve(ACTIVE.dots(target, columns, linear));
        Arrays.fill(target, 0);
        float[] index = MeanAndSpread.standardised(Floats.addCombination(target, 1, slopes, columns));
        return new Basis(
                this,
                hinges(index, Math.min(knots(cells), cells / TUNED.cellsPerColumn() - columns.length), scratch::hinge));
    }

    private static int knots(int cells) {
        return Math.min(TUNED.mostKnots(), (int) (Math.cbrt(cells) / TUNED.rootCellsPerKnot()));
    }

    private static List<float[]> hinges(float[] standardised, int count, IntFunction<float[]> room) {
        List<float[]> hinges = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double knot = (k - (count - 1) / 2.0) * TUNED.knotSpan() / (count + 1.5);
            // Each hinge opens toward the nearer tail, which keeps the columns far from collinear.
            hinges.add(Floats.hinge(standardised, knot, knot < 0 ? -1 : 1, room.apply(k)));
        }
        return hinges;
    }
}
