package org.zerodel.prepare;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.Perturbations;
import org.zerodel.matrix.Trajectories;

/**
 * Data ready to be tested.
 *
 * @param dataset the chosen genes, sorted by name, in the cells kept; without a cell table. Under the count model its
 *     values are the raw counts
 * @param regulators the regulators among those genes; empty if no list was given
 * @param counts present under the count model, with the same matrix as the dataset
 * @param perturbations empty unless the data is a screen
 * @param trajectories none unless the run uses pseudotime
 */
public record Prepared(
        Dataset dataset,
        Covariates covariates,
        List<String> regulators,
        Summary summary,
        Optional<Counts> counts,
        Perturbations perturbations,
        Trajectories trajectories) {
    /**
     * What preparation found and decided.
     *
     * @param normalization what was applied: never {@link Normalization#AUTO}
     * @param medianDepth the median of the cells' totals, to which {@link Normalization#LOG} scales them; null if no total was used
     * @param covariates all that enter the tests, depth included
     * @param counts where the counts came from; null under the dropout model
     * @param cellsLeftOut their positions among the cells read
     */
    public record Summary(
            int cellsRead,
            int genesRead,
            ValueKind valueKind,
            Normalization normalization,
            @Nullable Double medianDepth,
            int minCells,
            List<String> covariates,
            @Nullable CountOrigin counts,
            List<Integer> cellsLeftOut) {
        public Summary(
                int cellsRead,
                int genesRead,
                ValueKind valueKind,
                Normalization normalization,
                @Nullable Double medianDepth,
                int minCells,
                List<String> covariates) {
            this(cellsRead, genesRead, valueKind, normalization, medianDepth, minCells, covariates, null, List.of());
        }

        /** For all the cells, of which this one describes a sample. */
        public Summary withCells(int read, List<Integer> leftOut) {
            return new Summary(
                    read, genesRead, valueKind, normalization, medianDepth, minCells, covariates, counts, leftOut);
        }
    }

    public Prepared(Dataset dataset, Covariates covariates, List<String> regulators, Summary summary) {
        this(dataset, covariates, regulators, summary, Optional.empty(), Perturbations.NONE);
    }

    Prepared(
            Dataset dataset,
            Covariates covariates,
            List<String> regulators,
            Summary summary,
            Optional<Counts> counts,
            Perturbations perturbations) {
        this(dataset, covariates, regulators, summary, counts, perturbations, Trajectories.NONE);
    }

    public Prepared withTrajectories(Trajectories trajectories) {
        return new Prepared(dataset, covariates, regulators, summary, counts, perturbations, trajectories);
    }

    public ExpressionMatrix matrix() {
        return dataset.matrix();
    }

    /** The names of the cells kept; if they have none, their rows among the cells read, counted from 1. */
    public List<String> cellNamesOrRows() {
        return dataset.cellNames().isEmpty()
                ? CellGroups.rowNumbers(summary.cellsRead(), Set.copyOf(summary.cellsLeftOut()))
                : dataset.cellNames();
    }

    /** These cells, in this order and without names. A cell may repeat, as in a bootstrap sample. */
    public Prepared selectCells(int... chosen) {
        Optional<Counts> selected = counts.map(all -> all.selectCells(chosen));
        ExpressionMatrix matrix = selected.map(Counts::matrix).orElseGet(() -> matrix().selectCells(chosen));
        return new Prepared(
                Dataset.of(matrix),
                covariates.selectCells(chosen),
                regulators,
                summary,
                selected,
                perturbations.selectCells(chosen),
                trajectories.selectCells(chosen));
    }
}
