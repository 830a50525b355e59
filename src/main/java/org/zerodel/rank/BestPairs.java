package org.zerodel.rank;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.zerodel.network.RankedPair;

/**
 * The highest-scoring of very many pairs, at eight bytes each. Scores are kept to six digits, and equal ones go by the
 * genes' positions, so the order in which pairs come does not matter. Thread-safe.
 */
final class BestPairs {
    /** The low bits of a key hold the pair, which is enough for 185,000 genes, and the rest the score. */
    private static final int PAIR_BITS = 35;

    private static final long PAIRS = (1L << PAIR_BITS) - 1;
    private static final int LOST_BITS = PAIR_BITS - Integer.SIZE;

    private final List<String> genes;
    private final int most;
    /** Negated, so that sorting puts the best first. */
    private long[] keys = new long[16];

    private int size;
    private volatile float floor;

    BestPairs(List<String> genes, int most) {
        this.genes = genes;
        this.most = most;
    }

    /** Offers each target whose score is above 0. */
    void offer(int source, float[] scores) {
        float least = floor;
        long[] offered = new long[scores.length];
        int count = 0;
        for (int target = 0; target < scores.length; target++) {
            if (scores[target] >= least && scores[target] > 0) {
                offered[count++] = key(source, target, scores[target]);
            }
        }
        add(offered, count);
    }

    void offer(int source, int target, float score) {
        add(new long[] {key(source, target, score)}, 1);
    }

    /** Best first. */
    synchronized List<RankedPair> pairs() {
        trim();
        return view(genes, Arrays.copyOf(keys, size));
    }

    private long key(int source, int target, float score) {
        long pair = (long) source * genes.size() + target;
        return -((long) (Float.floatToIntBits(score) >>> LOST_BITS) << PAIR_BITS | (PAIRS - pair));
    }

    private synchronized void add(long[] offered, int count) {
        if (size > 2L * most) {
            trim();
        }
        if (size + count > keys.length) {
            keys = Arrays.copyOf(keys, size + count + size / 2);
        }
        System.arraycopy(offered, 0, keys, size, count);
        size += count;
    }

    private void trim() {
        Arrays.sort(keys, 0, size);
        if (size > most) {
            floor = score(keys[most]);
            size = most;
        }
    }

    private static float score(long key) {
        return Float.intBitsToFloat((int) (-key >>> PAIR_BITS) << LOST_BITS);
    }

    private static List<RankedPair> view(List<String> genes, long[] keys) {
        return new AbstractList<>() {
            @Override
            public RankedPair get(int index) {
                long pair = PAIRS - (-keys[index] & PAIRS);
                return new RankedPair(
                        genes.get((int) (pair / genes.size())),
                        genes.get((int) (pair % genes.size())),
                        score(keys[index]));
            }

            @Override
            public int size() {
                return keys.length;
            }
        };
    }
}
