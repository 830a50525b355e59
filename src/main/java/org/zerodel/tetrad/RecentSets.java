package org.zerodel.tetrad;

import java.util.Arrays;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;

/** Shares work between queries with the same conditioning set, which Tetrad puts one at a time. Thread-safe. */
final class RecentSets {
    private final GeneTest test;
    private final Shelf<GeneTest.Conditioned> shelf;

    RecentSets(GeneTest test) {
        this.test = test;
        this.shelf = new Shelf<>(test.matrix().cellCount());
    }

    TestResult test(int x, int y, int... ascendingGiven) {
        return shelf.use(
                Arrays.stream(ascendingGiven).boxed().toList(),
                () -> test.given(ascendingGiven),
                conditioned -> conditioned.test(x, y));
    }
}
