package org.zerodel.matrix;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.support.Monitor;

/** Data whose values can be read a few cells at a time, so that they need never be in memory together. */
public interface CellSource {
    /** The names and annotations of all cells, with a matrix of no genes. */
    Dataset cells();

    /**
     * The values of these cells, which are ascending and distinct, with their names and annotations. Every call gives the
     * same genes in the same order, from the same layer. Over calls for successive runs of cells, the time is in
     * proportion to the cells read. It may be called from any thread, but from one at a time.
     *
     * @param monitor is told what a reader of the whole would say about the values, such as where the counts came from
     */
    Dataset read(int[] cells, Monitor monitor);

    /** All cells. */
    Dataset readAll(Monitor monitor);

    /** As {@link #read}, where a source that is slow to read may keep a copy in the file for a later run. */
    default Dataset readKept(int[] cells, Path file, Monitor monitor) {
        return read(cells, monitor);
    }

    /** A text that differs whenever any value does; empty for data that has none, whose sums cannot be kept. */
    default Optional<String> identity(Monitor monitor) {
        return Optional.empty();
    }

    default int cellCount() {
        return cells().matrix().cellCount();
    }

    /** Only these cells, which are ascending and distinct, under the names and annotations that are given for them. */
    default CellSource view(int[] chosen, Dataset described) {
        return new CellView(this, chosen, described);
    }

    /** All cells, with the names and annotations of the matrix of no genes that is given. */
    default CellSource describedAs(Dataset described) {
        return view(IntStream.range(0, cellCount()).toArray(), described);
    }

    /** The data that is in memory already. */
    static CellSource of(Dataset data) {
        return new CellSource() {
            @Override
            public Dataset cells() {
                return data.withoutGenes();
            }

            @Override
            public Dataset read(int[] cells, Monitor monitor) {
                return data.selectCells(cells);
            }

            @Override
            public Dataset readAll(Monitor monitor) {
                return data;
            }
        };
    }
}
