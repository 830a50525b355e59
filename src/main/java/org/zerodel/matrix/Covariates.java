package org.zerodel.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
    private final List<Category> categories;
    private final float @Nullable [] countScales;

    /** Each cell's level, counted from 0. A column for each would take gigabytes on an atlas of many batches. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Category(int[] codes, int levels) {
        Category selectCells(int[] chosen) {
            return new Category(Arrays.stream(chosen).map(cell -> codes[cell]).toArray(), levels);
        }
    }

    private Covariates(
            List<String> names, List<float[]> numeric, List<Category> categories, float @Nullable [] countScales) {
        this.countScales = countScales;
        this.names = List.copyOf(names);
        this.numeric = List.copyOf(numeric);
        this.categories = List.copyOf(categories);
    }

    /** Adds a quantity with one finite value for each cell. */
    public Covariates withNumeric(String name, float[] values) {
        return new Covariates(
                plus(names, List.of(name)), plus(numeric, List.of(values.clone())), categories, countScales);
    }

    /** Adds a grouping with one label for each cell: an indicator for every label but the first in sorted order. */
    public Covariates withCategorical(String name, List<String> labels) {
        List<String> levels = List.copyOf(new TreeSet<>(labels));
        Category added = new Category(
                labels.stream()
                        .mapToInt(label -> Collections.binarySearch(levels, label))
                        .toArray(),
                levels.size());
        return new Covariates(plus(names, List.of(name)), numeric, plus(categories, List.of(added)), countScales);
    }

    /** These and then the others, with the count scales of these. */
    public Covariates and(Covariates others) {
        return new Covariates(
                plus(names, others.names),
                plus(numeric, others.numeric),
                plus(categories, others.categories),
                countScales);
    }

    /** Records that the matrix holds log(1 + count × the cell's scale), which tells how noisy each value is. */
    public Covariates withCountScales(double[] scales) {
        float[] narrow = new float[scales.length];
        for (int cell = 0; cell < narrow.length; cell++) {
            narrow[cell] = (float) scales[cell];
        }
        return new Covariates(names, numeric, categories, narrow);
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
        List<float[]> indicators = new ArrayList<>();
        int[] chosen = categories.isEmpty() ? new int[0] : cells.toArray();
        for (Category category : categories) {
            float[][] own = new float[Math.max(0, category.levels() - 1)][chosen.length];
            for (int at = 0; at < chosen.length; at++) {
                int code = category.codes()[chosen[at]];
                if (code > 0) {
                    own[code - 1][at] = 1;
                }
            }
            indicators.addAll(Arrays.asList(own));
        }
        return indicators;
    }

    /** The numeric columns and then the 0/1 ones, in all the cells. */
    public List<float[]> columns(int cells) {
        return plus(numericIn(CellSet.all(cells)), indicatorsIn(CellSet.all(cells)));
    }

    /** Orthonormal columns that span a constant and these covariates, each cell's row times its weight. */
    public float[][] basis(int cells, IntToDoubleFunction weight) {
        List<IntToDoubleFunction> columns = new ArrayList<>(List.of(cell -> 1));
        for (float[] values : columns(cells)) {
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
                categories.stream()
                        .map(category -> category.selectCells(chosen))
                        .toList(),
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
