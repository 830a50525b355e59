package org.zerodel.matrix;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.zerodel.support.Spelling;

/**
 * Annotations of a matrix's cells, in the matrix's order.
 *
 * @param columns each annotation's text for every cell; the empty string is a missing value
 * @param categorical the columns that the source declares to be categories, even if their labels look like numbers
 */
public record CellTable(Map<String, List<String>> columns, Set<String> categorical) {
    public static final CellTable EMPTY = new CellTable(Map.of(), Set.of());

    public CellTable {
        columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
        categorical = Set.copyOf(categorical);
    }

    /** The heading that a user means: the same, or else the only one that differs in letter case, spaces and punctuation. */
    public Optional<String> heading(String name) {
        return Spelling.meant(name, columns.keySet());
    }
}
