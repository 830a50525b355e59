package org.zerodel.latent.counts;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/**
 * How a cell's counts give its depth. A total follows its few loudest genes, so each gene is weighed by how little it
 * varies. Where the counts do not show depth, all cells get the same, and it is left to the search as a cause that every
 * gene shares.
 *
 * @param weights of each gene and, last, of the total of those that were not chosen; empty if depth does not show
 * @param mean of the weighted sum, which is a depth of 1
 * @param steps the levels that depths are rounded to, ascending, in the steps of {@link PoissonLogNormal}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record DepthScale(float[] weights, double mean, int[] steps) implements Serializable {
    /** No gene is taken to vary less than this beyond Poisson, or a chance low estimate would make it the depth. */
    private static final double LEAST_DISPERSION = 0.05;

    /** The weights hardly change after this many. */
    private static final int PASSES = 3;

    /** Learns the scale, with a level for every depth that these cells have. */
    static CellDepths learn(Counts counts, Workers workers) {
        double[] depths = new double[counts.matrix().cellCount()];
        // From even depths, since the totals may be little but one loud gene.
        Arrays.fill(depths, 1);
        List<GeneColumn> columns = counts.showsDepth() ? columns(counts) : List.of();
        float[] weights = new float[columns.size()];
        double mean = 1;
        for (int pass = 0; pass < PASSES && counts.showsDepth(); pass++) {
            reweigh(weights, columns, depths, workers);
            depths = sums(columns, weights);
            mean = Arrays.stream(depths).average().orElseThrow();
            depths = over(depths, mean);
        }
        int[] steps = Arrays.stream(depths)
                .mapToInt(PoissonLogNormal::steps)
                .distinct()
                .sorted()
                .toArray();
        return new CellDepths(new DepthScale(weights, mean, steps), depths);
    }

    /** For other cells with the same genes. */
    CellDepths of(Counts counts) {
        return new CellDepths(
                this,
                weights.length == 0
                        ? new double[counts.matrix().cellCount()]
                        : over(sums(columns(counts), weights), mean));
    }

    /** The nearest. */
    int level(double depth) {
        int step = PoissonLogNormal.steps(depth);
        int found = Arrays.binarySearch(steps, step);
        int above = Math.min(found < 0 ? -found - 1 : found, steps.length - 1);
        return above > 0 && step - steps[above - 1] < steps[above] - step ? above - 1 : above;
    }

    private static List<GeneColumn> columns(Counts counts) {
        List<GeneColumn> columns = new ArrayList<>();
        IntStream.range(0, counts.matrix().geneCount())
                .forEach(gene -> columns.add(counts.matrix().column(gene)));
        double[] others = counts.others();
        float[] rest = new float[others.length];
        for (int cell = 0; cell < rest.length; cell++) {
            rest[cell] = (float) Math.max(0, others[cell]);
        }
        columns.add(GeneColumn.of(rest));
        return columns;
    }

    private static void reweigh(float[] weights, List<GeneColumn> columns, double[] depths, Workers workers) {
        double squares = Arrays.stream(depths).map(depth -> depth * depth).sum();
        workers.forEach(
                columns.size(),
                // The genes that were not chosen are many, so their sum may vary much less than any one.
                gene -> weights[gene] =
                        weight(columns.get(gene), depths, squares, gene == columns.size() - 1 ? 0 : LEAST_DISPERSION));
    }

    private static double[] sums(List<GeneColumn> columns, float[] weights) {
        float[] sums = new float[columns.getFirst().cellCount()];
        for (int gene = 0; gene < columns.size(); gene++) {
            columns.get(gene).addTo(sums, weights[gene]);
        }
        return IntStream.range(0, sums.length).mapToDouble(cell -> sums[cell]).toArray();
    }

    /** The Poisson share of the gene's variance. */
    private static float weight(GeneColumn column, double[] depths, double squares, double leastDispersion) {
        int[] cells = column.nonZero().toArray();
        float[] counts = column.nonZeroValues();
        double total = 0;
        double own = 0;
        double cross = 0;
        for (int i = 0; i < cells.length; i++) {
            total += counts[i];
            own += (double) counts[i] * counts[i];
            cross += counts[i] * depths[cells[i]];
        }
        if (total == 0) {
            return 0;
        }
        double mean = total / depths.length;
        double dispersion = (own - 2 * mean * cross - total) / (mean * mean * squares) + 1;
        return (float) (1 / (1 + Math.max(dispersion, leastDispersion) * mean));
    }

    private static double[] over(double[] values, double mean) {
        return Arrays.stream(values).map(value -> Math.max(value / mean, 1e-6)).toArray();
    }
}
