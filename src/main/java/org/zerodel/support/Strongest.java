package org.zerodel.support;

import java.util.Arrays;

/** The few highest-scoring of many numbers. Of equals, the first offered wins. For one thread. */
public final class Strongest {
    private final int[] members;
    private final double[] scores;
    private int size;

    public Strongest(int most) {
        members = new int[most];
        scores = new double[most];
    }

    public boolean admits(double score) {
        return score > floor();
    }

    /** What a score must pass to get in. */
    public double floor() {
        return size < members.length ? Double.NEGATIVE_INFINITY : scores[size - 1];
    }

    public void offer(int member, double score) {
        if (admits(score)) {
            size = Math.min(size + 1, members.length);
            int at = size - 1;
            for (; at > 0 && scores[at - 1] < score; at--) {
                members[at] = members[at - 1];
                scores[at] = scores[at - 1];
            }
            members[at] = member;
            scores[at] = score;
        }
    }

    /** Highest first. */
    public int[] members() {
        return Arrays.copyOf(members, size);
    }
}
