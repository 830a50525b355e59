package org.zerodel.io;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.CellSource;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.Monitor;

/** Open input, whose cells can be read whole or a few at a time. */
public final class MatrixSource implements CellSource, AutoCloseable {
    private final MatrixFile file;
    private final CellSource source;
    private @Nullable String sha256;

    MatrixSource(MatrixFile file) {
        this.file = file;
        source = CellSource.of(file.dataset());
    }

    @Override
    public Dataset cells() {
        return source.cells();
    }

    @Override
    public Dataset read(int[] cells, Monitor monitor) {
        return source.read(cells, monitor);
    }

    @Override
    public Dataset readAll(Monitor monitor) {
        return source.readAll(monitor);
    }

    /** As {@link MatrixFile#format}. */
    public String format() {
        return file.format();
    }

    public GenesIn genesIn() {
        return file.genesIn();
    }

    /** Which matrix is read, where the file can hold several. It is known after the first read. */
    public Optional<String> layer() {
        return file.layer();
    }

    /** The annotation that names each cell's file, if there are several. */
    public Optional<String> fileColumn() {
        return Optional.empty();
    }

    /** As {@link MatrixFile#sha256}. Only the first call reads the input. */
    public synchronized String sha256() {
        if (sha256 == null) {
            sha256 = file.sha256();
        }
        return sha256;
    }

    @Override
    public void close() {}
}
