package org.zerodel.latent.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoissonLogNormalTest {
    /** From scipy.integrate.quad over the product of scipy's normal and Poisson densities. */
    @ParameterizedTest
    @CsvSource({
        "12, -60, 0, -0.04966, -0.01555",
        "12, -60, 1, -3.05479, 0.29670",
        "24, 0, 0, -0.67531, -0.50475",
        "24, 0, 3, -2.93408, 1.01301",
        "24, 40, 25, -5.54564, 1.63907",
        "33, -20, 2, -3.92138, 1.56434",
        "5, 60, 17, -2.68310, -0.32087"
    })
    void matchesQuadrature(int spread, int steps, int count, double logLikelihood, double mean) {
        PoissonLogNormal model = PoissonLogNormal.of(spread, steps);
        assertThat((double) model.logLikelihood(count)).isCloseTo(logLikelihood, within(2e-4));
        assertThat(model.posteriorMeans(count)[0]).isCloseTo(mean, within(2e-4));
    }

    @Property(tries = 15, seed = "1")
    void aReadingHasSlopeOneOnTrueExpression(
            @ForAll @IntRange(min = 10, max = 25) int spread,
            @ForAll @IntRange(min = -60, max = 30) int steps,
            @ForAll @IntRange(min = 10, max = 30_000) int cells) {
        Reader reader = new Reader(PoissonLogNormal.of(spread, steps), cells);
        double s = PoissonLogNormal.spread(spread);
        NormalDistribution normal = new NormalDistribution();
        double mean = 0;
        double slope = 0;
        double square = 0;
        for (int at = -25; at <= 25; at++) {
            double z = at / 5.0;
            PoissonDistribution counts = new PoissonDistribution(Math.exp(steps * 0.05 + s * z - s * s / 2));
            for (int count = 0; count < 20 + 2 * counts.getMean(); count++) {
                double chance = normal.density(z) / 5 * counts.probability(count);
                double reading = reader.read(PoissonLogNormal.bin(count));
                mean += chance * reading;
                slope += chance * reading * z;
                square += chance * reading * reading;
            }
        }
        assertThat(mean).isCloseTo(0, within(0.02));
        assertThat(slope).isCloseTo(1, within(0.02));
        assertThat(square / reader.variance).isCloseTo(1, within(0.02));
    }
}
