package org.zerodel.latent.counts;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/**
 * All that turns a count into a reading. It is learnt from some cells, and serves for any others of the same data.
 *
 * @param means each gene's log mean at a depth of 1, in the steps of {@link PoissonLogNormal}
 * @param cells how many it was learnt from
 * @param levelWeights what the readings at each depth are multiplied by
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Calibration(DepthScale depth, int[] means, List<Spread> spreads, int cells, double[] levelWeights)
        implements Serializable {
    /** One gene's readings: {@code zeros[level] + excess[cell]}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sparse(GeneColumn excess, float[] zeros) {}

    static Calibration of(List<CountHistogram> genes, CellDepths depths, Workers workers) {
        Calibration unweighted = new Calibration(
                depths.scale,
                genes.stream()
                        .mapToInt(gene -> PoissonLogNormal.steps(gene.mean()))
                        .toArray(),
                Spread.of(genes, workers),
                depths.levels.length,
                new double[0]);
        IntFunction<Reader[]> readers = unweighted.readers();
        List<double[]> reliabilities =
                workers.map(genes.size(), gene -> relativeReliabilities(readers.apply(gene), depths));
        // One weight for all genes keeps the covariance a Gram matrix. That of the average gene evens out its noise.
        double[] weights = IntStream.range(0, depths.sizes.length)
                .mapToDouble(level -> Math.sqrt(reliabilities.stream()
                        .mapToDouble(own -> own[level])
                        .average()
                        .orElse(1)))
                .toArray();
        return new Calibration(depths.scale, unweighted.means, unweighted.spreads, unweighted.cells, weights);
    }

    /** For each gene, its reader at each level. Genes share them, so keep the function. It is thread-safe. */
    IntFunction<Reader[]> readers() {
        Map<PoissonLogNormal, Reader> known = new ConcurrentHashMap<>();
        return gene -> Arrays.stream(depth.steps())
                .mapToObj(step -> PoissonLogNormal.of(spreads.get(gene).nearest(), means[gene] + step))
                .map(model -> known.computeIfAbsent(model, own -> new Reader(own, cells)))
                .toArray(Reader[]::new);
    }

    Sparse read(int gene, GeneColumn counts, CellDepths depths, Reader[] readers) {
        Spread spread = spreads.get(gene);
        // On the log scale a reading is unbiased whichever spread it was made with.
        double rounding = PoissonLogNormal.spread(spread.nearest()) / spread.value();
        float[] scales = new float[readers.length];
        float[] zeros = new float[readers.length];
        for (int level = 0; level < readers.length; level++) {
            scales[level] = (float) (levelWeights[level] * rounding);
            zeros[level] = scales[level] * readers[level].read(0);
        }
        int[] expressing = counts.nonZero().toArray();
        float[] values = counts.nonZeroValues();
        for (int i = 0; i < values.length; i++) {
            int level = depths.levels[expressing[i]];
            values[i] = scales[level] * readers[level].read(PoissonLogNormal.bin(values[i])) - zeros[level];
        }
        return new Sparse(counts.withNonZeroValues(values), zeros);
    }

    private static double[] relativeReliabilities(Reader[] readers, CellDepths depths) {
        double[] own = Arrays.stream(readers)
                .mapToDouble(reader -> 1 / reader.variance)
                .toArray();
        double mean = 0;
        for (int level = 0; level < own.length; level++) {
            mean += own[level] * depths.sizes[level] / depths.levels.length;
        }
        double scale = 1 / mean;
        return Arrays.stream(own).map(reliability -> reliability * scale).toArray();
    }
}
