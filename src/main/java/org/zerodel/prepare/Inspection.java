package org.zerodel.prepare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.io.counts.CountRecovery;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/**
 * What a matrix holds before any filtering, and what that means for an analysis.
 *
 * @param constantGenes genes with one value in every cell, all-zero genes among them
 * @param rareGenes other genes that are non-zero in fewer cells than the default of {@code --min-cells}
 * @param advice whole sentences
 */
public record Inspection(ValueKind values, int constantGenes, int rareGenes, int emptyCells, List<String> advice) {
    private static final int FEW_CELLS = 100;
    private static final int MANY_GENES = 5000;

    public static Inspection of(ExpressionMatrix matrix, Workers workers) {
        ValueKind values = ValueKind.of(matrix, workers);
        int minCells = GeneSelector.defaultMinCells(matrix.cellCount());
        List<String> constant = new ArrayList<>();
        int rare = 0;
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            if (matrix.column(gene).isConstant()) {
                constant.add(matrix.genes().get(gene));
            } else if (matrix.column(gene).nonZero().size() < minCells) {
                rare++;
            }
        }
        int empty = emptyCells(matrix);
        int usable = matrix.geneCount() - constant.size() - rare;

        List<String> advice = new ArrayList<>(List.of(aboutValues(values, matrix, workers)));
        if (matrix.zeroShare() == 0) {
            advice.add(
                    "The data has no zeros, so deletion cannot help. If it was scaled or imputed, give the counts from before that step.");
        }
        if (!constant.isEmpty()) {
            advice.add("infer will leave out " + Words.count(constant.size(), "constant or all-zero gene") + ": "
                    + Words.some(constant) + ".");
        }
        if (rare > 0) {
            advice.add("infer will leave out " + Words.count(rare, "gene") + " found in fewer than "
                    + Words.count(minCells, "cell") + "; " + Flags.MIN_CELLS + " changes that.");
        }
        if (values == ValueKind.COUNTS && matrix.geneCount() >= Depth.FEWEST_GENES && 5L * empty > matrix.cellCount()) {
            advice.add("Every gene is zero in " + Words.count(empty, "cell")
                    + ". If this is a raw matrix of all droplets, use the filtered one.");
        }
        if (matrix.cellCount() < FEW_CELLS) {
            advice.add("With " + Words.count(matrix.cellCount(), "cell")
                    + ", only very strong relations can show. If the matrix is transposed, set " + Flags.GENES_IN
                    + ".");
        }
        if (usable > Math.min(MANY_GENES, Math.max(FEW_CELLS, matrix.cellCount()))) {
            advice.add("That leaves " + Words.count(usable, "gene") + " for " + Words.count(matrix.cellCount(), "cell")
                    + ". For a quick first look, add " + Flags.TOP_GENES + "; " + Flags.REGULATORS
                    + " narrows the search too.");
        }
        return new Inspection(values, constant.size(), rare, empty, List.copyOf(advice));
    }

    private static int emptyCells(ExpressionMatrix matrix) {
        BitSet seen = new BitSet(matrix.cellCount());
        for (int gene = 0; gene < matrix.geneCount() && seen.nextClearBit(0) < matrix.cellCount(); gene++) {
            IntStream.of(matrix.column(gene).nonZero().toArray()).forEach(seen::set);
        }
        return matrix.cellCount() - seen.cardinality();
    }

    private static String aboutValues(ValueKind values, ExpressionMatrix matrix, Workers workers) {
        return switch (values) {
            case COUNTS ->
                matrix.geneCount() >= Depth.FEWEST_GENES
                        ? "Raw counts are the best input: infer reads them with the count model."
                        : "infer reads counts with the count model. So few genes cannot show each cell's depth: if you can, give the full matrix with "
                                + Flags.GENES + ".";
            case NORMALISED ->
                CountRecovery.seemsPossible(matrix, workers)
                        ? "These values appear to give back their counts, which infer will recover for the count model."
                        : "infer uses normalised values as they are. If they are not on a log scale, add "
                                + Flags.NORMALIZE + " log.";
            case SCALED ->
                "infer uses these values as they are. If they were centred, their zeros no longer mark dropouts: give the counts instead.";
        };
    }
}
