package org.zerodel.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.zerodel.io.assembly.Columns;
import org.zerodel.io.assembly.Limits;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Reads an expression matrix in any supported format. */
public final class MatrixReader {
    private MatrixReader() {}

    /**
     * Reads a file or a folder, and tells the monitor what it found and decided.
     *
     * @throws InputException if the input cannot be read right
     */
    public static MatrixFile read(Path input, ReadOptions options, Monitor monitor) {
        try (MatrixSource source = open(List.of(input), options, monitor)) {
            return source.whole(monitor);
        }
    }

    /**
     * Opens one input, or several as one data set, for reading whole or in blocks of cells.
     *
     * @throws InputException if the input cannot be read right
     */
    public static MatrixSource open(List<Path> paths, ReadOptions options, Monitor monitor) {
        monitor.stage(Columns.READING, -1);
        JoinedInputs.requireDistinct(paths);
        List<Input> inputs = new ArrayList<>();
        try {
            for (Path path : paths) {
                inputs.add(withinHeap(path.toString(), () -> Input.open(path, options, monitor)));
            }
            return new MatrixSource(paths, inputs, options);
        } catch (InputException refusal) {
            inputs.forEach(Input::close);
            throw refusal;
        }
    }

    static <T> T withinHeap(String input, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (OutOfMemoryError e) {
            throw Limits.outOfMemory(input, e);
        }
    }
}
