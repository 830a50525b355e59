package org.zerodel.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Dataset;

/**
 * A random share of the cells that a search may not see. Each cell's lot follows from the seed and its name alone, or
 * its row if it has none, so it is the same in any subset or order of the cells.
 */
public record HoldOut(double share, long seed) {
    public static final HoldOut NONE = new HoldOut(0, 0);

    public CellSet heldOut(Dataset data) {
        return where(data, true);
    }

    /** The names of the cells held out, or their rows from 1 if they have none. */
    public List<String> names(Dataset data) {
        return Arrays.stream(heldOut(data).toArray())
                .mapToObj(namesOrRows(data)::get)
                .toList();
    }

    CellSet kept(Dataset data) {
        return where(data, false);
    }

    private CellSet where(Dataset data, boolean held) {
        int cells = data.matrix().cellCount();
        List<String> names = namesOrRows(data);
        return CellSet.where(cells, cell -> (share > 0 && lot(names.get(cell)) < share) == held);
    }

    private static List<String> namesOrRows(Dataset data) {
        return data.cellNames().isEmpty()
                ? CellGroups.rowNumbers(data.matrix().cellCount(), Set.of())
                : data.cellNames();
    }

    /** Saved results rely on this staying as it is. */
    private double lot(String name) {
        long state = seed;
        for (int at = 0; at < name.length(); at++) {
            state = new SplittableRandom(state).nextLong() + name.charAt(at);
        }
        return new SplittableRandom(state).nextDouble();
    }
}
