package org.zerodel.io.layers;

import org.zerodel.io.assembly.Genes;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.Monitor;

/** One of a source's matrices, not yet read. The Python package implements this for an AnnData. */
public interface Layer {
    /** Enough of the stored values to judge their kind. */
    float[] sample();

    Genes genes();

    Dataset read(Monitor monitor);
}
