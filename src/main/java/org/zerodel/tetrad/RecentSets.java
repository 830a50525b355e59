package org.zerodel.tetrad;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;

/** Keeps the regressions of recent conditioning sets, since Tetrad asks one query at a time. Thread-safe. */
final class RecentSets implements GeneTest {
    /** A set's regression holds some tens of floats a cell, so this is on the order of 100 MB. */
    private static final int CELLS_HELD = 1_500_000;

    private final GeneTest test;
    private final int capacity;
    private final SequencedMap<List<Integer>, Conditioned> idle = new LinkedHashMap<>();

    RecentSets(GeneTest test) {
        this.test = test;
        this.capacity = Math.clamp(CELLS_HELD / Math.max(1, test.matrix().cellCount()), 4, 1024);
    }

    @Override
    public ExpressionMatrix matrix() {
        return test.matrix();
    }

    @Override
    public Conditioned given(int... genes) {
        return test.given(genes);
    }

    @Override
    public TestResult test(int x, int y, int... given) {
        List<Integer> key = Arrays.stream(given).sorted().boxed().toList();
        Conditioned conditioned;
        // Taken out while in use, because a regression serves one thread.
        synchronized (idle) {
            conditioned = idle.remove(key);
        }
        if (conditioned == null) {
            conditioned = test.given(given);
        }
        TestResult result = conditioned.test(x, y);
        synchronized (idle) {
            idle.putLast(key, conditioned);
            if (idle.size() > capacity) {
                idle.pollFirstEntry();
            }
        }
        return result;
    }
}
