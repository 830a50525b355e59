package org.zerodel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.zerodel.io.text.Problems.count;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.delimited.DelimitedReader;
import org.zerodel.io.h5ad.H5adReader;
import org.zerodel.io.hdf5.HdfFiles;
import org.zerodel.io.hdf5.HdfNode;
import org.zerodel.io.layers.Layers;
import org.zerodel.io.loom.LoomReader;
import org.zerodel.io.mtx.MtxFiles;
import org.zerodel.io.mtx.MtxReader;
import org.zerodel.io.tenx.TenxReader;
import org.zerodel.io.text.Problems;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Reads an expression matrix in any supported format. */
public final class MatrixReader {
    private static final Pattern HDF5_NAME = Pattern.compile("(?i)\\.(h5ad|h5|hdf5|loom)$");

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
            if (!Files.isDirectory(input) && HdfFiles.isHdf5(input)) {
                Loaded loaded = HdfFiles.read(input, root -> readHdf5(root, options, monitor));
                if (genesInRows != null && genesInRows != loaded.genesInRows()) {
                    monitor.warn("Ignored " + Flags.GENES_IN + ": the " + loaded.format()
                            + " format fixes where the genes are.");
                }
                return report(loaded, List.of(input), monitor);
            }
            if (HDF5_NAME.matcher(input.toString()).find() && !Files.isDirectory(input)) {
                throw new InputException(
                        input + " is named as an HDF5 file but does not start like one. It is empty, damaged or"
                                + " compressed: unpack it, or download it again.");
            }
            if (options.layer().isPresent()) {
                throw new InputException(input + " holds one matrix and no layers. Leave out " + Flags.LAYER + ".");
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

    /**
     * Opens the input for reading whole or in blocks of cells.
     *
     * @throws InputException if the input cannot be read right
     */
    public static MatrixSource open(List<Path> inputs, ReadOptions options, Monitor monitor) {
        if (inputs.size() != 1) {
            throw new InputException("Expected one input, got " + inputs.size() + ".");
        }
        return new MatrixSource(read(inputs.getFirst(), options, monitor));
    }

    private static Loaded readHdf5(HdfNode root, ReadOptions options, Monitor monitor) {
        String layer = options.layer().orElse(null);
        Layers.Request request = new Layers.Request(layer, options.seeksCounts(), options.threads());
        if (H5adReader.recognises(root)) {
            return H5adReader.read(root, request, monitor);
        }
        if (LoomReader.recognises(root)) {
            return LoomReader.read(root, request, monitor);
        }
        if (TenxReader.recognises(root)) {
            return TenxReader.read(root, layer, monitor);
        }
        throw new InputException(root.place() + " is HDF5, but not an .h5ad, a .loom or a 10x matrix (it holds "
                + Problems.examples(root.names()) + "). Save the counts in one of those formats.");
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
