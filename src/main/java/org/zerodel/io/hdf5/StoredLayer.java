package org.zerodel.io.hdf5;

import java.util.function.Supplier;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.layers.Layer;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.Monitor;

/** One of an HDF5 file's matrices. Its parts are opened only when asked for, so that an unused one may be unreadable. */
public record StoredLayer(Supplier<StoredMatrix> matrix, Supplier<Genes> features, Assembly assembly) implements Layer {
    /** Reads the values, and adds what the file says about the cells. */
    @FunctionalInterface
    public interface Assembly {
        Dataset of(StoredMatrix matrix, Genes genes, Monitor monitor);
    }

    @Override
    public float[] sample() {
        return matrix.get().sample();
    }

    @Override
    public Genes genes() {
        return features.get();
    }

    @Override
    public Dataset read(Monitor monitor) {
        return assembly.of(matrix.get(), genes(), monitor);
    }
}
