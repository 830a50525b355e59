package org.zerodel.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.Monitor;

/** A matrix as it was read, before any filtering, with where it came from. */
public final class MatrixFile {
    private final Loaded loaded;
    private final List<Path> files;

    MatrixFile(Loaded loaded, List<Path> files) {
        this.loaded = loaded;
        this.files = files;
    }

    public Dataset dataset() {
        return loaded.dataset();
    }

    /** One of csv, tsv, text, 10x-mtx, 10x-h5, h5ad, zarr and loom. */
    public String format() {
        return loaded.format();
    }

    public GenesIn genesIn() {
        return loaded.genesInRows() ? GenesIn.ROWS : GenesIn.COLUMNS;
    }

    /** Which matrix was read, where the file can hold several. */
    public Optional<String> layer() {
        return Optional.of(loaded.layer()).filter(layer -> !layer.isEmpty());
    }

    /** Reads the file again for its SHA-256; for a 10x folder, its matrix, features and barcodes end to end. */
    public String sha256() {
        return Checksums.of(files, Monitor.SILENT);
    }
}
