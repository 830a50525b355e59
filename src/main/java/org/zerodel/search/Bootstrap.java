package org.zerodel.search;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.support.Job;
import org.zerodel.support.JobRunner;
import org.zerodel.support.Monitor;

/** How often a network's edges come back when the cells are drawn again with replacement. */
public final class Bootstrap {
    private final Map<GenePair, Integer> timesFound = new HashMap<>();
    private int samples;

    /**
     * The samples are drawn here, in order, so the frequencies do not depend on where they are searched.
     *
     * @param network found on all the data; if it is partial, no sample is drawn
     * @param search whatever found it, on the cells at the given positions
     */
    public Bootstrap(
            Network network,
            int cells,
            Job<int[], Network> search,
            int wanted,
            long seed,
            JobRunner runner,
            Monitor monitor) {
        if (wanted == 0 || network.partial()) {
            return;
        }
        network.edges().forEach(edge -> timesFound.put(GenePair.of(edge), 0));
        monitor.stage("Bootstrap", wanted);
        SplittableRandom random = new SplittableRandom(seed);
        Iterator<int[]> draws = Stream.generate(
                        () -> random.ints(cells, 0, cells).sorted().toArray())
                .limit(wanted)
                .iterator();
        runner.run(search, draws, found -> count(found, monitor), monitor);
    }

    private void count(Network found, Monitor monitor) {
        if (found.partial()) {
            return;
        }
        found.edges().stream()
                .map(GenePair::of)
                .distinct()
                .forEach(pair -> timesFound.computeIfPresent(pair, (unused, times) -> times + 1));
        samples++;
        monitor.advance(1);
    }

    public int samples() {
        return samples;
    }

    public OptionalDouble frequency(Edge edge) {
        Integer times = timesFound.get(GenePair.of(edge));
        return times == null || samples == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) times / samples);
    }
}
