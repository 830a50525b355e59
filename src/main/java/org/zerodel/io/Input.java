package org.zerodel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.zerodel.io.archive.Unpacked;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.Columns;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.assembly.OpenMatrix;
import org.zerodel.io.delimited.DelimitedReader;
import org.zerodel.io.h5ad.H5adReader;
import org.zerodel.io.hdf5.HdfFiles;
import org.zerodel.io.layers.Layers;
import org.zerodel.io.loom.LoomReader;
import org.zerodel.io.mtx.MtxFiles;
import org.zerodel.io.mtx.MtxReader;
import org.zerodel.io.store.StoreNode;
import org.zerodel.io.tenx.TenxReader;
import org.zerodel.io.text.Problems;
import org.zerodel.io.zarr.ZarrStores;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * One input, open.
 *
 * @param files those that hold its values, the main one first; a folder stands for all that is in it
 * @param inMemory whether opening it has read it all
 * @param member what the user named within an archive, or empty
 */
record Input(OpenMatrix matrix, List<Path> files, boolean inMemory, String member) implements AutoCloseable {
    private static final Pattern HDF5_NAME = Pattern.compile("(?i)\\.(h5ad|h5|hdf5|loom)$");

    private Input(OpenMatrix matrix, List<Path> files, boolean inMemory) {
        this(matrix, files, inMemory, "");
    }

    /** Recognises the format by its content. */
    static Input open(Path input, ReadOptions options, Monitor monitor) {
        return Unpacked.archiveOf(input)
                .map(archive -> packed(archive, archive.relativize(input), options, monitor))
                .orElseGet(() -> plain(input, options, monitor));
    }

    private static Input packed(Path archive, Path member, ReadOptions options, Monitor monitor) {
        Unpacked unpacked = new Unpacked(archive);
        try {
            Input inner = unpacked.explained(monitor, told -> plain(unpacked.matrix(member, told), options, told));
            return new Input(unpacked.around(inner.matrix), List.of(archive), inner.inMemory, member.toString());
        } catch (RuntimeException | OutOfMemoryError failure) {
            unpacked.close();
            throw failure;
        }
    }

    private static Input plain(Path input, ReadOptions options, Monitor monitor) {
        Boolean genesInRows = options.genesIn().map(GenesIn.ROWS::equals).orElse(null);
        boolean isFolder = Files.isDirectory(input);
        String head = isFolder ? "" : head(input);
        if (isFolder && ZarrStores.isStore(input)) {
            return new Input(
                    ZarrStores.open(input, input.toString()).read(root -> inZarr(root, options)),
                    List.of(input),
                    false);
        }
        if (!isFolder && HdfFiles.isHdf5(input)) {
            return new Input(HdfFiles.open(input).read(root -> inHdf5(root, options)), List.of(input), false);
        }
        if (!isFolder && HDF5_NAME.matcher(input.toString()).find()) {
            throw new InputException(
                    input + " is named as an HDF5 file but does not start like one. It is empty, damaged or"
                            + " compressed: unpack it, or download it again.");
        }
        if (options.layer().isPresent()) {
            throw new InputException(input + " holds one matrix and no layers. Leave out " + Flags.LAYER + ".");
        }
        if (isFolder || head.startsWith("%%MatrixMarket") || MtxFiles.isPart(input)) {
            MtxFiles files = MtxFiles.find(input, genesInRows, monitor);
            return new Input(new MtxReader(files, genesInRows, monitor), files.all(), false);
        }
        monitor.stage(Columns.READING, input.toFile().length());
        return new Input(new Parsed(DelimitedReader.read(input, genesInRows, monitor)), List.of(input), true);
    }

    /** Reads the chosen cells, and says what the file is. */
    Loaded read(CellChoice cells, ReadOptions options, Monitor monitor) {
        Loaded loaded = matrix.read(cells, monitor);
        GenesIn genesIn = loaded.genesInRows() ? GenesIn.ROWS : GenesIn.COLUMNS;
        if (options.genesIn().filter(stated -> stated != genesIn).isPresent()) {
            monitor.warn(
                    "Ignored " + Flags.GENES_IN + ": the " + loaded.format() + " format fixes where the genes are.");
        }
        monitor.note((cells.isAll() ? "Read " : "Reading ")
                + Problems.count(matrix.cells().matrix().cellCount(), "cell") + " and "
                + Problems.count(loaded.dataset().matrix().geneCount(), "gene") + " from "
                + files.getFirst().resolve(member) + " ("
                + loaded.format()
                + (loaded.layer().isEmpty() ? "" : ", " + loaded.layer()) + "; genes in "
                + genesIn + (loaded.why().isEmpty() ? "" : ": " + loaded.why()) + ").");
        return loaded;
    }

    @Override
    public void close() {
        matrix.close();
    }

    private static OpenMatrix inHdf5(StoreNode root, ReadOptions options) {
        if (H5adReader.recognises(root)) {
            return new H5adReader(root, "h5ad", request(options));
        }
        if (LoomReader.recognises(root)) {
            return new LoomReader(root, request(options));
        }
        if (TenxReader.recognises(root)) {
            return new TenxReader(root, options.layer().orElse(null));
        }
        throw new InputException(root.place() + " is HDF5, but not an .h5ad, a .loom or a 10x matrix (it holds "
                + Problems.examples(root.names()) + "). Save the counts in one of those formats.");
    }

    private static OpenMatrix inZarr(StoreNode root, ReadOptions options) {
        if (!H5adReader.recognises(root)) {
            throw new InputException(root.place() + " is a Zarr store, but not of an AnnData (it holds "
                    + Problems.examples(root.names()) + "). Name the group that has obs and var.");
        }
        return new H5adReader(root, "zarr", request(options));
    }

    private static Layers.Request request(ReadOptions options) {
        return new Layers.Request(options.layer().orElse(null), options.seeksCounts(), options.threads());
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

    private record Parsed(Loaded all) implements OpenMatrix {
        @Override
        public Dataset cells() {
            return all.dataset().withoutGenes();
        }

        @Override
        public Loaded read(CellChoice cells, Monitor monitor) {
            return all.with(cells.in(all.dataset()));
        }

        @Override
        public void close() {}
    }
}
