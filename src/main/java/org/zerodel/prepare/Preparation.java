package org.zerodel.prepare;

import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * How to get from the data as read to the data as tested. A null component is an option that was not given.
 *
 * @param genes only these are candidates
 * @param topGenes how many of the most variable candidates to keep
 * @param minCells in how many cells a gene must be non-zero
 * @param covariates columns of the cell table, or failing that of the matrix, to adjust every test for
 * @param protectedGenes genes to keep whatever the other options say, named exactly as in the matrix
 */
public record Preparation(
        Normalization normalization,
        @Nullable GeneList genes,
        @Nullable Integer topGenes,
        @Nullable Integer minCells,
        @Nullable GeneList regulators,
        List<String> covariates,
        List<String> protectedGenes) {
    public static final Preparation DEFAULT =
            new Preparation(Normalization.AUTO, null, null, null, null, List.of(), List.of());

    public Preparation {
        topGenes = topGenes == null ? null : Flags.TOP_GENES.check(topGenes);
        minCells = minCells == null ? null : Flags.MIN_CELLS.check(minCells);
        covariates = covariates.stream().distinct().toList();
        protectedGenes = List.copyOf(protectedGenes);
    }

    public Preparation withNormalization(Normalization normalization) {
        return new Preparation(normalization, genes, topGenes, minCells, regulators, covariates, protectedGenes);
    }

    public Preparation withGenes(GeneList genes) {
        return new Preparation(normalization, genes, topGenes, minCells, regulators, covariates, protectedGenes);
    }

    public Preparation withTopGenes(int topGenes) {
        return new Preparation(normalization, genes, topGenes, minCells, regulators, covariates, protectedGenes);
    }

    public Preparation withMinCells(int minCells) {
        return new Preparation(normalization, genes, topGenes, minCells, regulators, covariates, protectedGenes);
    }

    public Preparation withRegulators(GeneList regulators) {
        return new Preparation(normalization, genes, topGenes, minCells, regulators, covariates, protectedGenes);
    }

    public Preparation withCovariates(List<String> covariates) {
        return new Preparation(normalization, genes, topGenes, minCells, regulators, covariates, protectedGenes);
    }

    public Preparation withProtectedGenes(List<String> protectedGenes) {
        return new Preparation(normalization, genes, topGenes, minCells, regulators, covariates, protectedGenes);
    }

    /** For a sample of this share of the cells. A gene must still be seen often enough in it to be calibrated. */
    public Preparation forShare(double share) {
        return minCells == null
                ? this
                : withMinCells(
                        Math.max(Math.min(minCells, GeneSelector.USUAL_MIN_CELLS), (int) Math.ceil(minCells * share)));
    }

    public Prepared run(Dataset data, Workers workers, Monitor monitor) {
        return run(data, matrix -> 0, workers, monitor);
    }

    /** {@code laterBytes} is the heap that the caller will need for the chosen genes; too much is refused up front. */
    public Prepared run(Dataset data, ToLongFunction<ExpressionMatrix> laterBytes, Workers workers, Monitor monitor) {
        return run(data, ScreenDesign.NONE, laterBytes, workers, monitor);
    }

    /** As above, for the cells of a screen. Its targeted genes are kept, and may be sources. */
    public Prepared run(
            Dataset data,
            ScreenDesign screen,
            ToLongFunction<ExpressionMatrix> laterBytes,
            Workers workers,
            Monitor monitor) {
        return new Preparer(this, screen, workers, monitor).prepare(data, laterBytes);
    }

    /**
     * As {@link #run}, for the count model: the values stay counts, or become them again. Empty, with nothing said, if
     * the data holds no counts.
     */
    public Optional<Prepared> runOnCounts(
            Dataset data,
            ScreenDesign screen,
            ToLongFunction<ExpressionMatrix> laterBytes,
            Workers workers,
            Monitor monitor) {
        return new Preparer(this, screen, workers, monitor).prepareCounts(data, laterBytes);
    }
}
