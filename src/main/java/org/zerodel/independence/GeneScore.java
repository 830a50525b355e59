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

    /** The paper's score on this test; or, if the test has learnt what zeros mean, one that deletion cannot starve. */
    static GeneScore of(GeneTest test, double penalty, Untestable untestable) {
        return test.learnt()
                .<GeneScore>map(pairs -> new ForecastBic(
                        test, pairs, penalty * Math.log(pairs.cells()), penalty * Math.log(pairs.cells()), untestable))
                .orElseGet(() -> new RescaledBic(test, penalty, untestable));
    }
}
