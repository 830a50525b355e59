package org.zerodel.prepare;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;

/**
 * Data ready to be tested.
 *
 * @param dataset the chosen genes, sorted by name, in the cells kept; without a cell table
 * @param regulators the regulators among those genes; empty if no list was given
 */
public record Prepared(Dataset dataset, Covariates covariates, List<String> regulators, Summary summary) {
    /**
     * What preparation found and decided.
     *
     * @param normalization what was applied: never {@link Normalization#AUTO}
     * @param medianDepth the total to which cells were scaled; null if they were not
     * @param covariates all that enter the tests, depth included
     */
    public record Summary(
            int cellsRead,
            int genesRead,
            ValueKind valueKind,
            Normalization normalization,
            @Nullable Double medianDepth,
            int minCells,
            List<String> covariates) {}

    public ExpressionMatrix matrix() {
        return dataset.matrix();
    }
}
