package org.zerodel.search.counts;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.zerodel.regression.Cholesky;

/** Arithmetic on probabilities over a grid. */
final class Chances {
    private Chances() {}

    /** In proportion to the exponentials, which may be too large or small for a double. */
    static double[] fromLogs(double[] logs) {
        double top = Arrays.stream(logs).max().orElseThrow();
        return MathArrays.normalizeArray(
                Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray(), 1);
    }

    static double dot(double[] a, double[] b) {
        return Cholesky.dot(a, b, a.length);
    }

    static double logOfSum(double[] logs) {
        double top = Arrays.stream(logs).max().orElseThrow();
        return top
                + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
    }
}
