package org.zerodel.latent.counts;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.DenseProduct;
import org.zerodel.regression.PrincipalAxes;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * The main axes of the readings. A cell's place on them is all that is kept of it once it has been summed, and is enough
 * to give its score in any broad programme that a later search finds.
 *
 * @param genes the best-read ones, among which programmes are first sought too
 * @param weights by axis and place among those genes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ScoreAxes(int[] genes, float[][] weights) implements Serializable {
    /** More than the programmes that are sought, with room for depth and the largest hubs. */
    public static final int MOST = 64;

    private static final int MOST_GENES = 2000;

    /** Genes are spelt out so many at a time. */
    private static final int BLOCK = 128;

    public static ScoreAxes of(Readings sample, Workers workers) {
        int[] genes = IntStream.range(0, sample.geneCount())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        gene -> sample.genes.get(gene).expectedVariance()))
                .limit(MOST_GENES)
                .mapToInt(Integer::intValue)
                .toArray();
        ReadingCovariance covariance = ReadingCovariance.of(sample.selectGenes(genes), workers, Monitor.SILENT)
                .orElseThrow();
        float[] scales = new float[genes.length];
        IntStream.range(0, genes.length).forEach(at -> scales[at] = (float) (1 / Math.sqrt(covariance.variance(at))));
        float[][] correlations = new float[genes.length][];
        Arrays.setAll(correlations, at -> Floats.rescale(Floats.product(covariance.row(at), scales), 0, scales[at]));
        return new ScoreAxes(
                genes,
                PrincipalAxes.of(correlations, MOST, List.of(), workers).stream()
                        .map(axis -> Floats.product(axis.vector(1), scales))
                        .toArray(float[][]::new));
    }

    /** By axis and cell, without the cells' weights. */
    float[][] of(List<Calibration.Sparse> readings, CellDepths depths, Calibration calibration, Workers workers) {
        float[][] places = new float[weights.length][depths.levels.length];
        for (int start = 0; start < genes.length; start += BLOCK) {
            int from = start;
            int to = Math.min(genes.length, from + BLOCK);
            DenseProduct.addTo(
                    places,
                    Arrays.stream(weights)
                            .map(axis -> Arrays.copyOfRange(axis, from, to))
                            .toArray(float[][]::new),
                    workers.map(
                                    to - from,
                                    at -> readings.get(genes[from + at])
                                            .excess()
                                            .values())
                            .toArray(float[][]::new),
                    workers);
        }
        float[][] zeros = DenseProduct.of(
                weights,
                Arrays.stream(genes)
                        .mapToObj(gene -> readings.get(gene).zeros())
                        .toArray(float[][]::new),
                workers);
        workers.forEach(places.length, axis -> {
            for (int cell = 0; cell < depths.levels.length; cell++) {
                int level = depths.levels[cell];
                places[axis][cell] = (float)
                        ((places[axis][cell] + zeros[axis][level]) / calibration.levelWeights()[level]);
            }
        });
        return places;
    }
}
