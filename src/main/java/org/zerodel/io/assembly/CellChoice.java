package org.zerodel.io.assembly;

import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.Dataset;

/** Which of a file's cells to read. Immutable. */
public final class CellChoice {
    public static final CellChoice ALL = new CellChoice(null);

    private final int @Nullable [] positions;

    private CellChoice(int @Nullable [] positions) {
        this.positions = positions;
    }

    /** At least one position, ascending and distinct. The array is kept. */
    public static CellChoice of(int[] positions) {
        return new CellChoice(positions);
    }

    public boolean isAll() {
        return positions == null;
    }

    /** How many are chosen among so many cells. */
    public int count(int cells) {
        return positions == null ? cells : positions.length;
    }

    /** Where in the file a chosen cell is. */
    public int position(int chosen) {
        return positions == null ? chosen : positions[chosen];
    }

    /** Their part of data that is in memory. */
    public Dataset in(Dataset all) {
        return positions == null ? all : all.selectCells(positions);
    }
}
