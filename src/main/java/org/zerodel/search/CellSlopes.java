package org.zerodel.search;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.EffectSize;
import org.zerodel.network.Network;
import org.zerodel.regression.Slope;
import org.zerodel.support.IntSets;
import org.zerodel.support.Workers;

/** Estimates the effects on one gene in some cells, under one model. Thread-safe. */
public interface CellSlopes {
    /** For each source, given the others, in units of log expression. */
    List<Slope> of(int target, int[] sources);

    /** The sources of each gene that has any, as the edges name them. */
    static SortedMap<Integer, int[]> sources(Network network) {
        SortedMap<Integer, int[]> sources = new TreeMap<>();
        for (Edge edge : network.edges()) {
            int source = Collections.binarySearch(network.genes(), edge.source());
            sources.merge(
                    Collections.binarySearch(network.genes(), edge.target()),
                    new int[] {source},
                    (known, unused) -> IntSets.with(known, source));
        }
        return sources;
    }

    /** The size of every edge. */
    default Map<Arc, EffectSize> sizes(Network network, Workers workers) {
        List<Map.Entry<Integer, int[]>> targets = List.copyOf(sources(network).entrySet());
        Map<Arc, EffectSize> sizes = new ConcurrentHashMap<>();
        workers.forEach(targets.size(), at -> {
            int target = targets.get(at).getKey();
            int[] sources = targets.get(at).getValue();
            List<Slope> slopes = of(target, sources);
            for (int i = 0; i < sources.length; i++) {
                sizes.put(
                        new Arc(sources[i], target),
                        new EffectSize(
                                slopes.get(i).value(), Math.sqrt(slopes.get(i).variance())));
            }
        });
        return sizes;
    }
}
