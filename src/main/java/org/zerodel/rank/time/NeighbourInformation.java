package org.zerodel.rank.time;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/**
 * The mutual information of x and y given u and v, from each point's nearest neighbours in the maximum norm (Frenzel
 * and Pompe 2007). Counts include the points at exactly the radius, so ties such as zeros need no jitter (Mesner and
 * Shalizi 2021).
 *
 * <p>The points are sorted by u, so all that matter to one of them lie in a run around it. A distance is held as the
 * bits of its float, which sort as it does and let the loops over a run go without branches.
 */
final class NeighbourInformation {
    private static final int NEIGHBOURS = 5;

    /** How many points the search takes on one side before it turns to the other. */
    private static final int BLOCK = 64;

    private final float[] x;
    private final float[] y;
    private final float[] u;
    private final float[] v;

    // From the point at hand: to each other by u and v, and by those with x, and with y.
    private final int[] byGiven;
    private final int[] withX;
    private final int[] withY;

    /** The smallest distances so far, ascending. The point itself is the first. */
    private final int[] nearest = new int[NEIGHBOURS + 1];

    private NeighbourInformation(float[] x, float[] y, float[] u, float[] v) {
        long[] keys = new long[u.length];
        Arrays.setAll(keys, i -> {
            int bits = Float.floatToIntBits(u[i]);
            return ((long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32) | i;
        });
        Arrays.sort(keys);
        this.x = inOrder(x, keys);
        this.y = inOrder(y, keys);
        this.u = inOrder(u, keys);
        this.v = inOrder(v, keys);
        byGiven = new int[u.length];
        withX = new int[u.length];
        withY = new int[u.length];
    }

    /** In nats, and below 0 by chance only. To condition on one variable, give it twice. */
    static double of(float[] x, float[] y, float[] u, float[] v) {
        NeighbourInformation points = new NeighbourInformation(x, y, u, v);
        double[] digamma = new double[x.length];
        digamma[1] = -Gamma.GAMMA;
        for (int count = 2; count < digamma.length; count++) {
            digamma[count] = digamma[count - 1] + 1.0 / (count - 1);
        }
        double sum = 0;
        for (int point = 0; point < x.length; point++) {
            sum += points.around(point, digamma);
        }
        return sum / x.length;
    }

    private double around(int point, double[] digamma) {
        Arrays.fill(nearest, Integer.MAX_VALUE);
        int from = point;
        int to = point;
        boolean grew = true;
        while (grew) {
            grew = false;
            if (to < u.length && distance(u[to], u[point]) <= nearest[NEIGHBOURS]) {
                int end = Math.min(u.length, to + BLOCK);
                measure(point, to, end);
                to = end;
                grew = true;
            }
            if (from > 0 && distance(u[from - 1], u[point]) <= nearest[NEIGHBOURS]) {
                int start = Math.max(0, from - BLOCK);
                measure(point, start, from);
                from = start;
                grew = true;
            }
        }
        int radius = nearest[NEIGHBOURS];
        int others = to - from - 1;
        int outsideAll = 0;
        for (int i = from; i < to; i++) {
            outsideAll += ((radius - withX[i]) | (radius - withY[i])) >>> 31;
        }
        return digamma[others - outsideAll]
                - digamma[others - outside(withX, from, to, radius)]
                - digamma[others - outside(withY, from, to, radius)]
                + digamma[others - outside(byGiven, from, to, radius)];
    }

    private void measure(int point, int from, int to) {
        float ownX = x[point];
        float ownY = y[point];
        float ownU = u[point];
        float ownV = v[point];
        for (int i = from; i < to; i++) {
            int given = Math.max(distance(u[i], ownU), distance(v[i], ownV));
            int andX = Math.max(given, distance(x[i], ownX));
            int andY = Math.max(given, distance(y[i], ownY));
            byGiven[i] = given;
            withX[i] = andX;
            withY[i] = andY;
            int whole = Math.max(andX, andY);
            if (whole < nearest[NEIGHBOURS]) {
                insert(whole);
            }
        }
    }

    private void insert(int distance) {
        int at = NEIGHBOURS;
        for (; at > 0 && nearest[at - 1] > distance; at--) {
            nearest[at] = nearest[at - 1];
        }
        nearest[at] = distance;
    }

    private static int outside(int[] distances, int from, int to, int radius) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += (radius - distances[i]) >>> 31;
        }
        return count;
    }

    private static int distance(float a, float b) {
        return Float.floatToRawIntBits(a - b) & Integer.MAX_VALUE;
    }

    private static float[] inOrder(float[] values, long[] keys) {
        float[] sorted = new float[values.length];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = values[(int) keys[i]];
        }
        return sorted;
    }
}
