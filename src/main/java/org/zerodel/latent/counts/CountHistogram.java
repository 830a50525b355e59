package org.zerodel.latent.counts;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.BinaryArrays;

/** How many cells of each depth have each count of one gene: all that its own likelihood needs. Not thread-safe. */
final class CountHistogram {
    private final int[] steps;
    /** By level and bin. */
    private final int[][] cells;

    private double total;

    /** Of no cells, for these levels of depth. */
    CountHistogram(int[] steps) {
        this.steps = steps;
        cells = new int[steps.length][1];
    }

    CountHistogram(GeneColumn column, CellDepths depths) {
        steps = depths.scale.steps();
        cells = new int[depths.sizes.length][];
        Arrays.setAll(cells, level -> new int[] {depths.sizes[level]});
        int[] expressing = column.nonZero().toArray();
        float[] counts = column.nonZeroValues();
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
    }

    /** At a depth of 1. */
    double mean() {
        return total / Arrays.stream(sizes()).sum();
    }

    /** How many cells each level has. */
    int[] sizes() {
        return Arrays.stream(cells)
                .mapToInt(times -> Arrays.stream(times).sum())
                .toArray();
    }

    int expressing() {
        return Arrays.stream(cells)
                .mapToInt(times -> Arrays.stream(times, 1, times.length).sum())
                .sum();
    }

    void add(CountHistogram other) {
        total += other.total;
        for (int level = 0; level < cells.length; level++) {
            add(level, other.cells[level]);
        }
    }

    void write(DataOutputStream out) throws IOException {
        out.writeDouble(total);
        for (int[] times : cells) {
            out.writeChar(times.length);
            BinaryArrays.write(times, out);
        }
    }

    /** Adds what {@link #write} wrote. */
    void add(DataInputStream in) throws IOException {
        total += in.readDouble();
        for (int level = 0; level < cells.length; level++) {
            add(level, BinaryArrays.read(new int[in.readChar()], in));
        }
    }

    private void add(int level, int[] times) {
        if (times.length > cells[level].length) {
            cells[level] = Arrays.copyOf(cells[level], times.length);
        }
        for (int bin = 0; bin < times.length; bin++) {
            cells[level][bin] += times[bin];
        }
    }

    /** For each spread on the grid, if this share of the counts had been set to zero at random. */
    double[] logLikelihoods(double dropped) {
        int meanSteps = PoissonLogNormal.steps(mean() / (1 - dropped));
        return IntStream.range(0, PoissonLogNormal.SPREADS)
                .mapToDouble(spread -> logLikelihood(spread, meanSteps, dropped))
                .toArray();
    }

    private double logLikelihood(int spread, int meanSteps, double dropped) {
        double logKept = Math.log(1 - dropped);
        double sum = 0;
        for (int level = 0; level < cells.length; level++) {
            PoissonLogNormal model = PoissonLogNormal.of(spread, meanSteps + steps[level]);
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
