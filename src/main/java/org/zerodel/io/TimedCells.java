package org.zerodel.io;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * Data whose cell table holds pseudotimes.
 *
 * @param columns one for each trajectory
 */
public record TimedCells(Dataset data, List<String> columns) {
    /** From an annotation's name, several with commas between them, or else a file such as BEELINE's PseudoTime.csv. */
    public static TimedCells of(String source, Dataset data, Monitor monitor) {
        Set<String> known = data.cellTable().columns().keySet();
        List<String> names = known.contains(source) ? List.of(source) : List.of(source.split("\\s*,\\s*", -1));
        if (known.containsAll(names)) {
            return new TimedCells(data, names);
        } else if (exists(source)) {
            return read(Path.of(source), data, monitor);
        }
        List<String> meant = names.stream()
                .flatMap(name -> data.cellTable().heading(name).stream())
                .toList();
        if (meant.size() == names.size()) {
            return new TimedCells(data, meant);
        }
        throw new InputException(Flags.PSEUDOTIME + " names " + source + ", which is neither a file nor an annotation. "
                + (known.isEmpty()
                        ? "The cells have no annotations."
                        : "The cells have: " + String.join(", ", known) + "."));
    }

    /** From a table with one row a cell and one column a trajectory. */
    public static TimedCells read(Path file, Dataset data, Monitor monitor) {
        Map<String, List<String>> times = CellTables.read(file, data.withCellTable(CellTable.EMPTY), monitor)
                .columns();
        if (times.isEmpty()) {
            throw new InputException(file + " has no column of times. Give each trajectory a column with a heading.");
        }
        Map<String, List<String>> columns = new LinkedHashMap<>(data.cellTable().columns());
        columns.putAll(times);
        Set<String> categorical = new HashSet<>(data.cellTable().categorical());
        categorical.removeAll(times.keySet());
        return new TimedCells(data.withCellTable(new CellTable(columns, categorical)), List.copyOf(times.keySet()));
    }

    private static boolean exists(String source) {
        try {
            return !source.isEmpty() && Files.exists(Path.of(source));
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
