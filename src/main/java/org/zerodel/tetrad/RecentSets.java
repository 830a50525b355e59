package org.zerodel.tetrad;

import java.util.Arrays;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;

/** Shares work between queries with the same conditioning set, which Tetrad puts one at a time. Thread-safe. */
final class RecentSets {
    private final GeneTest test;
    private final RegressionCache<GeneTest.Conditioned> cache;

    RecentSets(GeneTest test) {
        this.test = test;
        this.cache = new RegressionCache<>(test.matrix().cellCount());
    }

    TestResult test(int x, int y, int... ascendingGiven) {
        return cache.use(
                Arrays.stream(ascendingGiven).boxed().toList(),
                () -> test.given(ascendingGiven),
                conditioned -> conditioned.test(x, y));
    }
}
