package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.support.IntSets;

/** Weighs, for each two non-adjacent genes with a common neighbour, whether both point into it. */
final class Colliders {
    /** @param weight above 0 for a collider and below for none: twice a log likelihood ratio, levelling off */
    record Triple(int a, int middle, int b, double weight) {}

    private final GeneTest test;
    private final Associations pairs;
    private final SearchSettings settings;
    private final int[][] adjacent;
    private final Skeleton skeleton;

    Colliders(GeneTest test, Associations pairs, SearchSettings settings, Skeleton skeleton) {
        this.test = test;
        this.pairs = pairs;
        this.settings = settings;
        adjacent = skeleton.adjacency();
        this.skeleton = skeleton;
    }

    List<Triple> weigh() {
        settings.monitor().stage("Orienting edges", adjacent.length);
        return settings.workers().map(adjacent.length, this::around).stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<Triple> around(int middle) {
        int[] ends = Arrays.stream(adjacent[middle])
                .filter(end -> settings.knowledge().allows(end, middle))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        end -> -Math.abs(pairs.between(end, middle).statistic())))
                .mapToInt(Integer::intValue)
                .toArray();
        long strongest = Math.min(TUNED.strongestEnds() * TUNED.breadth(pairs.cells()), ends.length);
        List<Triple> triples = new ArrayList<>();
        for (int i = 0; i < strongest; i++) {
            for (int j = i + 1; j < ends.length && !settings.monitor().stopRequested(); j++) {
                if (!IntSets.contains(adjacent[ends[i]], ends[j])) {
                    triples.add(new Triple(ends[i], middle, ends[j], weight(ends[i], middle, ends[j])));
                }
            }
        }
        settings.monitor().advance(1);
        return triples;
    }

    /** Conditioning on a collider joins its two causes, and conditioning on any other middle gene parts them. */
    private double weight(int a, int middle, int b) {
        int[] without = IntSets.without(
                skeleton.evidence(a, b).map(pair -> pair.separator).orElse(IntSets.empty()), middle);
        double joined = EdgeWeigher.cheapStatistic(test, pairs, a, b, IntSets.with(without, middle));
        double apart = EdgeWeigher.cheapStatistic(test, pairs, a, b, without);
        return TUNED.decisive() * Math.tanh((joined * joined - apart * apart) / TUNED.decisive());
    }
}
