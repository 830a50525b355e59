package org.zerodel.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.matrix.CellSource;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Version;

/** Open input, whose cells can be read whole or a few at a time. For one thread at a time. */
public final class MatrixSource implements CellSource, AutoCloseable {
    private final String name;
    private final List<Input> inputs;
    private final ReadOptions options;
    private final Optional<JoinedInputs> joined;
    private @Nullable Found found;
    private @Nullable String sha256;

    /** What the first read found, which every later one must find too. */
    record Found(String format, boolean genesInRows, String layer, boolean depthFromRaw) {
        static Found in(Loaded loaded) {
            CountOrigin origin = loaded.dataset().countOrigin();
            return new Found(
                    loaded.format(), loaded.genesInRows(), loaded.layer(), origin != null && origin.otherGenes() > 0);
        }
    }

    MatrixSource(List<Path> paths, List<Input> inputs, ReadOptions options) {
        name = paths.stream().map(Path::toString).collect(Collectors.joining(", "));
        this.inputs = inputs;
        this.options = options;
        joined = inputs.size() == 1 ? Optional.empty() : Optional.of(new JoinedInputs(paths, inputs, options));
    }

    @Override
    public Dataset cells() {
        return joined.map(JoinedInputs::cells)
                .orElseGet(() -> inputs.getFirst().matrix().cells());
    }

    @Override
    public Dataset read(int[] cells, Monitor monitor) {
        return load(CellChoice.of(cells), monitor).dataset();
    }

    @Override
    public Dataset readAll(Monitor monitor) {
        return load(CellChoice.ALL, monitor).dataset();
    }

    @Override
    public Dataset readKept(int[] cells, Path file, Monitor monitor) {
        if (inputs.stream().allMatch(Input::inMemory)) {
            return read(cells, monitor);
        }
        Loaded loaded = new KeptCells(file, identity(monitor).orElseThrow(), cells, monitor)
                .get(cells().selectCells(cells), told -> load(CellChoice.of(cells), told));
        return same(loaded).dataset();
    }

    @Override
    public Optional<String> identity(Monitor monitor) {
        return Optional.of(String.join(
                " ",
                sha256(monitor),
                inputs.stream().map(Input::member).toList().toString(),
                Version.current(),
                options.layer().toString(),
                options.genesIn().toString(),
                String.valueOf(options.seeksCounts())));
    }

    /** The path, or all of them. */
    public String name() {
        return name;
    }

    /** As {@link MatrixFile#format}, with "+" between several. Like the next two, it is known after the first read. */
    public String format() {
        return found().format();
    }

    public GenesIn genesIn() {
        return found().genesInRows() ? GenesIn.ROWS : GenesIn.COLUMNS;
    }

    public Optional<String> layer() {
        return Optional.of(found().layer()).filter(layer -> !layer.isEmpty());
    }

    /** The annotation that names each cell's file, if there are several. */
    public Optional<String> fileColumn() {
        return joined.map(JoinedInputs::fileColumn);
    }

    /** As {@link MatrixFile#sha256}, of all inputs end to end. Only the first call reads them. */
    public String sha256(Monitor monitor) {
        if (sha256 == null) {
            monitor.stage(
                    "Taking the checksum",
                    files().stream().anyMatch(Files::isDirectory)
                            ? -1
                            : files().stream()
                                    .mapToLong(file -> file.toFile().length())
                                    .sum());
            sha256 = Checksums.of(files(), monitor);
        }
        return sha256;
    }

    @Override
    public void close() {
        inputs.forEach(Input::close);
    }

    MatrixFile whole(Monitor monitor) {
        return new MatrixFile(load(CellChoice.ALL, monitor), files());
    }

    private List<Path> files() {
        return inputs.stream().flatMap(input -> input.files().stream()).toList();
    }

    private Found found() {
        return Objects.requireNonNull(found, "No cell has been read yet");
    }

    private Loaded load(CellChoice cells, Monitor monitor) {
        return same(MatrixReader.withinHeap(
                name,
                () -> joined.map(all -> all.read(cells, monitor))
                        .orElseGet(() -> inputs.getFirst().read(cells, options, monitor))));
    }

    private Loaded same(Loaded loaded) {
        Found now = Found.in(loaded);
        if (found != null && !found.equals(now)) {
            throw new InputException(name + " does not hold its counts in the same way in all cells: some have them in "
                    + found.layer() + ", and others do not. Name the matrix with " + Flags.LAYER + ".");
        }
        found = now;
        return loaded;
    }
}
