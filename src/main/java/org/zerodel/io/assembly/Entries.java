package org.zerodel.io.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zerodel.matrix.GeneColumn;

/** Gathers entries that come in any order. It grows with what arrives, never with what a header claims. */
public final class Entries {
    private static final int[] NO_CELLS = {};
    private static final float[] NO_VALUES = {};

    private final int[][] cells;
    private final float[][] values;
    private final int[] counts;

    public Entries(int genes) {
        cells = new int[genes][];
        values = new float[genes][];
        counts = new int[genes];
        Arrays.setAll(cells, gene -> NO_CELLS);
        Arrays.setAll(values, gene -> NO_VALUES);
    }

    public void add(int gene, int cell, float value) {
        if (value == 0) {
            return;
        }
        int count = counts[gene]++;
        if (count == cells[gene].length) {
            cells[gene] = Arrays.copyOf(cells[gene], count + count / 2 + 8);
            values[gene] = Arrays.copyOf(values[gene], cells[gene].length);
        }
        cells[gene][count] = cell;
        values[gene][count] = value;
    }

    /** The columns. Call it once: it frees the entries as it goes. */
    public List<GeneColumn> finish(int cellCount) {
        List<GeneColumn> columns = new ArrayList<>(counts.length);
        for (int gene = 0; gene < counts.length; gene++) {
            columns.add(GeneColumn.ofEntries(cellCount, cells[gene], values[gene], 0, counts[gene]));
            cells[gene] = NO_CELLS;
            values[gene] = NO_VALUES;
        }
        return columns;
    }
}
