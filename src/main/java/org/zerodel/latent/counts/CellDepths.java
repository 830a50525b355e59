package org.zerodel.latent.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/** The cells, grouped into levels of nearly equal depth. The mean depth is 1. Immutable. */
final class CellDepths {
    /** No gene is taken to vary less than this beyond Poisson, or a chance low estimate would make it the depth. */
    private static final double LEAST_DISPERSION = 0.05;

    /** The weights hardly change after this many. */
    private static final int PASSES = 3;

    /** Each cell's level. */
    final int[] levels;

    /** How many cells each level has. */
    final int[] sizes;

    /** Each level's log depth, in the steps of {@link PoissonLogNormal}. */
    final int[] steps;

    private CellDepths(double[] depths) {
        int[] own = Arrays.stream(depths).mapToInt(PoissonLogNormal::steps).toArray();
        steps = Arrays.stream(own).distinct().sorted().toArray();
        levels =
                Arrays.stream(own).map(step -> Arrays.binarySearch(steps, step)).toArray();
        sizes = new int[steps.length];
        Arrays.stream(levels).forEach(level -> sizes[level]++);
    }

    /**
     * A total follows its few loudest genes, so each gene is weighed by how little it varies. Where the counts do not
     * show depth, all cells get the same, and it is left to the search as a cause that every gene shares.
     */
    static CellDepths of(Counts counts, Workers workers) {
        double[] even = new double[counts.matrix().cellCount()];
        Arrays.fill(even, 1);
        if (!counts.showsDepth()) {
            return new CellDepths(even);
        }
        List<GeneColumn> columns = new ArrayList<>();
        IntStream.range(0, counts.matrix().geneCount())
                .forEach(gene -> columns.add(counts.matrix().column(gene)));
        double[] others = counts.others();
        float[] rest = new float[others.length];
        for (int cell = 0; cell < rest.length; cell++) {
            rest[cell] = (float) Math.max(0, others[cell]);
        }
        columns.add(GeneColumn.of(rest));
        // From even depths, since the totals may be little but one loud gene.
        double[] depths = even;
        for (int pass = 0; pass < PASSES; pass++) {
            depths = reweighed(columns, depths, workers);
        }
        return new CellDepths(depths);
    }

    private static double[] reweighed(List<GeneColumn> columns, double[] depths, Workers workers) {
        double squares = Arrays.stream(depths).map(depth -> depth * depth).sum();
        List<Float> weights = workers.map(
                columns.size(),
                // The genes that were not chosen are many, so their sum may vary much less than any one.
                gene -> weight(columns.get(gene), depths, squares, gene == columns.size() - 1 ? 0 : LEAST_DISPERSION));
        float[] sums = new float[depths.length];
        for (int gene = 0; gene < columns.size(); gene++) {
            columns.get(gene).addTo(sums, weights.get(gene));
        }
        return withMeanOne(
                IntStream.range(0, sums.length).mapToDouble(cell -> sums[cell]).toArray());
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

    private static double[] withMeanOne(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> Math.max(value / mean, 1e-6)).toArray();
    }
}
