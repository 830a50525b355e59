package org.zerodel.io.store;

import java.util.List;
import java.util.function.Supplier;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.layers.Layer;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Lazy;
import org.zerodel.support.Monitor;

/** One of a store's matrices. Its parts are opened only when asked for, so that an unused one may be unreadable. */
public final class StoredLayer implements AutoCloseable {
    private final String source;
    private final Lazy<StoredMatrix> matrix;
    private final Supplier<Genes> genes;
    private final Supplier<Dataset> cells;
    private final Supplier<float[]> sample;

    /** {@code cells} gives the names and annotations of all cells, and keeps them. */
    public StoredLayer(String source, Supplier<StoredMatrix> matrix, Supplier<Genes> genes, Supplier<Dataset> cells) {
        Lazy<StoredMatrix> opened = new Lazy<>(matrix);
        this.source = source;
        this.matrix = opened;
        this.genes = new Lazy<>(genes);
        this.cells = cells;
        sample = new Lazy<>(() -> opened.get().sample());
    }

    /** Its values in these cells. What is said of a matrix may be held back, but {@code progress} is told at once. */
    public Layer in(CellChoice chosen, Monitor progress) {
        return new Layer() {
            @Override
            public float[] sample() {
                return sample.get();
            }

            @Override
            public Genes genes() {
                return genes.get();
            }

            @Override
            public Dataset read(Monitor monitor) {
                List<GeneColumn> columns =
                        matrix.get().read(genes().names(), cells.get().matrix().cellCount(), chosen, progress);
                Dataset described = chosen.in(cells.get());
                return genes().dataset(source, columns, described.cellNames(), described.cellTable(), monitor);
            }
        };
    }

    @Override
    public void close() {
        matrix.ifMade().ifPresent(StoredMatrix::close);
    }
}
