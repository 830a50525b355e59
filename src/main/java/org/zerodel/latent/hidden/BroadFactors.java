package org.zerodel.latent.hidden;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.latent.counts.ReadingCovariance;
import org.zerodel.regression.PrincipalAxes;
import org.zerodel.support.Workers;

/**
 * The axes along which the readings vary more than chance allows, turned so that each concerns few genes. One may be a
 * cell type, a state, a batch, or a regulator with many targets; telling these apart is left to the search.
 *
 * @param genes those that the factors were found among
 * @param loadings for each factor, each of those genes' slope on it
 * @param correlations between the factors, each of variance 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BroadFactors(int[] genes, double[][] loadings, double[][] correlations) {
    public static final BroadFactors NONE = new BroadFactors(new int[0], new double[0][], new double[0][]);

    /** The best-read genes are used. The rest would add more to the edge of chance than to any factor. */
    private static final int MOST_GENES = 2000;

    /** Further causes are narrow enough for the search to find by itself. */
    private static final int MOST_FACTORS = 40;

    /** With fewer genes for each, factors could stand in for any network. */
    private static final int GENES_PER_FACTOR = 15;

    /** The largest eigenvalue of noise strays this far above the Marchenko-Pastur edge. A false factor soon loses its genes. */
    private static final double MARGIN = 1.03;

    /** With {@code extra} more than stand out from chance, as far as the genes allow. */
    public static BroadFactors of(ReadingCovariance covariance, int extra, Workers workers) {
        int[] genes = IntStream.range(0, covariance.geneCount())
                .boxed()
                .sorted(Comparator.comparingDouble(covariance::variance))
                .limit(MOST_GENES)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        double[] scales = Arrays.stream(genes)
                .mapToDouble(gene -> Math.sqrt(covariance.variance(gene)))
                .toArray();
        float[][] correlations = new float[genes.length][genes.length];
        float[] depth = new float[genes.length];
        for (int a = 0; a < genes.length; a++) {
            depth[a] = (float) (covariance.readings().depthSlope(genes[a]) / scales[a]);
            for (int b = 0; b < genes.length; b++) {
                correlations[a][b] = (float) (covariance.between(genes[a], genes[b]) / scales[a] / scales[b]);
            }
        }
        Floats.rescale(depth, 0, 1 / Math.sqrt(ACTIVE.dot(depth, depth)));
        double cells = covariance.readings().degreesOfFreedom();
        double edge = MARGIN * PrincipalAxes.byChance(genes.length, cells);
        float[][] axes = principalAxes(correlations, depth, edge, extra, workers);
        if (axes.length == 0) {
            return NONE;
        }
        // As z statistics, so that the rotation knows which loadings could be zero.
        Arrays.stream(axes).forEach(axis -> Floats.rescale(axis, 0, Math.sqrt(cells)));
        SparseRotation rotation = new SparseRotation(axes, Floats.rescale(depth, 0, Math.sqrt(genes.length)));
        double[][] loadings = new double[axes.length][genes.length];
        for (int factor = 0; factor < axes.length; factor++) {
            float[] own = rotation.loadings(factor);
            Arrays.setAll(loadings[factor], at -> own[at] * scales[at] / Math.sqrt(cells));
        }
        return new BroadFactors(genes, loadings, rotation.correlations());
    }

    /** The most factors that this many genes can show. */
    public static int most(int genes) {
        return Math.min(MOST_FACTORS, genes / GENES_PER_FACTOR);
    }

    public int count() {
        return loadings.length;
    }

    /** At right angles to depth. Each is scaled by the root of its eigenvalue beyond noise. */
    private static float[][] principalAxes(
            float[][] correlations, float[] depth, double edge, int extra, Workers workers) {
        int most = Math.min(most(depth.length) + extra, depth.length / 3);
        if (most == 0) {
            return new float[0][];
        }
        List<PrincipalAxes.Axis> axes =
                PrincipalAxes.of(correlations, most + MOST_FACTORS / 2, List.of(depth), workers);
        return axes.stream()
                .filter(axis -> axis.variance() > 1)
                .limit(Math.min(
                        most,
                        axes.stream().filter(axis -> axis.variance() > edge).count() + extra))
                .map(axis -> axis.vector(Math.sqrt(axis.variance() - 1)))
                .toArray(float[][]::new);
    }
}
