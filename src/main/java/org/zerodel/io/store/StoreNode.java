package org.zerodel.io.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.zerodel.io.assembly.NumberArray;
import org.zerodel.support.InputException;

/** A group or array of an open store. The formats see HDF5 and Zarr only through this. */
public interface StoreNode {
    /** The file and the path inside it, to start a message with. */
    String place();

    boolean isGroup();

    /** The names of a group's members, sorted; none for an array. */
    List<String> names();

    /** The member at a path such as raw/X. */
    Optional<StoreNode> find(String path);

    /** An attribute's values as text; none if it is absent. */
    List<String> attribute(String name);

    /** An array's dimensions; none for a group. */
    long[] shape();

    /** An array of one or two dimensions, row after row. */
    NumberArray numbers();

    /** This as text, if it is a list of strings, numbers or booleans. A missing number is the empty string. */
    Optional<List<String>> asTexts();

    /** As {@link #asTexts}. If it has this many rows, that bears out its size, and any never written hold its fill value. */
    default Optional<List<String>> asColumn(int rows) {
        return asTexts();
    }

    /** The columns of an array of records, without any that are not strings, numbers or booleans. */
    Map<String, List<String>> fields();

    default StoreNode get(String path) {
        return find(path)
                .orElseThrow(
                        () -> new InputException(place() + " has no " + path + ". The file is incomplete or damaged."));
    }

    /** A list of names. */
    default List<String> texts() {
        return asTexts()
                .orElseThrow(() -> new InputException(
                        place() + " is not a list of names. The file is damaged or of another kind."));
    }
}
