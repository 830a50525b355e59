package org.zerodel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Monitor;

/** How often a network's edges come back when the cells are drawn again with replacement. */
final class Bootstrap {
    private final Map<List<String>, Integer> timesFound = new HashMap<>();
    private int samples;

    /** Searches the samples one after another, each on all threads, so that only one is ever in memory. */
    Bootstrap(Engine engine, Prepared prepared, Network network, Monitor monitor) {
        int wanted = network.partial() ? 0 : engine.options().bootstrap();
        if (wanted == 0) {
            return;
        }
        network.edges().forEach(edge -> timesFound.put(pair(edge), 0));
        Monitor stopOnly = new Monitor() {
            @Override
            public boolean stopRequested() {
                return monitor.stopRequested();
            }
        };
        monitor.stage("Bootstrap", wanted);
        SplittableRandom random = new SplittableRandom(engine.options().seed());
        int count = prepared.matrix().cellCount();
        while (samples < wanted && !monitor.stopRequested()) {
            int[] cells = random.ints(count, 0, count).sorted().toArray();
            Network found = engine.search(
                            prepared.matrix().selectCells(cells),
                            prepared.covariates().selectCells(cells),
                            stopOnly)
                    .network();
            if (found.partial()) {
                break;
            }
            found.edges().stream()
                    .map(Bootstrap::pair)
                    .distinct()
                    .forEach(pair -> timesFound.computeIfPresent(pair, (unused, times) -> times + 1));
            samples++;
            monitor.advance(1);
        }
    }

    int samples() {
        return samples;
    }

    OptionalDouble frequency(Edge edge) {
        Integer times = timesFound.get(pair(edge));
        return times == null || samples == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) times / samples);
    }

    private static List<String> pair(Edge edge) {
        return edge.source().compareTo(edge.target()) < 0
                ? List.of(edge.source(), edge.target())
                : List.of(edge.target(), edge.source());
    }
}
