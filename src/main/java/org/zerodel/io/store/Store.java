package org.zerodel.io.store;

import java.util.function.Function;
import java.util.function.Supplier;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.assembly.OpenMatrix;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** An open HDF5 file or Zarr store. */
public interface Store extends AutoCloseable {
    StoreNode root();

    /** Does work on the nodes, and turns whatever goes wrong inside the store into a message. */
    <T> T guarded(Supplier<T> work);

    @Override
    void close();

    /** The format's reader, with its failures explained. Closing it closes this too, as does a failure here. */
    default OpenMatrix read(Function<StoreNode, OpenMatrix> format) {
        OpenMatrix reader;
        try {
            reader = guarded(() -> format.apply(root()));
        } catch (InputException refusal) {
            close();
            throw refusal;
        }
        return new OpenMatrix() {
            @Override
            public Dataset cells() {
                return guarded(reader::cells);
            }

            @Override
            public Loaded read(CellChoice cells, Monitor monitor) {
                return guarded(() -> reader.read(cells, monitor));
            }

            @Override
            public void close() {
                reader.close();
                Store.this.close();
            }
        };
    }
}
