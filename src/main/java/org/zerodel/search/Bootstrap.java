package org.zerodel.search;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Monitor;

/** How often a network's edges come back when the cells are drawn again with replacement. */
public final class Bootstrap {
    private final Map<GenePair, Integer> timesFound = new HashMap<>();
    private int samples;

    /**
     * Searches the samples one after another, each on all threads, so that only one is ever in memory.
     *
     * @param network found on all the data; if it is partial, no sample is drawn
     * @param search whatever found it
     */
    public Bootstrap(
            Network network,
            Prepared prepared,
            BiFunction<Prepared, Monitor, Network> search,
            int wanted,
            long seed,
            Monitor monitor) {
        if (wanted == 0 || network.partial()) {
            return;
        }
        network.edges().forEach(edge -> timesFound.put(GenePair.of(edge), 0));
        Monitor stopOnly = new Monitor() {
            @Override
            public boolean stopRequested() {
                return monitor.stopRequested();
            }
        };
        monitor.stage("Bootstrap", wanted);
        SplittableRandom random = new SplittableRandom(seed);
        int count = prepared.matrix().cellCount();
        while (samples < wanted && !monitor.stopRequested()) {
            int[] cells = random.ints(count, 0, count).sorted().toArray();
            Network found = search.apply(prepared.selectCells(cells), stopOnly);
            if (found.partial()) {
                break;
            }
            found.edges().stream()
                    .map(GenePair::of)
                    .distinct()
                    .forEach(pair -> timesFound.computeIfPresent(pair, (unused, times) -> times + 1));
            samples++;
            monitor.advance(1);
        }
    }

    public int samples() {
        return samples;
    }

    public OptionalDouble frequency(Edge edge) {
        Integer times = timesFound.get(GenePair.of(edge));
        return times == null || samples == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) times / samples);
    }
}
