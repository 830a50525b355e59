package org.zerodel.search.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.zerodel.network.PriorKnowledge;

/**
 * Removes edges that bypass a regulator. Where most of its targets also follow one of its parents, and all in the same
 * sense as they follow the regulator, what they follow is the sum of the two. A stronger edge into the regulator then
 * explains as much as all those past it. Choosing parents gene by gene cannot see so, since each target follows its
 * siblings.
 *
 * <p>No edge is made here. Any few genes may share a hub by chance, and a hub that is made the parent of its own
 * regulator can lose its whole module.
 */
record Bypasses(LatentNetwork network, PriorKnowledge knowledge) {
    /** Fewer targets than this can share a second parent, and its sign, by chance. */
    private static final int FEWEST = 4;

    /** Returns how many edges went. */
    long remove() {
        int[][] children = network.children();
        long removed = 0;
        for (int regulator = 0; regulator < network.genes; regulator++) {
            if (children[regulator].length >= FEWEST) {
                removed += removeAround(regulator, children[regulator]);
            }
        }
        return removed;
    }

    private long removeAround(int regulator, int[] targets) {
        Map<Integer, List<Double>> ratios = new TreeMap<>();
        for (int target : targets) {
            double slope = network.parent(target, regulator).map(Parent::slope).orElse(0.0);
            for (Parent other : network.parents(target)) {
                if (slope != 0
                        && other.node() != regulator
                        && network.isGene(other.node())
                        && !knowledge.requires(other.node(), target)) {
                    ratios.computeIfAbsent(other.node(), unused -> new ArrayList<>())
                            .add(other.slope() / slope);
                }
            }
        }
        long removed = 0;
        for (Map.Entry<Integer, List<Double>> entry : ratios.entrySet()) {
            int other = entry.getKey();
            double[] own = entry.getValue().stream()
                    .mapToDouble(ratio -> ratio)
                    .sorted()
                    .toArray();
            double median = own[own.length / 2];
            long alike = Arrays.stream(own).filter(ratio -> ratio * median > 0).count();
            long unlike = own.length - alike;
            if (alike >= FEWEST
                    && alike - unlike >= targets.length / 2.0
                    && network.parent(regulator, other).isPresent()) {
                network.addParent(regulator, new Parent(other, median));
                removed += takeOut(other, regulator, targets, median);
            }
        }
        return removed;
    }

    /** A target whose slope is not mostly explained keeps the rest. */
    private long takeOut(int other, int regulator, int[] targets, double ratio) {
        long removed = 0;
        for (int target : targets) {
            Optional<Parent> bypass = network.parent(target, other);
            double through =
                    ratio * network.parent(target, regulator).map(Parent::slope).orElse(0.0);
            if (bypass.isPresent() && Math.abs(bypass.get().slope() - through) < Math.abs(through)) {
                network.removeParent(target, other);
                removed++;
            } else if (bypass.isPresent()) {
                network.addParent(target, new Parent(other, -through));
            }
        }
        return removed;
    }
}
