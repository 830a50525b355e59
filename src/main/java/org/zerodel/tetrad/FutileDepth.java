package org.zerodel.tetrad;

import java.util.concurrent.atomic.AtomicLongArray;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;

/**
 * Ends a search at a conditioning size where nearly every test is untestable. Such tests remove no edge, so PC would go
 * on through every subset of ever larger neighbourhoods.
 */
final class FutileDepth implements GeneTest {
    private static final int SMALLEST_SIZE = 2;
    private static final long PATIENCE = 200_000;
    private static final double UNTESTABLE_SHARE = 0.9;

    private final GeneTest test;
    private final AtomicLongArray tests;
    private final AtomicLongArray untestable;

    /** Thrown through the search, which has no other way to be told. */
    static final class Reached extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final int size;

        Reached(int size) {
            this.size = size;
        }
    }

    FutileDepth(GeneTest test) {
        this.test = test;
        tests = new AtomicLongArray(test.matrix().geneCount());
        untestable = new AtomicLongArray(test.matrix().geneCount());
    }

    @Override
    public ExpressionMatrix matrix() {
        return test.matrix();
    }

    @Override
    public Conditioned given(int... genes) {
        Conditioned conditioned = test.given(genes);
        int size = genes.length;
        return (x, y) -> {
            TestResult result = conditioned.test(x, y);
            long all = tests.incrementAndGet(size);
            long failed = result.testable() ? 0 : untestable.incrementAndGet(size);
            if (size >= SMALLEST_SIZE && failed > PATIENCE && failed > UNTESTABLE_SHARE * all) {
                throw new Reached(size);
            }
            return result;
        };
    }
}
