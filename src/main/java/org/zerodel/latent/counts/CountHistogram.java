package org.zerodel.latent.counts;

import java.util.Arrays;
import org.zerodel.matrix.GeneColumn;

/** How many cells of each depth have each count of one gene: all that its own likelihood needs. Immutable. */
final class CountHistogram {
    private final CellDepths depths;
    private final int[][] cells;

    /** At a depth of 1. */
    final double mean;

    CountHistogram(GeneColumn column, CellDepths depths) {
        this.depths = depths;
        cells = new int[depths.sizes.length][];
        Arrays.setAll(cells, level -> new int[] {depths.sizes[level]});
        int[] expressing = column.nonZero().toArray();
        float[] counts = column.nonZeroValues();
        double total = 0;
        for (int i = 0; i < counts.length; i++) {
            int level = depths.levels[expressing[i]];
            int bin = PoissonLogNormal.bin(counts[i]);
            if (bin >= cells[level].length) {
                cells[level] = Arrays.copyOf(cells[level], Math.min(PoissonLogNormal.BINS, 2 * bin + 2));
            }
            cells[level][bin]++;
            cells[level][0]--;
            total += counts[i];
        }
        mean = total / column.cellCount();
    }

    double logLikelihood(int spread) {
        return logLikelihood(spread, 0);
    }

    /** If this share of the counts had been set to zero at random. */
    double logLikelihood(int spread, double dropped) {
        int meanSteps = PoissonLogNormal.steps(mean / (1 - dropped));
        double logKept = Math.log(1 - dropped);
        double sum = 0;
        for (int level = 0; level < cells.length; level++) {
            PoissonLogNormal model = PoissonLogNormal.of(spread, meanSteps + depths.steps[level]);
            int[] times = cells[level];
            double zero = model.logLikelihood(0);
            sum += times[0] * (dropped == 0 ? zero : Math.log(dropped + (1 - dropped) * Math.exp(zero)));
            for (int bin = 1; bin < times.length; bin++) {
                sum += times[bin] == 0 ? 0 : times[bin] * (model.logLikelihood(bin) + logKept);
            }
        }
        return sum;
    }
}
