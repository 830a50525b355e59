package org.zerodel.io.assembly;

import org.zerodel.matrix.Dataset;
import org.zerodel.support.Monitor;

/** A format's reader on one open input. It may be asked for cells many times, by one thread at a time. */
public interface OpenMatrix extends AutoCloseable {
    /** The names and annotations of all cells, with a matrix of no genes. */
    Dataset cells();

    Loaded read(CellChoice cells, Monitor monitor);

    @Override
    void close();
}
