package org.zerodel.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.text.Problems;
import org.zerodel.matrix.Dataset;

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

    /** One of csv, tsv, text, 10x-mtx, 10x-h5, h5ad and loom. */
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
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
        byte[] buffer = new byte[1 << 16];
        for (Path file : files) {
            try (InputStream in = Files.newInputStream(file)) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    digest.update(buffer, 0, count);
                }
            } catch (IOException e) {
                throw Problems.unreadable(file.toString(), e);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
