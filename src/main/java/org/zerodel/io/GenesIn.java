package org.zerodel.io;

import java.util.Locale;

/** Which way round a file holds its matrix. */
public enum GenesIn {
    ROWS,
    COLUMNS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
