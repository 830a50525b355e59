package org.zerodel.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.zerodel.evaluate.Prediction.Pair;
import org.zerodel.io.ReferenceNetworks.Link;

/** The scores that BEELINE and CausalBench define. */
class PublishedScoresTest {
    /** The expected ratios are what BEELINE's evaluation gave at commit 3746408, with and without its tf_edges. */
    @Test
    void earlyPrecisionIsBeelinesOnShortListsTiesSignsAndZeros() {
        assertThat(ratios("AB:3")).containsExactly(new double[] {2, 5}, within(1e-12));
        assertThat(ratios("AB:5 AD:4 ZA:3 BC:-2 BA:2 AE:2 BD:1"))
                .containsExactly(new double[] {0.8, 5 / 3.0}, within(1e-12));
        assertThat(ratios("AB:1 AD:1 AC:0 BC:0")).containsExactly(new double[] {1, 2.5}, within(1e-12));
    }

    /** From wasserstein_distance and mannwhitneyu of SciPy, which CausalBench calls. */
    @Test
    void aShiftIsMeasuredAsInScipy() {
        Shift shift = Shift.between(
                new float[] {0, 0, 0, 0, 1, 1, 2, 3.5f, 4, 6}, new float[] {0, 0, 0, 0, 0, 0, 0, 0.5f, 1});
        assertThat(shift.wasserstein()).isCloseTo(1.5833333333333333, within(1e-12));
        assertThat(shift.pValue()).isCloseTo(0.05018514689520585, within(1e-12));
        assertThat(Shift.between(new float[3], new float[2])).isEqualTo(new Shift(0, 1));
    }

    @Property(tries = 50, seed = "1")
    void theDistanceOfEqualSamplesIsTheMeanGapBetweenTheirRanks(@ForAll long seed) {
        Random random = new Random(seed);
        float[] first = new float[12];
        float[] second = new float[12];
        for (int i = 0; i < 12; i++) {
            first[i] = random.nextInt(-3, 4);
            second[i] = random.nextInt(5);
        }
        Arrays.sort(first);
        Arrays.sort(second);
        double gaps = IntStream.range(0, 12)
                .mapToDouble(i -> Math.abs(first[i] - second[i]))
                .sum();
        assertThat(Shift.between(first, second).wasserstein()).isCloseTo(gaps / 12, within(1e-9));
    }

    private static double[] ratios(String ranked) {
        List<Link> reference = Stream.of("AB", "AC", "BC", "BD", "EE")
                .map(edge -> new Link(edge.substring(0, 1), edge.substring(1)))
                .toList();
        List<Pair> ranking = Stream.of(ranked.split(" "))
                .map(pair ->
                        new Pair(pair.substring(0, 1), pair.substring(1, 2), Double.parseDouble(pair.substring(3))))
                .toList();
        return Stream.of(Candidates.REFERENCE, Candidates.ALL)
                .mapToDouble(candidates ->
                        BeelinePrecision.of(ranking, reference, candidates).ratio())
                .toArray();
    }
}
