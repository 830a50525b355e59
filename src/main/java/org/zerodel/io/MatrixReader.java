package org.zerodel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.zerodel.io.text.Problems.count;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.delimited.DelimitedReader;
import org.zerodel.io.mtx.MtxFiles;
import org.zerodel.io.mtx.MtxReader;
import org.zerodel.io.text.Problems;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Reads an expression matrix in any supported format. */
public final class MatrixReader {
    private MatrixReader() {}

    /**
     * Reads a file or a 10x folder, and tells the monitor what it found and decided.
     *
     * @throws InputException if the input cannot be read right
     */
    public static MatrixFile read(Path input, ReadOptions options, Monitor monitor) {
        monitor.stage("Reading", -1);
        try {
            Boolean genesInRows = options.genesIn().map(GenesIn.ROWS::equals).orElse(null);
            String head = Files.isDirectory(input) ? "" : head(input);
            if (options.layer().isPresent()) {
                throw new InputException(input + " holds one matrix and no layers. Leave out --layer.");
            }
            if (Files.isDirectory(input) || head.startsWith("%%MatrixMarket") || MtxFiles.isPart(input)) {
                MtxFiles files = MtxFiles.find(input);
                return report(MtxReader.read(files, genesInRows, monitor), files.all(), monitor);
            }
            return report(DelimitedReader.read(input, genesInRows, monitor), List.of(input), monitor);
        } catch (OutOfMemoryError e) {
            throw Limits.outOfMemory(input.toString(), e);
        }
    }

    private static String head(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(
                    file + " is a pipe or a device, and a matrix is read more than once. Save it to a file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(16), ISO_8859_1);
        } catch (IOException e) {
            throw Problems.unreadable(file.toString(), e);
        }
    }

    private static MatrixFile report(Loaded loaded, List<Path> files, Monitor monitor) {
        MatrixFile file = new MatrixFile(loaded, files);
        ExpressionMatrix matrix = loaded.dataset().matrix();
        monitor.note(
                "Read " + count(matrix.cellCount(), "cell") + " and " + count(matrix.geneCount(), "gene") + " from "
                        + files.getFirst() + " (" + file.format()
                        + file.layer().map(layer -> ", " + layer).orElse("") + "; genes in "
                        + file.genesIn() + (loaded.why().isEmpty() ? "" : ": " + loaded.why()) + ").");
        return file;
    }
}
