package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.latent.dropout.Forecast;
import org.zerodel.support.IntSets;

/**
 * Looks for genes that explain a pair's association away. Forecasts are cheap and tests are not, so forecasts choose
 * which sets to test. The more cells, the more sets are forecast, until all are. The tests of a pair do not grow in
 * number, since each already costs in proportion to the cells.
 */
final class Separators {
    private final Associations pairs;
    private final SearchSettings settings;
    private final EdgeWeigher weigher;
    private final GeneTest test;
    private final long breadth;

    /** For each size of set. Without forecasts to choose by, tests must do the searching. */
    private final long mostTests;

    private static final class Trial {
        final int[] given;
        final Forecast forecast;
        final boolean isDetour;

        Trial(int[] given, Forecast forecast, boolean isDetour) {
            this.isDetour = isDetour;
            this.given = given;
            this.forecast = forecast;
        }

        double left() {
            return Math.abs(forecast.correlation());
        }
    }

    Separators(Associations pairs, SearchSettings settings, EdgeWeigher weigher, GeneTest test) {
        this.pairs = pairs;
        this.settings = settings;
        this.weigher = weigher;
        this.test = test;
        breadth = TUNED.breadth(pairs.cells());
        mostTests = pairs.forecasts() ? 1 : breadth;
    }

    /** A beam search that grows sets one gene at a time, and tests the most promising of each size. */
    void tryToSeparate(PairEvidence pair, int[][] adjacent) {
        int[] pool = settings.stopped() ? IntSets.empty() : pool(pair, adjacent);
        List<Trial> beam = List.of(new Trial(IntSets.empty(), Forecast.of(pairs, pair.a, pair.b), false));
        // Paths can cancel, so a set that explains less may still lead to one that explains all.
        long detours = breadth - 1;
        for (int size = 1;
                size <= settings.maxDepth()
                        && !beam.isEmpty()
                        && !settings.monitor().stopRequested();
                size++) {
            List<Trial> grown = grow(pair, beam, pool, detours);
            detours -= grown.stream().filter(trial -> trial.isDetour).count();
            long tested = 0;
            for (Trial trial : grown) {
                if (tested < mostTests && worthTesting(trial.given, trial.forecast)) {
                    tested++;
                    weigher.weigh(pair, trial.given, trial.forecast, test.test(pair.a, pair.b, trial.given));
                    if (pair.removed) {
                        return;
                    }
                }
            }
            beam = grown.stream().limit(TUNED.beam() * breadth).toList();
        }
    }

    private List<Trial> grow(PairEvidence pair, List<Trial> beam, int[] pool, long detours) {
        Set<List<Integer>> seen = new HashSet<>();
        List<Trial> grown = new ArrayList<>();
        for (Trial trial : beam) {
            for (int gene : pool) {
                int[] given = IntSets.with(trial.given, gene);
                if (given.length > trial.given.length
                        && seen.add(Arrays.stream(given).boxed().toList())) {
                    Forecast forecast = Forecast.of(pairs, pair.a, pair.b, given);
                    boolean improves = improves(given, forecast, trial);
                    if (improves || detours > 0) {
                        grown.add(new Trial(given, forecast, !improves));
                    }
                }
            }
        }
        grown.sort(Comparator.comparingDouble(Trial::left));
        Set<Trial> surplus =
                grown.stream().filter(trial -> trial.isDetour).skip(detours).collect(Collectors.toSet());
        grown.removeAll(surplus);
        return grown;
    }

    private boolean improves(int[] given, Forecast next, Trial trial) {
        boolean anyPower = EdgeWeigher.informative(next)
                || EdgeWeigher.informative(trial.forecast)
                || information(given) >= TUNED.powerful();
        double allowed = EdgeWeigher.liesBetween(next, 0) ? trial.left() : TUNED.progress() * trial.left();
        return anyPower && Math.abs(next.correlation()) < allowed;
    }

    /** The adjacent genes that carry most of the association. A gene that regulates nothing can explain nothing. */
    private int[] pool(PairEvidence pair, int[][] adjacent) {
        int[] shared = IntSets.intersection(pairs.candidates(pair.a), pairs.candidates(pair.b));
        return Arrays.stream(IntSets.intersection(shared, IntSets.union(adjacent[pair.a], adjacent[pair.b])))
                .filter(settings.knowledge()::isRegulator)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        gene -> -Math.abs(pairs.between(pair.a, gene).correlation()
                                * pairs.between(pair.b, gene).correlation())))
                .limit(TUNED.separatorPool() * breadth)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    boolean worthTesting(PairEvidence pair, int gene) {
        return worthTesting(new int[] {gene}, Forecast.of(pairs, pair.a, pair.b, gene));
    }

    private boolean worthTesting(int[] given, Forecast forecast) {
        return weigher.mayRemove(forecast, information(given));
    }

    /** Roughly what a test would have, were the genes' zeros unrelated. */
    private double information(int[] given) {
        double cells = pairs.cells();
        for (int gene : given) {
            cells *= (double) test.matrix().column(gene).nonZero().size()
                    / test.matrix().cellCount();
        }
        return cells;
    }
}
