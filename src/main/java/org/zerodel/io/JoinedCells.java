package org.zerodel.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.Lazy;
import org.zerodel.support.Monitor;

/**
 * The names and annotations of the cells of several inputs.
 *
 * @param fileColumn the annotation that was added to name each cell's input
 * @param renamed whether names repeated, so that each got its input's number
 */
record JoinedCells(Dataset all, String fileColumn, boolean renamed) {
    /** {@code starts} has each input's first cell, and then the number of cells. */
    static JoinedCells of(List<Path> paths, List<Dataset> inputs, int[] starts) {
        int count = starts[inputs.size()];
        Map<String, List<String>> columns = new LinkedHashMap<>();
        Set<String> categorical = new HashSet<>();
        for (Dataset input : inputs) {
            categorical.addAll(input.cellTable().categorical());
            for (String name : input.cellTable().columns().keySet()) {
                columns.computeIfAbsent(
                        name,
                        unused -> joined(starts, (at, cell) -> {
                            List<String> own =
                                    inputs.get(at).cellTable().columns().get(name);
                            return own == null ? "" : own.get(cell);
                        }));
            }
        }
        String column = "file";
        while (columns.containsKey(column)) {
            column = "input_" + column;
        }
        List<String> labels = paths.stream().map(Path::toString).toList();
        columns.put(column, joined(starts, (at, cell) -> labels.get(at)));
        categorical.add(column);
        List<List<String>> known = inputs.stream().map(Dataset::cellNames).toList();
        BiFunction<Integer, Integer, String> name = (at, cell) -> known.get(at).isEmpty()
                ? String.valueOf(cell + 1)
                : known.get(at).get(cell);
        boolean repeated = new HashSet<>(joined(starts, name)).size() < count;
        List<String> names = joined(starts, repeated ? (at, cell) -> name.apply(at, cell) + "_" + (at + 1) : name);
        return new JoinedCells(Dataset.ofCells(count, names, new CellTable(columns, categorical)), column, repeated);
    }

    void explain(Monitor monitor) {
        monitor.note("The annotation " + fileColumn + " names each cell's input."
                + (renamed
                        ? " Cell names repeat, so each ends in its input's number, as in "
                                + all.cellNames().getFirst() + "."
                        : ""));
    }

    private static List<String> joined(int[] starts, BiFunction<Integer, Integer, String> ofInputAndCell) {
        return Lazy.list(starts[starts.length - 1], cell -> {
            int found = Arrays.binarySearch(starts, cell);
            int input = found >= 0 ? found : -found - 2;
            return ofInputAndCell.apply(input, cell - starts[input]);
        });
    }
}
