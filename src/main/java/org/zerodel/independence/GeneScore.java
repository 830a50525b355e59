package org.zerodel.independence;

import java.util.function.IntToDoubleFunction;

/** A score difference for greedy equivalence search. Genes are positions in the matrix. Thread-safe. */
@FunctionalInterface
public interface GeneScore {
    /** What adding {@code parent} to the other {@code parents} of {@code child} gains; 0 when there is no telling. */
    double gain(int parent, int child, int... parents);

    /** The gains of one new parent after another, for one thread. They may share work. */
    default IntToDoubleFunction gains(int child, int... parents) {
        return parent -> gain(parent, child, parents);
    }
}
