package org.zerodel.io.store;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.zerodel.support.InputException;
import org.zerodel.support.Lazy;

/** Reads a column of a store's table so that one which nobody uses cannot stop a run. */
public final class Annotations {
    private Annotations() {}

    /**
     * What the reader gives, or else a list that refuses with the reason whenever an entry is asked for. The reading
     * itself cannot wait until then, since the store may be closed.
     */
    public static Optional<List<String>> read(
            StoreNode table, String name, int rows, Supplier<Optional<List<String>>> reader) {
        String place = table.place() + ": the column " + name;
        try {
            return reader.get()
                    .map(values -> values.size() == rows
                            ? values
                            : refusing(
                                    rows,
                                    place + " has " + values.size() + " values for " + rows
                                            + " rows. The file is damaged; write or download it again."));
        } catch (InputException refusal) {
            return Optional.of(refusing(rows, String.valueOf(refusal.getMessage())));
        } catch (RuntimeException failure) {
            return Optional.of(refusing(
                    rows,
                    place + " is damaged or stored in a way that is not supported"
                            + (failure instanceof Damage ? " (" + failure.getMessage() + ")" : "")
                            + ". Write the file again with default settings."));
        }
    }

    private static List<String> refusing(int rows, String reason) {
        return Lazy.list(rows, row -> {
            throw new InputException(reason);
        });
    }
}
