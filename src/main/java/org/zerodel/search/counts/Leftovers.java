package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.latent.counts.ReadingCovariance;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Strongest;
import org.zerodel.support.Workers;

/**
 * Each regulator's strongest associations that the network does not explain. If the network is right, the error of a
 * gene's reading is uncorrelated with every other reading. Thread-safe.
 */
final class Leftovers {
    /** A gene, and the z of its reading's covariance with the regulator's error. */
    record Partner(int gene, double statistic) {}

    private final Posterior posterior;
    private final double[] scales;
    private final List<List<Partner>> partners;

    Leftovers(Posterior posterior, PriorKnowledge knowledge, Workers workers) {
        this.posterior = posterior;
        ReadingCovariance readings = posterior.readings;
        scales = IntStream.range(0, readings.geneCount())
                .mapToDouble(gene -> Math.sqrt(readings.readings().degreesOfFreedom() / readings.variance(gene)))
                .toArray();
        partners = workers.map(scales.length, gene -> knowledge.isRegulator(gene) ? find(gene) : List.of());
    }

    /** Strongest first. */
    List<Partner> of(int gene) {
        return partners.get(gene);
    }

    /** The z² of the gene's strongest partner. */
    double strongest(int gene) {
        return of(gene).isEmpty() ? 0 : Math.pow(of(gene).getFirst().statistic(), 2);
    }

    /**
     * The share of the gene's unexplained true variance that its clear partners have in common: near 1 for a regulator
     * and its targets, and under a half for a target and its siblings. It is shrunk toward 0 if they are few.
     */
    double centrality(int gene) {
        int[] clear = of(gene).stream()
                .filter(partner -> partner.statistic() * partner.statistic() > TUNED.clearPartner())
                .mapToInt(Partner::gene)
                .toArray();
        if (clear.length < 3) {
            return 0;
        }
        double[] ties = Arrays.stream(clear)
                .mapToDouble(other -> posterior.withReading(posterior.measurement(gene), other))
                .toArray();
        double through = 0;
        double among = 0;
        for (int a = 0; a < clear.length; a++) {
            for (int b = 0; b < a; b++) {
                double weight = ties[a] * ties[b] * Math.pow(scales[clear[a]] * scales[clear[b]], 2);
                through += weight * ties[a] * ties[b];
                among += weight * posterior.withReading(posterior.measurement(clear[a]), clear[b]);
            }
        }
        double share = Math.min(1, through / Math.max(among, 1e-9) / posterior.implied.own(gene));
        return share * clear.length / (clear.length + 2);
    }

    private List<Partner> find(int gene) {
        Equation error = posterior.measurement(gene);
        float[] row = Floats.addCombination(
                posterior.readings.row(gene).clone(),
                -1,
                error.weights(),
                Arrays.stream(error.slots())
                        .mapToObj(slot -> posterior.withReadings[slot])
                        .toArray(float[][]::new));
        double scale = 1 / Math.sqrt(Math.max(posterior.observed(error, error), 1e-9));
        Strongest strongest = new Strongest(TUNED.nearMisses());
        double floor = -1;
        for (int other = 0; other < row.length; other++) {
            double statistic = row[other] * scale * scales[other];
            if (Math.abs(statistic) > floor && other != gene) {
                strongest.offer(other, Math.abs(unskewed(statistic, gene, other)));
                floor = strongest.floor();
            }
        }
        return Arrays.stream(strongest.members())
                .mapToObj(other -> new Partner(other, unskewed(row[other] * scale * scales[other], gene, other)))
                .toList();
    }

    /** The products of two rare genes have a long right tail, which the Wilson-Hilferty cube root takes in. */
    private double unskewed(double statistic, int a, int b) {
        double skew = posterior.readings.readings().skewness(a)
                * posterior.readings.readings().skewness(b)
                / Math.sqrt(posterior.readings.readings().degreesOfFreedom());
        return statistic <= 0 || skew < 1e-3
                ? statistic
                : Math.min(statistic, 6 / skew * (Math.cbrt(1 + skew * statistic / 2) - 1) + skew / 6);
    }
}
