package org.zerodel.io.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zerodel.matrix.GeneColumn;

/** Builds genes' columns from cells that arrive one by one, keeping only the non-zero values. */
public final class CellByCell {
    private static final int BLOCK = Long.SIZE;
    private static final float[] NO_VALUES = {};
    private static final long[] NO_BITS = {};

    private final float[][] block;
    private final float[][] values;
    private final long[][] bits;
    private final int[] counts;
    private final int expectedCells;
    private int cells;

    public CellByCell(int genes) {
        this(genes, 0);
    }

    /** Knowing the number of cells saves most of the copying as columns grow. */
    CellByCell(int genes, int expectedCells) {
        this.expectedCells = expectedCells;
        block = new float[BLOCK][];
        values = new float[genes][];
        bits = new long[genes][];
        counts = new int[genes];
        Arrays.fill(values, NO_VALUES);
        Arrays.fill(bits, NO_BITS);
    }

    /** Adds a cell, with one value for each gene. The array is not kept. */
    public void add(float[] cell) {
        int slot = cells++ % BLOCK;
        if (block[slot] == null) {
            block[slot] = new float[counts.length];
        }
        System.arraycopy(cell, 0, block[slot], 0, counts.length);
        if (slot == BLOCK - 1) {
            flush(BLOCK);
        }
    }

    // A block at a time, so that each gene's arrays are fetched into the cache once for 64 cells.
    private void flush(int size) {
        int word = (cells - 1) / BLOCK;
        for (int gene = 0; gene < counts.length; gene++) {
            int count = counts[gene];
            if (count + size > values[gene].length) {
                values[gene] = Arrays.copyOf(values[gene], capacity(count, size));
            }
            if (word == bits[gene].length) {
                bits[gene] =
                        Arrays.copyOf(bits[gene], Math.max(Math.ceilDiv(expectedCells, BLOCK), word + 4 + word / 2));
            }
            float[] packed = values[gene];
            long nonZero = 0;
            for (int slot = 0; slot < size; slot++) {
                float value = block[slot][gene];
                int present = value != 0 ? 1 : 0;
                packed[count] = value;
                count += present;
                nonZero |= (long) present << slot;
            }
            bits[gene][word] = nonZero;
            counts[gene] = count;
        }
    }

    /** Room for this block's values and for those to come, if the gene goes on as it has so far. */
    private int capacity(int count, int size) {
        int grown = count + size + count / 3;
        int before = cells - size;
        if (expectedCells == 0 || before == 0) {
            return grown;
        }
        long projected = (long) count * expectedCells / before;
        return (int) Math.min(count + expectedCells - before, Math.max(grown, projected + projected / 8));
    }

    /** The columns. Call it once: it frees the builder's memory as it goes. */
    public List<GeneColumn> finish() {
        if (cells % BLOCK != 0) {
            flush(cells % BLOCK);
        }
        List<GeneColumn> columns = new ArrayList<>(counts.length);
        for (int gene = 0; gene < counts.length; gene++) {
            long[] words = Arrays.copyOf(bits[gene], Math.ceilDiv(cells, BLOCK));
            float[] packed =
                    values[gene].length == counts[gene] ? values[gene] : Arrays.copyOf(values[gene], counts[gene]);
            columns.add(GeneColumn.ofPacked(cells, words, packed));
            values[gene] = NO_VALUES;
            bits[gene] = NO_BITS;
        }
        return columns;
    }
}
