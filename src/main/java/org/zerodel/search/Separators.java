package org.zerodel.search;

import java.util.OptionalInt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.zerodel.independence.Associations;
import org.zerodel.independence.Forecast;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Tune;
import org.zerodel.support.IntSets;

/**
 * Looks for genes that explain a pair's association away. Forecasts are cheap and tests are not, so forecasts choose
 * which sets to test. The more cells, the more sets are tried, until all are.
 */
final class Separators {
    private static final int POOL = (int) Tune.of("pool", 12);
    private static final int BEAM = (int) Tune.of("beam", 3);
    private static final int TESTS = (int) Tune.of("tests", 1);

    private final Associations pairs;
    private final SearchSettings settings;
    private final Judge judge;
    private final GeneTest test;
    private final long effort;

    private static final class Trial {
        final int[] given;
        final Forecast forecast;

        Trial(int[] given, Forecast forecast) {
            this.given = given;
            this.forecast = forecast;
        }

        double left() {
            return Math.abs(forecast.correlation());
        }
    }

    Separators(Associations pairs, SearchSettings settings, Judge judge, GeneTest test) {
        this.pairs = pairs;
        this.settings = settings;
        this.judge = judge;
        this.test = test;
        effort = (long) Math.min(Integer.MAX_VALUE, 1 + pairs.cells() / 50_000);
    }

    /** Of the genes tied more closely to both ends than they are to each other, the one that leaves least. */
    OptionalInt bestGene(Link link) {
        double r = pairs.between(link.a, link.b).correlation();
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int gene : IntSets.intersection(pairs.candidates(link.a), pairs.candidates(link.b))) {
            double toA = settings.knowledge().isRegulator(gene) ? pairs.between(link.a, gene).correlation() : 0;
            double toB = Math.abs(toA) > Math.abs(r) ? pairs.between(link.b, gene).correlation() : 0;
            if (Math.abs(toB) > Math.abs(r) && Math.abs(r - toA * toB) < least) {
                least = Math.abs(r - toA * toB);
                best = gene;
            }
        }
        return best >= 0 && worthTesting(link, new int[] {best}, Forecast.of(pairs, link.a, link.b, best)) ? OptionalInt.of(best) : OptionalInt.empty();
    }

    /** A beam search that grows sets one gene at a time, and tests the most promising of each size. */
    void tryToSeparate(Link link, int[][] adjacent) {
        int[] pool = settings.stopped() ? IntSets.empty() : pool(link, adjacent);
        List<Trial> beam = List.of(new Trial(IntSets.empty(), Forecast.of(pairs, link.a, link.b)));
        for (int size = 1; size <= settings.maxDepth() && !beam.isEmpty() && !settings.monitor().stopRequested(); size++) {
            List<Trial> grown = grow(link, beam, pool);
            long tested = 0;
            for (Trial trial : grown) {
                if (tested < TESTS * effort && worthTesting(link, trial.given, trial.forecast)) {
                    tested++;
                    judge.rule(link, trial.given, trial.forecast, test.test(link.a, link.b, trial.given));
                    if (link.removed) {
                        return;
                    }
                }
            }
            beam = grown.stream().limit(BEAM * effort).toList();
        }
    }

    private List<Trial> grow(Link link, List<Trial> beam, int[] pool) {
        Set<List<Integer>> seen = new HashSet<>();
        List<Trial> grown = new ArrayList<>();
        for (Trial trial : beam) {
            for (int gene : pool) {
                int[] given = IntSets.with(trial.given, gene);
                if (given.length > trial.given.length && seen.add(Arrays.stream(given).boxed().toList())) {
                    Trial next = new Trial(given, Forecast.of(pairs, link.a, link.b, given));
                    if (information(link, given) >= Judge.AMPLE || (next.left() < trial.left() && next.forecast.information() > 0 && (GROW == 0 || next.forecast.weakestLink(0) || next.left() < GROW * trial.left()))) {
                        grown.add(next);
                    }
                }
            }
        }
        grown.sort(Comparator.comparingDouble(Trial::left));
        return grown;
    }
    static final double GROW = Tune.of("grow", 0.9);

    /** The adjacent genes that carry most of the association. A gene that regulates nothing can explain nothing. */
    private int[] pool(Link link, int[][] adjacent) {
        int[] shared = IntSets.intersection(pairs.candidates(link.a), pairs.candidates(link.b));
        return Arrays.stream(IntSets.intersection(shared, IntSets.union(adjacent[link.a], adjacent[link.b])))
                .filter(settings.knowledge()::isRegulator)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> -Math.abs(
                        pairs.between(link.a, gene).correlation() * pairs.between(link.b, gene).correlation())))
                .limit(POOL * effort)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private boolean worthTesting(Link link, int[] given, Forecast forecast) {
        return judge.mayRemove(forecast, information(link, given));
    }

    /** Roughly what a test would have, were the genes' zeros unrelated. */
    private double information(Link link, int[] given) {
        double cells = pairs.cells();
        for (int gene : given) {
            cells *= (double) test.matrix().column(gene).nonZero().size() / test.matrix().cellCount();
        }
        return cells;
    }
}
