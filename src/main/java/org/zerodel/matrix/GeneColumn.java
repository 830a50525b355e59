package org.zerodel.matrix;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.zerodel.kernel.Kernels;
import org.zerodel.support.BinaryArrays;

/**
 * One gene's values in every cell: a bit set of the non-zero cells, and those cells' values side by side as floats.
 * That is four bytes a non-zero and one bit a cell, and a gene without zeros is a plain dense array. Immutable.
 */
public final class GeneColumn {
    private final CellSet nonZero;
    final float[] packed;

    private GeneColumn(CellSet nonZero, float[] packed) {
        this.nonZero = nonZero;
        this.packed = packed;
    }

    /** From one finite value for each cell. The array is not kept. */
    public static GeneColumn of(float[] values) {
        long[] words = CellSet.wordsFor(values.length);
        for (int cell = 0; cell < values.length; cell++) {
            words[cell >>> 6] |= ((Float.floatToRawIntBits(values[cell]) << 1) != 0 ? 1L : 0L) << cell;
        }
        CellSet nonZero = new CellSet(words, values.length);
        return new GeneColumn(nonZero, nonZero.select(values));
    }

    /**
     * From entries {@code from} to {@code to - 1} of two parallel arrays, which are not kept. Cells may come in any
     * order, stored zeros are dropped, and the entries of a repeated cell add up.
     */
    public static GeneColumn ofEntries(int cellCount, int[] cells, float[] values, int from, int to) {
        long[] words = CellSet.wordsFor(cellCount);
        boolean tidy = true;
        for (int i = from, previous = -1; i < to && tidy; previous = cells[i++]) {
            tidy = cells[i] > previous && cells[i] < cellCount && values[i] != 0;
            if (tidy) {
                words[cells[i] >>> 6] |= 1L << cells[i];
            }
        }
        if (tidy) {
            return new GeneColumn(new CellSet(words, cellCount), Arrays.copyOfRange(values, from, to));
        }
        float[] dense = new float[cellCount];
        for (int i = from; i < to; i++) {
            dense[cells[i]] += values[i];
        }
        return of(dense);
    }

    /** From one bit for each cell, lowest first, and the values of the cells whose bit is set. It takes both over. */
    public static GeneColumn ofPacked(int cellCount, long[] nonZeroBits, float[] values) {
        CellSet nonZero = new CellSet(nonZeroBits, cellCount);
        if (nonZero.size() != values.length) {
            throw new IllegalArgumentException("Expected " + nonZero.size() + " values, got " + values.length);
        }
        return new GeneColumn(nonZero, values);
    }

    /** The cells of the first column, then those of the second, and so on. */
    public static GeneColumn joined(List<GeneColumn> parts) {
        int cells = parts.stream().mapToInt(GeneColumn::cellCount).sum();
        long[] words = CellSet.wordsFor(cells);
        float[] values =
                new float[parts.stream().mapToInt(part -> part.packed.length).sum()];
        int firstCell = 0;
        int filled = 0;
        for (GeneColumn part : parts) {
            for (int own : part.nonZero.toArray()) {
                words[(firstCell + own) >>> 6] |= 1L << (firstCell + own);
            }
            System.arraycopy(part.packed, 0, values, filled, part.packed.length);
            firstCell += part.cellCount();
            filled += part.packed.length;
        }
        return new GeneColumn(new CellSet(words, cells), values);
    }

    /** The nearest float, except that a tiny value never becomes a zero, which would count as a dropout. */
    public static float narrow(double value) {
        float narrow = (float) value;
        return narrow == 0 && value != 0 ? Math.copySign(Float.MIN_VALUE, narrow) : narrow;
    }

    public int cellCount() {
        return nonZero.universe();
    }

    public CellSet nonZero() {
        return nonZero;
    }

    /** The non-zero values in cell order, in a new array. */
    public float[] nonZeroValues() {
        return packed.clone();
    }

    /** A column with the same non-zero cells and other values in them. It takes the array over. */
    public GeneColumn withNonZeroValues(float[] values) {
        if (values.length != packed.length) {
            throw new IllegalArgumentException("Expected " + packed.length + " values, got " + values.length);
        }
        return new GeneColumn(nonZero, values);
    }

    /** The value in every cell, in a new array. */
    public float[] values() {
        return nonZero.spread(packed);
    }

    /** Adds each cell's value, times the weight, to its sum. */
    public void addTo(float[] sums, float weight) {
        Kernels.ACTIVE.addPacked(sums, weight, packed, nonZero.words);
    }

    /** The values in the given cells, zeros included, in a new array. */
    public float[] valuesIn(CellSet cells) {
        if (nonZero.isAll()) {
            return cells.select(packed);
        }
        float[] out = new float[cells.size()];
        Kernels.ACTIVE.gatherPacked(packed, nonZero.words, cells.words, out);
        return out;
    }

    /** As {@link #valuesIn}, for a caller that only reads: the array may be this column's own. */
    public float[] readIn(CellSet cells) {
        return cells.isAll() && nonZero.isAll() ? packed : valuesIn(cells);
    }

    /** The non-zero values among the given cells, in a new array. */
    public float[] nonZeroValuesIn(CellSet cells) {
        return cells.within(nonZero).select(packed);
    }

    /** Whether every cell has the same value, be it zero or not. */
    public boolean isConstant() {
        for (float value : packed) {
            if (value != packed[0] || !nonZero.isAll()) {
                return false;
            }
        }
        return true;
    }

    public void write(DataOutputStream out) throws IOException {
        for (long word : nonZero.words) {
            out.writeLong(word);
        }
        BinaryArrays.write(packed, out);
    }

    /** What {@link #write} wrote for so many cells. */
    public static GeneColumn read(int cellCount, DataInputStream in) throws IOException {
        long[] words = CellSet.wordsFor(cellCount);
        for (int at = 0; at < words.length; at++) {
            words[at] = in.readLong();
        }
        CellSet nonZero = new CellSet(words, cellCount);
        return new GeneColumn(nonZero, BinaryArrays.read(new float[nonZero.size()], in));
    }
}
