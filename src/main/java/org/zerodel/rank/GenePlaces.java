package org.zerodel.rank;

import static org.zerodel.kernel.Kernels.ACTIVE;
import static org.zerodel.rank.RankingTuning.TUNED;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.DenseProduct;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.matrix.PanelProduct;
import org.zerodel.regression.PrincipalAxes;
import org.zerodel.regression.PrincipalAxes.Axis;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * Each gene's place on the main axes of variation. Axes well above chance count alike, so that the broadest, which is
 * mostly cell type, does not drown the rest; those near chance count little. The product of two places is then much like
 * a shrunken partial correlation.
 *
 * @param places by gene and axis
 * @param broadest the variance along the first axis: about the number of genes that vary together on it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record GenePlaces(float[][] places, double broadest) {
    /** Genes are spelt out, or multiplied, so many at a time. */
    private static final int BLOCK = 256;

    /** An axis with less variance than this is rounding. */
    private static final double LEAST_VARIANCE = 1e-3;

    static GenePlaces of(NormalScores scores, Workers workers) {
        int genes = scores.genes.size();
        int[] chosen = IntStream.range(0, genes)
                .boxed()
                .sorted(Comparator.comparingInt(gene ->
                        -scores.genes.get(gene).factor().column().nonZero().size()))
                .limit(TUNED.axisGenes())
                .mapToInt(Integer::intValue)
                .toArray();
        List<Axis> axes =
                PrincipalAxes.of(correlations(scores, chosen, workers), TUNED.axes() * 3 / 2, List.of(), workers)
                        .stream()
                        .filter(axis -> axis.variance() > LEAST_VARIANCE)
                        .limit(Math.min(TUNED.axes(), Math.ceilDiv(genes, 2)))
                        .toList();
        if (axes.isEmpty()) {
            return new GenePlaces(new float[genes][1], 1);
        }
        double half = TUNED.halfWeight() + PrincipalAxes.byChance(chosen.length, scores.cellCount()) / 2;
        float[][] vectors = axes.stream()
                .map(axis -> axis.vector(1 / (axis.variance() + half)))
                .toArray(float[][]::new);
        float[][] places = project(scores, inCells(scores, chosen, vectors, workers), workers);
        // Halfway to length 1: a weakly read gene is drawn toward 0 by its noise, but its direction is unsure too.
        Arrays.stream(places)
                .forEach(place -> Floats.rescale(place, 0, Math.pow(ACTIVE.dot(place, place) + 1e-20, -0.25)));
        return new GenePlaces(places, axes.getFirst().variance());
    }

    private static float[][] correlations(NormalScores scores, int[] chosen, Workers workers) {
        List<NormalScores.Gene> genes =
                Arrays.stream(chosen).mapToObj(scores.genes::get).toList();
        float[][] products =
                PanelProduct.gram(genes.stream().map(NormalScores.Gene::factor).toList(), workers, Monitor.SILENT);
        float[][] slopes = genes.stream().map(NormalScores.Gene::slopes).toArray(float[][]::new);
        float[][] negated = DenseProduct.transposed(slopes);
        Arrays.stream(negated).forEach(row -> Floats.rescale(row, 0, -1));
        DenseProduct.addTo(products, slopes, negated, workers);
        return products;
    }

    /** Each vector's sum of the chosen genes' scores, in every cell. */
    private static float[][] inCells(NormalScores scores, int[] chosen, float[][] vectors, Workers workers) {
        float[][] sums = new float[vectors.length][scores.cellCount()];
        // Fewer genes at a time where there are very many cells.
        int block = Math.clamp((1 << 24) / scores.cellCount(), 8, BLOCK);
        for (int start = 0; start < chosen.length; start += block) {
            int from = start;
            int to = Math.min(chosen.length, from + block);
            DenseProduct.addTo(
                    sums,
                    Arrays.stream(vectors)
                            .map(vector -> Arrays.copyOfRange(vector, from, to))
                            .toArray(float[][]::new),
                    workers.map(to - from, at -> scores.of(chosen[from + at])).toArray(float[][]::new),
                    workers);
        }
        return sums;
    }

    /** The axes are at right angles to the basis, so a gene's slopes on that drop out. */
    private static float[][] project(NormalScores scores, float[][] axes, Workers workers) {
        List<PanelProduct.Factor> strip = Arrays.stream(axes)
                .map(axis -> new PanelProduct.Factor(GeneColumn.of(axis), 0, 1))
                .toList();
        List<PanelProduct.Factor> genes =
                scores.genes.stream().map(NormalScores.Gene::factor).toList();
        float[][] places = new float[genes.size()][axes.length];
        workers.forEach(Math.ceilDiv(places.length, BLOCK), block -> {
            int from = block * BLOCK;
            int to = Math.min(places.length, from + BLOCK);
            PanelProduct product = PanelProduct.of(strip, genes.subList(from, to), () -> false);
            for (int gene = from; gene < to; gene++) {
                for (int axis = 0; axis < axes.length; axis++) {
                    places[gene][axis] = product.sum(axis, gene - from);
                }
            }
        });
        return places;
    }
}
