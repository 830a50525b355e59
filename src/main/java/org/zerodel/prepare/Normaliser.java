package org.zerodel.prepare;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/**
 * The cells to keep and what to do to their values, decided from all the genes and then applied to single ones. Under
 * the count model the values stay as they are, and {@link #transform} serves only to rank genes by their variance.
 */
final class Normaliser {
    private static final int FEWEST_CELLS = 2;

    private final ValueKind kind;
    private final boolean takesLogarithms;
    private final boolean keepsCounts;
    private final Optional<Depth> depth;
    private final CellSet cells;
    private final @Nullable Double medianDepth;
    private final Covariates depthMeasure;
    private final double[] scales;

    /** {@code origin} is that of the counts under the count model, and otherwise null. */
    Normaliser(
            ExpressionMatrix matrix,
            CellSet candidates,
            Normalization asked,
            @Nullable CountOrigin origin,
            Workers workers,
            Monitor monitor) {
        ValueKind.Range range = ValueKind.Range.of(matrix, workers);
        keepsCounts = origin != null;
        kind = keepsCounts ? ValueKind.COUNTS : range.kind();
        if (asked == Normalization.LOG && kind == ValueKind.SCALED) {
            throw new InputException(Flags.NORMALIZE + " log needs values of zero or more, but the matrix has "
                    + range.lowest() + ". Use " + Flags.NORMALIZE + " none, or give the raw counts.");
        }
        takesLogarithms = asked == Normalization.LOG || (asked == Normalization.AUTO && kind == ValueKind.COUNTS);
        depth = asked == Normalization.NONE || kind == ValueKind.SCALED
                ? Optional.empty()
                : Depth.of(matrix, Objects.requireNonNullElse(origin, CountOrigin.AS_STORED), workers);
        cells = depth.map(known -> withoutEmptyCells(candidates, known, monitor))
                .orElse(candidates);
        if (cells.size() < FEWEST_CELLS) {
            throw new InputException("The matrix has " + Words.count(cells.size(), "usable cell")
                    + ", and a network needs many. If it is transposed, set " + Flags.GENES_IN + ".");
        }
        int[] kept = cells.toArray();
        scales = new double[kept.length];
        if (takesLogarithms && depth.isPresent()) {
            medianDepth = depth.get().medianTotal(kept);
            depthMeasure = depth.get().ofCounts(kept);
            System.arraycopy(depth.get().scales(kept), 0, scales, 0, kept.length);
        } else {
            medianDepth = null;
            depthMeasure = depth.flatMap(known -> known.ofNormalised(matrix, kept, range.mayBeLogarithms()))
                    .orElse(Covariates.NONE);
            Arrays.fill(scales, 1);
        }
        if (keepsCounts) {
            explainCounts(monitor);
        } else {
            explain(asked, range, monitor);
        }
    }

    ValueKind kind() {
        return kind;
    }

    CellSet cells() {
        return cells;
    }

    Normalization applied() {
        return takesLogarithms && !keepsCounts ? Normalization.LOG : Normalization.NONE;
    }

    @Nullable
    Double medianDepth() {
        return medianDepth;
    }

    /** One covariate, or none where the matrix does not show depth. */
    Covariates depthMeasure() {
        return applied() == Normalization.LOG && kind == ValueKind.COUNTS
                ? depthMeasure.withCountScales(scales)
                : depthMeasure;
    }

    /** The counts of the {@code chosen} genes in the cells kept, with the totals of {@code all} genes. */
    Counts counts(ExpressionMatrix chosen, CountOrigin origin, ExpressionMatrix all, Covariates declared) {
        IntToDoubleFunction total;
        if (depth.isPresent()) {
            total = depth.get()::total;
        } else {
            double[] few = all.cellTotals();
            total = cell -> few[cell] + origin.otherTotal(cell);
        }
        return new Counts(
                chosen, Arrays.stream(cells.toArray()).mapToDouble(total).toArray(), depth.isPresent(), declared);
    }

    /** How many new columns {@link #keepCells} and {@link #transform} make of each. */
    int copies() {
        return (applied() == Normalization.LOG ? 1 : 0) + (cells.isAll() ? 0 : 1);
    }

    GeneColumn keepCells(GeneColumn column) {
        return cells.isAll() ? column : GeneColumn.of(column.valuesIn(cells));
    }

    /** For a column that {@link #keepCells} gave. */
    GeneColumn transform(GeneColumn column) {
        if (!takesLogarithms) {
            return column;
        }
        int[] expressing = column.nonZero().toArray();
        float[] values = column.nonZeroValues();
        for (int i = 0; i < values.length; i++) {
            double scaled = values[i] * scales[expressing[i]];
            // Math.log is several times as fast as Math.log1p, and as exact as a float unless the value is tiny.
            values[i] = GeneColumn.narrow(scaled > 1e-6 ? Math.log(1 + scaled) : scaled);
        }
        return column.withNonZeroValues(values);
    }

    private static CellSet withoutEmptyCells(CellSet candidates, Depth depth, Monitor monitor) {
        CellSet kept = candidates.and(CellSet.where(candidates.universe(), cell -> !depth.isEmpty(cell)));
        if (kept.size() < candidates.size()) {
            monitor.warn("Left out " + Words.count(candidates.size() - kept.size(), "empty cell")
                    + ", in which every gene is zero."
                    + (kept.size() < 0.8 * candidates.size()
                            ? " This looks like an unfiltered matrix of droplets; the filtered one will do better."
                            : ""));
        }
        return kept;
    }

    private void explainCounts(Monitor monitor) {
        if (medianDepth == null) {
            monitor.note("The count model reads the raw counts.");
            warnOfFewGenes(monitor);
        } else {
            monitor.note("The count model reads the raw counts, and allows for each cell's depth (median "
                    + Words.number(Math.round(medianDepth)) + ").");
        }
    }

    private static void warnOfFewGenes(Monitor monitor) {
        monitor.warn("Fewer than " + Depth.FEWEST_GENES + " genes cannot show how deeply each cell was sequenced,"
                + " and depth alone can link genes. Give the full matrix with " + Flags.GENES
                + ", or name a column of log"
                + " depth in " + Flags.COVARIATES + ".");
    }

    private void explain(Normalization asked, ValueKind.Range range, Monitor monitor) {
        String seen = "The values are " + kind.description();
        String adjusted = depthMeasure.names().isEmpty()
                ? ""
                : " Every test adjusts for " + depthMeasure.names().getFirst() + ".";
        if (medianDepth != null) {
            monitor.note(seen + ": scaled each cell to the median depth, " + Words.number(Math.round(medianDepth))
                    + ", and took log(1 + x)." + adjusted);
        } else if (takesLogarithms) {
            monitor.note(seen + ": took log(1 + x).");
            warnOfFewGenes(monitor);
        } else {
            boolean unlogged = asked == Normalization.AUTO && kind == ValueKind.NORMALISED && range.highest() > 1000;
            monitor.note(seen + ", and are used as they are." + adjusted
                    + (unlogged
                            ? " They are not on a log scale; for TPM or CPM, consider " + Flags.NORMALIZE + " log."
                            : ""));
        }
        if (asked == Normalization.LOG && kind == ValueKind.NORMALISED && range.mayBeLogarithms()) {
            monitor.warn(
                    "The values may be logarithms already, and " + Flags.NORMALIZE + " log takes logarithms again.");
        }
    }
}
