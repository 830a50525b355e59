package org.zerodel.matrix;

import java.util.List;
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

    default int cellCount() {
        return cells().matrix().cellCount();
    }

    /** The data that is in memory already. */
    static CellSource of(Dataset data) {
        return new CellSource() {
            @Override
            public Dataset cells() {
                return new Dataset(
                        new ExpressionMatrix(List.of(), List.of(), data.matrix().cellCount()),
                        List.of(),
                        data.cellNames(),
                        data.cellTable());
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
