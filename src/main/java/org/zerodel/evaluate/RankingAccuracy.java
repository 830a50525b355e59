package org.zerodel.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * How well a ranking puts the true edges first, by the measures of BEELINE (Pratapa et al. 2020). Candidates of equal
 * weight are in no order, and those left unranked tie for last place, so an empty ranking scores as chance does.
 *
 * @param chance the share of the candidates that are true
 * @param averagePrecision the mean, over true edges, of the precision among candidates that weigh at least as much
 * @param earlyPrecision the expected precision of the first k candidates, k being the number of true edges
 * @param bestF1 the highest F1 of any threshold that leaves the unranked candidates out
 */
public record RankingAccuracy(double chance, double averagePrecision, double earlyPrecision, double bestF1) {

    /** Both the ranked arcs and the true ones must be among the candidates. If none is true, every figure is 0. */
    static <A> RankingAccuracy of(Map<A, Double> weights, Set<A> truth, long candidates) {
        if (truth.isEmpty()) {
            return new RankingAccuracy(0, 0, 0, 0);
        }
        int k = truth.size();
        Tie above = new Tie(0, 0);
        double precisions = 0;
        double early = 0;
        double bestF1 = 0;
        for (Tie tie : ties(weights, truth)) {
            early += tie.hitsAmongFirst(k - above.size());
            above = above.plus(tie);
            precisions += (double) tie.hits() * above.hits() / above.size();
            bestF1 = Math.max(bestF1, 2.0 * above.hits() / (above.size() + k));
        }
        Tie unranked = new Tie(candidates - above.size(), k - above.hits());
        double chance = (double) k / candidates;
        return new RankingAccuracy(
                chance,
                (precisions + unranked.hits() * chance) / k,
                (early + unranked.hitsAmongFirst(k - above.size())) / k,
                bestF1);
    }

    /** Heaviest first. */
    private static <A> List<Tie> ties(Map<A, Double> weights, Set<A> truth) {
        double[] all = weights.values().stream()
                .mapToDouble(weight -> -weight)
                .sorted()
                .toArray();
        double[] hits = truth.stream()
                .map(weights::get)
                .filter(Objects::nonNull)
                .mapToDouble(weight -> -weight)
                .sorted()
                .toArray();
        List<Tie> ties = new ArrayList<>();
        int from = 0;
        int hit = 0;
        while (from < all.length) {
            int size = run(all, from, all[from]);
            int found = run(hits, hit, all[from]);
            ties.add(new Tie(size, found));
            from += size;
            hit += found;
        }
        return ties;
    }

    private static int run(double[] sorted, int from, double value) {
        int to = from;
        while (to < sorted.length && sorted[to] == value) {
            to++;
        }
        return to - from;
    }

    /** Average precision over that of chance. */
    public double auprcRatio() {
        return chance == 0 ? 0 : averagePrecision / chance;
    }

    public double earlyPrecisionRatio() {
        return chance == 0 ? 0 : earlyPrecision / chance;
    }

    private record Tie(long size, long hits) {
        Tie plus(Tie other) {
            return new Tie(size + other.size, hits + other.hits);
        }

        double hitsAmongFirst(long places) {
            return size == 0 ? 0 : (double) hits * Math.clamp(places, 0, size) / size;
        }
    }
}
