package org.zerodel.independence;

import org.zerodel.matrix.ExpressionMatrix;

/** A test of conditional independence between the genes of one matrix, named by position. Thread-safe. */
public interface GeneTest {
    ExpressionMatrix matrix();

    /** Prepares the work that all tests given these genes share. Their order does not matter. */
    Conditioned given(int... genes);

    default TestResult test(int x, int y, int... given) {
        return given(given).test(x, y);
    }

    /** Tests given one set of genes, for one thread. Runs of calls with the same {@code x} are cheapest. */
    @FunctionalInterface
    interface Conditioned {
        TestResult test(int x, int y);
    }
}
