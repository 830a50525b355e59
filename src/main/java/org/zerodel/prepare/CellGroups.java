package org.zerodel.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/** Splits a data set by a column of its cell table, for one network per cell type. */
public final class CellGroups {
    private static final int FEWEST_CELLS = 10;

    private CellGroups() {}

    /** The cells of each label. Cells without a label, and groups too small for any test, are reported and left out. */
    public static SortedMap<String, int[]> of(Dataset data, String column, Monitor monitor) {
        List<String> labels = CellAnnotations.column(data, column, Flags.GROUP_BY.toString());
        SortedMap<String, List<Integer>> members = new TreeMap<>();
        for (int cell = 0; cell < labels.size(); cell++) {
            members.computeIfAbsent(labels.get(cell).strip(), unused -> new ArrayList<>())
                    .add(cell);
        }
        List<Integer> unlabelled = members.remove("");
        if (unlabelled != null) {
            monitor.warn("Left out " + Words.count(unlabelled.size(), "cell") + " with no " + column + ".");
        }
        SortedMap<String, int[]> groups = new TreeMap<>();
        List<String> small = new ArrayList<>();
        members.forEach((label, cells) -> {
            if (cells.size() < FEWEST_CELLS) {
                small.add(label);
            } else {
                groups.put(label, cells.stream().mapToInt(Integer::intValue).toArray());
            }
        });
        if (groups.isEmpty()) {
            throw new InputException("No value of " + column + " is shared by " + FEWEST_CELLS + " or more cells. "
                    + Flags.GROUP_BY + " needs a column of categories, such as cell type.");
        }
        if (!small.isEmpty()) {
            monitor.warn("Left out " + Words.count(small.size(), "group") + " of fewer than " + FEWEST_CELLS
                    + " cells: " + Words.some(small) + ".");
        }
        return groups;
    }

    /** These cells, which must be ascending, with their annotations and their names, or else their row numbers. */
    public static Dataset select(Dataset data, int[] cells) {
        List<String> names =
                data.cellNames().isEmpty() ? rowNumbers(data.matrix().cellCount(), Set.of()) : data.cellNames();
        return new Dataset(data.matrix(), data.geneIds(), names, data.cellTable(), data.countOrigin(), data.repeats())
                .selectCells(cells);
    }

    /** What stands for the names of cells that have none. */
    static List<String> rowNumbers(int cells, Set<Integer> leftOut) {
        return IntStream.range(0, cells)
                .filter(cell -> !leftOut.contains(cell))
                .mapToObj(cell -> String.valueOf(cell + 1))
                .toList();
    }
}
