package org.zerodel.search.counts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.zerodel.latent.counts.TrueCovariance;
import org.zerodel.regression.Cholesky;

/** Takes the fitted depth and programmes out of the readings, for searches that know of neither. */
final class HiddenCauses {
    private HiddenCauses() {}

    /** {@code nodes} are those of the programmes. */
    static TrueCovariance without(int[] nodes, NetworkFit.Round fit) {
        Posterior posterior = fit.posterior();
        int count = nodes.length;
        int[] slots = IntStream.concat(
                        Arrays.stream(nodes).map(posterior.implied::slot), IntStream.of(posterior.depth()))
                .toArray();
        double[][] among = new double[count + 1][count + 1];
        for (int a = 0; a <= count; a++) {
            for (int b = 0; b <= count; b++) {
                among[a][b] = posterior.expected(slots[a], slots[b]);
            }
        }
        Cholesky programmes = new Cholesky(among, count, 1e-6);
        int genes = fit.network().genes;
        double[][] slopes = new double[genes][];
        double[][] withReadings = new double[genes][count + 1];
        double[][] withLeftovers = new double[genes][count + 1];
        for (int gene = 0; gene < genes; gene++) {
            int own = gene;
            double[] seen = withReadings[gene];
            Arrays.setAll(seen, at -> posterior.withReadings[slots[at]][own]);
            // Depth's slope is known. Fitting it would condition on a sum of the genes, and so link them.
            double depthSlope = posterior.readings.readings().depthSlope(gene);
            double[] products = IntStream.range(0, count)
                    .mapToDouble(at -> seen[at] - depthSlope * among[count][at])
                    .toArray();
            slopes[gene] = Arrays.copyOf(programmes.solve(products), count + 1);
            slopes[gene][count] = depthSlope;
            Arrays.setAll(withLeftovers[gene], at -> seen[at] - Cholesky.dot(slopes[own], among[at], count + 1));
        }
        float[][] estimates =
                Arrays.stream(slots).mapToObj(slot -> fit.estimates()[slot]).toArray(float[][]::new);
        return new TrueCovariance(
                posterior.readings, new TrueCovariance.Causes(slopes, withReadings, withLeftovers, estimates));
    }
}
