package org.zerodel.evaluate;

import java.util.Set;
import org.zerodel.network.Arc;

/**
 * The edges at q &lt; 0.05 held against the truth, as adjacent pairs. A share of nothing is 0.
 *
 * @param falseShare of those edges; q-values that hold keep it under 0.05 on average
 * @param recall the share of the true edges that are among them
 */
public record Discoveries(int edges, double falseShare, double recall) {
    static final double LEVEL = 0.05;

    static Discoveries between(Set<Arc> significant, Set<Arc> truth) {
        Accuracy accuracy = Accuracy.between(significant, truth);
        return new Discoveries(
                accuracy.edges(), accuracy.edges() == 0 ? 0 : 1 - accuracy.precision(), accuracy.recall());
    }
}
