package org.zerodel.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zerodel.network.Arc;
import org.zerodel.network.PriorPairs;

class PriorTrustTest {
    private static final int GENES = 10_001;

    /** A regulator with this many targets, of which the first few are listed, and with further listed genes. */
    private static void add(
            int regulator,
            int targets,
            int listedTargets,
            int listedOthers,
            Map<Arc, Double> edges,
            Map<Arc, Double> listed) {
        IntStream.range(0, targets).forEach(at -> edges.put(new Arc(regulator, 2 + at), 1.0));
        IntStream.range(targets - listedTargets, targets + listedOthers)
                .forEach(at -> listed.put(new Arc(regulator, 2 + at), 1.0));
    }

    @Test
    void theWorthOfAPriorIsItsOddsRatio() {
        Map<Arc, Double> edges = new HashMap<>();
        Map<Arc, Double> listed = new HashMap<>();
        add(0, 4000, 2000, 1000, edges, listed);
        PriorTrust trust = new PriorTrust(PriorPairs.weighted(listed), GENES, edges);
        // 2,000 to 2,000 among targets, and 1,000 to 5,000 among the rest. So Bayes' factors are 3 and 0.6.
        assertThat(trust.oddsRatios().getFirst()).isCloseTo(5, within(0.1));
        assertThat(trust.factor(0, 3000)).isCloseTo(3, within(0.05));
        assertThat(trust.factor(0, 9000)).isCloseTo(0.6, within(0.01));
        assertThat(trust.factor(1, 3000)).as("a regulator that the prior lacks").isEqualTo(1);
    }

    @Test
    void listingMoreForAHubEarnsNoTrust() {
        Map<Arc, Double> edges = new HashMap<>();
        Map<Arc, Double> listed = new HashMap<>();
        add(0, 4000, 2000, 3000, edges, listed);
        add(1, 100, 1, 99, edges, listed);
        assertThat(new PriorTrust(PriorPairs.weighted(listed), GENES, edges).oddsRatios())
                .containsExactly(1.0);
    }
}
