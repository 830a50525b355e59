package org.zerodel.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.zerodel.kernel.Floats;
import org.zerodel.kernel.Kernels;

/** Per-cell numbers that enter every test's regression, such as depth and batch. Their zeros delete no cell. */
public final class Covariates {
    public static final Covariates NONE = new Covariates(List.of(), List.of(), List.of(), null);

    /** A covariate with less of its variance left than this repeats earlier ones. */
    private static final double COLLINEAR = 1e-7;

    private final List<String> names;
    private final List<float[]> numeric;
    private final List<float[]> indicators;
    private final float @Nullable [] countScales;

    private Covariates(
            List<String> names, List<float[]> numeric, List<float[]> indicators, float @Nullable [] countScales) {
        this.countScales = countScales;
        this.names = List.copyOf(names);
        this.numeric = List.copyOf(numeric);
        this.indicators = List.copyOf(indicators);
    }

    /** Adds a quantity with one finite value for each cell. */
    public Covariates withNumeric(String name, float[] values) {
        return new Covariates(
                plus(names, List.of(name)), plus(numeric, List.of(values.clone())), indicators, countScales);
    }

    /** Adds a grouping with one label for each cell: an indicator for every label but the first in sorted order. */
    public Covariates withCategorical(String name, List<String> labels) {
        List<float[]> added = new ArrayList<>();
        new TreeSet<>(labels).stream().skip(1).forEach(level -> {
            float[] indicator = new float[labels.size()];
            for (int cell = 0; cell < indicator.length; cell++) {
                indicator[cell] = labels.get(cell).equals(level) ? 1 : 0;
            }
            added.add(indicator);
        });
        return new Covariates(plus(names, List.of(name)), numeric, plus(indicators, added), countScales);
    }

    /** These and then the others, with the count scales of these. */
    public Covariates and(Covariates others) {
        return new Covariates(
                plus(names, others.names),
                plus(numeric, others.numeric),
                plus(indicators, others.indicators),
                countScales);
    }

    /** Records that the matrix holds log(1 + count × the cell's scale), which tells how noisy each value is. */
    public Covariates withCountScales(double[] scales) {
        float[] narrow = new float[scales.length];
        for (int cell = 0; cell < narrow.length; cell++) {
            narrow[cell] = (float) scales[cell];
        }
        return new Covariates(names, numeric, indicators, narrow);
    }

    public Optional<float[]> countScales() {
        return Optional.ofNullable(countScales).map(float[]::clone);
    }

    public List<String> names() {
        return names;
    }

    /** The numeric covariates in the given cells. */
    public List<float[]> numericIn(CellSet cells) {
        return numeric.stream().map(cells::select).toList();
    }

    /** The categorical covariates' 0/1 columns in the given cells. */
    public List<float[]> indicatorsIn(CellSet cells) {
        return indicators.stream().map(cells::select).toList();
    }

    /** Orthonormal columns that span a constant and these covariates, each cell's row times its weight. */
    public float[][] basis(int cells, IntToDoubleFunction weight) {
        List<IntToDoubleFunction> columns = new ArrayList<>(List.of(cell -> 1));
        for (float[] values : plus(numeric, indicators)) {
            // Centred, so that a large constant part does not pass for collinearity.
            double mean = Kernels.ACTIVE.sum(values) / values.length;
            columns.add(cell -> values[cell] - mean);
        }
        List<float[]> orthonormal = new ArrayList<>();
        for (IntToDoubleFunction column : columns) {
            float[] left = new float[cells];
            for (int cell = 0; cell < cells; cell++) {
                left[cell] = (float) (column.applyAsDouble(cell) * weight.applyAsDouble(cell));
            }
            Floats.orthonormalise(left, orthonormal, COLLINEAR).ifPresent(orthonormal::add);
        }
        return orthonormal.toArray(float[][]::new);
    }

    /** These cells, in this order; see {@link ExpressionMatrix#selectCells}. */
    public Covariates selectCells(int... chosen) {
        return new Covariates(
                names,
                pick(numeric, chosen),
                pick(indicators, chosen),
                countScales == null ? null : ExpressionMatrix.pick(countScales, chosen));
    }

    private static List<float[]> pick(List<float[]> columns, int[] cells) {
        return columns.stream()
                .map(column -> ExpressionMatrix.pick(column, cells))
                .toList();
    }

    private static <T> List<T> plus(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
