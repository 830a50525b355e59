package org.zerodel.stream;

import java.io.Serializable;
import org.zerodel.support.Words;

/**
 * Some cells that are read and summed together.
 *
 * @param cells their positions in the data, ascending
 * @param covariates of those cells, as columns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Block(int[] cells, float[][] covariates) implements Serializable {
    String describe() {
        return "Cells " + Words.number(cells[0] + 1) + " to " + Words.number(cells[cells.length - 1] + 1);
    }
}
