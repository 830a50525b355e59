package org.zerodel.matrix;

import java.util.Arrays;

/** What the count model reads: the raw counts of the chosen genes, and how deeply each cell was sequenced. Immutable. */
public final class Counts {
    private final ExpressionMatrix matrix;
    private final double[] totals;
    private final boolean showsDepth;
    private final Covariates covariates;

    public Counts(ExpressionMatrix matrix, double[] totals, boolean showsDepth, Covariates covariates) {
        if (totals.length != matrix.cellCount()) {
            throw new IllegalArgumentException("Expected " + matrix.cellCount() + " totals, got " + totals.length);
        }
        this.matrix = matrix;
        this.totals = totals.clone();
        this.showsDepth = showsDepth;
        this.covariates = covariates;
    }

    public ExpressionMatrix matrix() {
        return matrix;
    }

    /** Each cell's total over all genes of the file, in a new array. It can be 0 only if not {@link #showsDepth}. */
    public double[] totals() {
        return totals.clone();
    }

    /** Whether the file had enough genes for a cell's total to be its depth, rather than its biology. */
    public boolean showsDepth() {
        return showsDepth;
    }

    /** Each cell's total over the genes that were not chosen, in a new array. It takes a pass over the matrix. */
    public double[] others() {
        double[] chosen = matrix.cellTotals();
        double[] others = new double[totals.length];
        Arrays.setAll(others, cell -> totals[cell] - chosen[cell]);
        return others;
    }

    /** Those that the user declared. Depth is not among them. */
    public Covariates covariates() {
        return covariates;
    }

    /** These cells, in this order; see {@link ExpressionMatrix#selectCells}. */
    public Counts selectCells(int... chosen) {
        return new Counts(
                matrix.selectCells(chosen),
                Arrays.stream(chosen).mapToDouble(cell -> totals[cell]).toArray(),
                showsDepth,
                covariates.selectCells(chosen));
    }
}
