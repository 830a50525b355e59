package org.zerodel.tetrad;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.zerodel.option.Flags;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/**
 * Tetrad's FGES scores every subset of a gene's undirected neighbours, so on real data one hub can keep it busy for
 * days. This lets each gene have many large conditioning sets, and then no new ones. Thread-safe.
 */
final class HubGuard {
    /** Sets up to this size are always scored. */
    private static final int SMALL = 3;

    /** All the large subsets of eight neighbours fit, and so does any gene of a sparse network. */
    private static final int LARGE_SETS = 200;

    private final Map<Integer, Set<List<Integer>>> admitted = new ConcurrentHashMap<>();
    private final Set<Integer> hubs = ConcurrentHashMap.newKeySet();

    boolean admits(int child, int[] ascendingParents) {
        if (ascendingParents.length <= SMALL) {
            return true;
        }
        Set<List<Integer>> sets = admitted.computeIfAbsent(child, unused -> new HashSet<>());
        List<Integer> set = Arrays.stream(ascendingParents).boxed().toList();
        synchronized (sets) {
            if (sets.size() < LARGE_SETS) {
                sets.add(set);
            }
            if (sets.contains(set)) {
                return true;
            }
        }
        hubs.add(child);
        return false;
    }

    void report(List<String> genes, Monitor monitor) {
        if (!hubs.isEmpty()) {
            monitor.warn("Tetrad's FGES would try every subset of the neighbours of "
                    + Words.some(hubs.stream().map(genes::get).sorted().toList()) + ", so each was cut off after "
                    + LARGE_SETS + " sets of more than " + SMALL + " genes. " + Flags.MAX_DEPTH
                    + " replaces this limit with its"
                    + " own, and " + Flags.METHOD + " fges has no need of one.");
        }
    }
}
