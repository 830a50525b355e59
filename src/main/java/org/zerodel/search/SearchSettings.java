package org.zerodel.search;

import org.zerodel.independence.Untestable;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * What every search is told besides its test or score.
 *
 * @param alpha the level of the tests
 * @param maxDepth the largest conditioning set, or {@link #UNLIMITED}
 */
public record SearchSettings(
        double alpha, int maxDepth, Untestable untestable, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
    public static final int UNLIMITED = Integer.MAX_VALUE;
}
