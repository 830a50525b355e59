package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.zerodel.independence.Associations;
import org.zerodel.latent.dropout.Forecast;
import org.zerodel.support.Sweep;

/** Chooses one gene's parents from any part of a small pool, by stepwise regression on the pairs' correlations. Thread-safe. */
final class ParentChoice {
    /** A member of the pool is a bit of an int. */
    static final int LARGEST_POOL = 30;

    /** @param fit the log of the share of variance explained away, less the parents' costs */
    record Choice(int members, double fit) {}

    final int[] pool;
    private final int gene;
    private final int maxDepth;
    private final Associations pairs;
    private final double[] thresholds;
    private final double[] costs;
    private final Map<Integer, Choice> known = new ConcurrentHashMap<>();

    /** The pool's correlations, with the gene's own in the last row and column. */
    private final float[][] correlations;

    /** @param threshold from a member of the pool to the z that its forecast must pass */
    ParentChoice(int gene, int[] pool, Associations pairs, IntToDoubleFunction threshold, int maxDepth) {
        this.maxDepth = maxDepth;
        this.gene = gene;
        this.pool = pool;
        this.pairs = pairs;
        thresholds = Arrays.stream(pool).mapToDouble(threshold).toArray();
        correlations = new float[pool.length + 1][pool.length + 1];
        for (int i = 0; i <= pool.length; i++) {
            correlations[i][i] = 1;
            for (int j = 0; j < i; j++) {
                correlations[i][j] = pairs.between(i == pool.length ? gene : pool[i], pool[j])
                        .correlation();
                correlations[j][i] = correlations[i][j];
            }
        }
        costs = Arrays.stream(pool)
                .mapToDouble(other -> TUNED.caution()
                        * (1 / pairs.cells() + pairs.between(gene, other).variance()))
                .toArray();
    }

    Choice among(int allowed) {
        return known.computeIfAbsent(allowed, this::choose);
    }

    /** What a member of the pool, given as its bit, adds to the best choice among the others allowed. */
    double worth(int bit, int allowed) {
        Choice with = among(allowed | bit);
        return (with.members() & bit) == 0
                ? 0
                : with.fit() - among(allowed & ~bit).fit();
    }

    int[] genes(int members) {
        return IntStream.range(0, pool.length)
                .filter(i -> (members >> i & 1) != 0)
                .map(i -> pool[i])
                .toArray();
    }

    /** Adds the best parent while one gains, then drops the worst while one loses. */
    private Choice choose(int allowed) {
        double[][] swept = new double[correlations.length][correlations.length];
        for (int i = 0; i < swept.length; i++) {
            for (int j = 0; j < swept.length; j++) {
                swept[i][j] = correlations[i][j];
            }
        }
        int last = pool.length;
        int members = 0;
        double fit = 0;
        for (boolean adding : new boolean[] {true, false}) {
            for (int open = adding ? allowed : members;
                    open != 0 && !(adding && Integer.bitCount(members) > maxDepth); ) {
                int best = -1;
                double most = 0;
                for (int rest = open; rest != 0; rest &= rest - 1) {
                    int i = Integer.numberOfTrailingZeros(rest);
                    double left = 1 - swept[last][i] * swept[last][i] / (swept[i][i] * swept[last][last]);
                    double gain = -Math.log(left) - (adding ? costs[i] : -costs[i]);
                    if (gain > most
                            && (!adding
                                    || (swept[i][i] > TUNED.collinear()
                                            && left * swept[last][last] > TUNED.collinear() / 4))) {
                        best = i;
                        most = gain;
                    }
                }
                open = best < 0 ? 0 : open & ~(1 << best);
                if (best >= 0
                        && (!adding
                                || Math.abs(Forecast.of(pairs, gene, pool[best], genes(members))
                                                .statistic())
                                        > thresholds[best])) {
                    Sweep.on(swept, best);
                    members ^= 1 << best;
                    fit += most;
                }
            }
        }
        return new Choice(members, fit);
    }
}
