package org.zerodel.io.counts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/**
 * Counts that are no longer whole, because ambient RNA was taken from them or reads were shared among genes. Unlike
 * normalised values they still carry each cell's depth, and they still crowd at whole numbers or just below them.
 */
public final class FractionalCounts {
    /** So many cells show the crowding as well as all would. */
    private static final int CELLS = 2000;

    /** Text with few digits makes any larger value whole. */
    private static final float LARGEST_TELLING = 100;

    /** With fewer values near 2, chance could make a gap or a peak. */
    private static final int FEWEST_NEAR_TWO = 30;

    /** Either side of a gap is this many times as dense as the gap. Values with one smooth peak stay below 1. */
    private static final double GAP_DEPTH = 2.5;

    /** The base 2 logarithm of a million. A matrix with a larger value holds no logarithms. */
    private static final float LARGEST_LOGARITHM = 20;

    /** A cell of mostly whole counts has a whole one among so many. A normalised cell has none. */
    private static final int VALUES_TO_JUDGE_A_CELL = 20;

    private static final int BINS_PER_COUNT = 4;

    /** The values that are not whole, by quarters from 0 to 2. */
    private final long[] quarters = new long[2 * BINS_PER_COUNT];

    private final int[] valuesOfCell;
    private final BitSet hasWhole = new BitSet();
    private long values;
    private long whole;
    private long halves;
    private long twos;
    private float lowest;
    private float highest;

    private FractionalCounts(ExpressionMatrix matrix) {
        int step = Math.max(1, matrix.cellCount() / CELLS);
        CellSet cells = CellSet.where(matrix.cellCount(), cell -> cell % step == 0);
        valuesOfCell = new int[cells.size()];
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            float[] column = matrix.column(gene).readIn(cells);
            for (int cell = 0; cell < column.length; cell++) {
                if (column[cell] != 0) {
                    add(cell, column[cell]);
                }
            }
        }
    }

    /** For a matrix that has fractions. It looks at a sample of the cells. */
    public static boolean areIn(ExpressionMatrix matrix) {
        return new FractionalCounts(matrix).crowd();
    }

    /**
     * Whole counts with the same expectation: 2.8 becomes 3 in four cases of five, and otherwise 2. Plain rounding would
     * move all genes at the same depths, and so link them. The gene's name and the value decide each case, so that the
     * order and choice of cells and genes play no part. Empty if a value can be no count.
     */
    public static Optional<Dataset> rounded(Dataset data, Workers workers) {
        ExpressionMatrix matrix = data.matrix();
        List<Optional<GeneColumn>> columns = workers.map(
                matrix.geneCount(),
                gene -> rounded(matrix.column(gene), matrix.genes().get(gene)));
        if (columns.stream().anyMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        List<GeneColumn> counts = columns.stream().map(Optional::orElseThrow).toList();
        return Optional.of(
                data.withCounts(new ExpressionMatrix(matrix.genes(), counts, matrix.cellCount()), CountOrigin.ROUNDED));
    }

    private static Optional<GeneColumn> rounded(GeneColumn column, String gene) {
        int[] cells = column.nonZero().toArray();
        float[] counts = column.nonZeroValues();
        long ofGene = (long) gene.hashCode() << Integer.SIZE;
        int kept = 0;
        for (int at = 0; at < counts.length; at++) {
            if (counts[at] < 0 || counts[at] >= CountRecovery.LARGEST_COUNT) {
                return Optional.empty();
            }
            double chance = new SplittableRandom(ofGene + Float.floatToIntBits(counts[at])).nextDouble();
            counts[kept] = (float) Math.floor(counts[at] + chance);
            cells[kept] = cells[at];
            kept += counts[kept] > 0 ? 1 : 0;
        }
        return Optional.of(GeneColumn.ofEntries(column.cellCount(), cells, counts, 0, kept));
    }

    private void add(int cell, float value) {
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
        if (value < 0 || value >= LARGEST_TELLING) {
            return;
        }
        values++;
        valuesOfCell[cell]++;
        float fraction = value - (int) value;
        halves += fraction == 0.5f ? 1 : 0;
        if (fraction == 0) {
            whole++;
            twos += value == 2 ? 1 : 0;
            hasWhole.set(cell);
        } else if (value < 2) {
            quarters[(int) Math.ceil(value * BINS_PER_COUNT) - 1]++;
        }
    }

    private boolean crowd() {
        // The logarithm of a count of 2 or 3 falls between 1.25 and 1.75, where counts have little.
        boolean logarithms = highest <= LARGEST_LOGARITHM && twos + between(1.75, 2) <= between(1.25, 1.75);
        return lowest >= 0
                && !logarithms
                && twos + between(1.25, 2) >= FEWEST_NEAR_TWO
                && (areOftenWhole() || haveAGapAboveOne());
    }

    /** Shared reads leave other counts alone. Of values rounded to a step, at most a third are whole, or as many halves. */
    private boolean areOftenWhole() {
        return 5 * whole > 2 * values
                && whole > 2 * halves
                && IntStream.range(0, valuesOfCell.length)
                        .allMatch(cell -> hasWhole.get(cell) || valuesOfCell[cell] < VALUES_TO_JUDGE_A_CELL);
    }

    /** A correction takes a little from each count, so that few values are just above 1. */
    private boolean haveAGapAboveOne() {
        double below = between(0.5, 1) / 0.5;
        double above = (twos + between(1.25, 2)) / 0.75;
        return Math.min(below, above) > GAP_DEPTH * between(1, 1.25) / 0.25;
    }

    /** How many values that are not whole lie above the one bound, and up to the other. */
    private long between(double from, double to) {
        return Arrays.stream(quarters, (int) (from * BINS_PER_COUNT), (int) (to * BINS_PER_COUNT))
                .sum();
    }
}
