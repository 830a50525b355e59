package org.zerodel.independence;

import org.zerodel.latent.dropout.DropoutModel;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.ExpressionMatrix;

/** Which cells a test of x and y given S may use (Dai et al. 2024, Definitions 1 and 2). */
public enum DeletionRule {
    /**
     * The cells of {@link #CONDITIONING}, with the zeros of x and y weighed by what they are found to mean. Only the
     * calibrated test can weigh them; for any other test this is {@link #CONDITIONING}.
     */
    AUTO,
    /** The cells where every gene of S is non-zero. */
    CONDITIONING,
    /** The cells where x, y and every gene of S are non-zero. */
    ALL,
    /** Every cell. */
    NONE;

    /** The cells left by the conditioning genes alone, which all tests given them share. */
    public CellSet cellsGiven(ExpressionMatrix matrix, int... given) {
        return this == NONE ? matrix.allCells() : matrix.cellsExpressing(given);
    }

    /** How a screen of all pairs comes closest to this rule's tests. */
    DropoutModel.Zeros zeros() {
        return switch (this) {
            case AUTO, CONDITIONING -> DropoutModel.Zeros.AT_FACE_VALUE;
            case ALL -> DropoutModel.Zeros.IGNORED;
            case NONE -> DropoutModel.Zeros.TRUE;
        };
    }

    public CellSet cellsFor(ExpressionMatrix matrix, int x, int y, int... given) {
        CellSet shared = cellsGiven(matrix, given);
        return this == ALL ? shared.and(matrix.cellsExpressing(x, y)) : shared;
    }
}
