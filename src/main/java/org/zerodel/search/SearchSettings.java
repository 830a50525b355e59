package org.zerodel.search;

import java.util.function.IntConsumer;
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

    public SearchSettings withMaxDepth(int maxDepth) {
        return new SearchSettings(alpha, maxDepth, untestable, knowledge, workers, monitor);
    }

    public boolean stopped() {
        return monitor.stopRequested();
    }

    /** Runs numbered jobs as one stage of progress. All of them run, so a long one should look at {@link #stopped}. */
    public void stage(String name, int jobs, IntConsumer job) {
        monitor.stage(name, jobs);
        workers.forEach(jobs, i -> {
            job.accept(i);
            monitor.advance(1);
        });
    }
}
