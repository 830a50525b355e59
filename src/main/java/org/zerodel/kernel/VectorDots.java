package org.zerodel.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector kernel's single-precision products of columns. */
final class VectorDots {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    static final int GRAM_BLOCK = 2048;

    private VectorDots() {}

    static double dot(float[] a, float[] b) {
        FloatVector first = FloatVector.zero(FLOATS);
        FloatVector second = FloatVector.zero(FLOATS);
        FloatVector third = FloatVector.zero(FLOATS);
        FloatVector fourth = FloatVector.zero(FLOATS);
        int i = 0;
        for (; i <= a.length - 4 * LANES; i += 4 * LANES) {
            first = load(a, i).fma(load(b, i), first);
            second = load(a, i + LANES).fma(load(b, i + LANES), second);
            third = load(a, i + 2 * LANES).fma(load(b, i + 2 * LANES), third);
            fourth = load(a, i + 3 * LANES).fma(load(b, i + 3 * LANES), fourth);
        }
        float[] lanes = new float[LANES];
        first.add(second).add(third.add(fourth)).intoArray(lanes, 0);
        return total(lanes, 0) + PlainKernel.dot(a, b, i, a.length);
    }

    static PairSums pairSums(float[] a, float shiftOfA, float[] b, float shiftOfB) {
        int bound = FLOATS.loopBound(a.length);
        float[] lanes = new float[6 * LANES];
        pairLanes(a, shiftOfA, b, shiftOfB, bound, lanes);
        double[] sums = new double[6];
        Arrays.setAll(sums, k -> total(lanes, k * LANES));
        return PlainKernel.pairSumsFrom(bound, sums, a, shiftOfA, b, shiftOfB);
    }

    private static void pairLanes(float[] a, float shiftOfA, float[] b, float shiftOfB, int bound, float[] lanes) {
        FloatVector sumA = FloatVector.zero(FLOATS);
        FloatVector sumB = FloatVector.zero(FLOATS);
        FloatVector aa = FloatVector.zero(FLOATS);
        FloatVector bb = FloatVector.zero(FLOATS);
        FloatVector ab = FloatVector.zero(FLOATS);
        FloatVector squares = FloatVector.zero(FLOATS);
        for (int i = 0; i < bound; i += LANES) {
            FloatVector x = load(a, i);
            FloatVector y = load(b, i);
            FloatVector shifted = x.add(shiftOfA).mul(y.add(shiftOfB));
            sumA = sumA.add(x);
            sumB = sumB.add(y);
            aa = x.fma(x, aa);
            bb = y.fma(y, bb);
            ab = x.fma(y, ab);
            squares = shifted.fma(shifted, squares);
        }
        sumA.intoArray(lanes, 0);
        sumB.intoArray(lanes, LANES);
        aa.intoArray(lanes, 2 * LANES);
        bb.intoArray(lanes, 3 * LANES);
        ab.intoArray(lanes, 4 * LANES);
        squares.intoArray(lanes, 5 * LANES);
    }

    static double[] dots(float[] a, float[][] columns, int count) {
        double[] dots = new double[count];
        float[] lanes = new float[4 * LANES];
        int bound = FLOATS.loopBound(a.length);
        int j = 0;
        for (; j + 4 <= count; j += 4) {
            fourDots(a, columns, j, bound, lanes);
            for (int k = 0; k < 4; k++) {
                dots[j + k] = total(lanes, k * LANES) + PlainKernel.dot(a, columns[j + k], bound, a.length);
            }
        }
        for (; j < count; j++) {
            dots[j] = dot(a, columns[j]);
        }
        return dots;
    }

    private static void fourDots(float[] a, float[][] columns, int first, int bound, float[] lanes) {
        float[] c0 = columns[first];
        float[] c1 = columns[first + 1];
        float[] c2 = columns[first + 2];
        float[] c3 = columns[first + 3];
        FloatVector s0 = FloatVector.zero(FLOATS);
        FloatVector s1 = FloatVector.zero(FLOATS);
        FloatVector s2 = FloatVector.zero(FLOATS);
        FloatVector s3 = FloatVector.zero(FLOATS);
        for (int i = 0; i < bound; i += LANES) {
            FloatVector v = load(a, i);
            s0 = v.fma(load(c0, i), s0);
            s1 = v.fma(load(c1, i), s1);
            s2 = v.fma(load(c2, i), s2);
            s3 = v.fma(load(c3, i), s3);
        }
        s0.intoArray(lanes, 0);
        s1.intoArray(lanes, LANES);
        s2.intoArray(lanes, 2 * LANES);
        s3.intoArray(lanes, 3 * LANES);
    }

    /** A block of cells at a time, so that many long columns are read from memory once and not once a row. */
    static double[][] gramFrom(int first, float[][] columns) {
        int bound = FLOATS.loopBound(columns[0].length);
        double[][] gram = PlainKernel.gram(first, columns, bound);
        float[] lanes = new float[8 * LANES];
        for (int from = 0; from < bound; from += GRAM_BLOCK) {
            for (int i = first; i < columns.length; i += 2) {
                int next = Math.min(i + 1, columns.length - 1);
                for (int j = 0; j <= next; j += 4) {
                    eightDots(columns, i, next, j, from, Math.min(bound, from + GRAM_BLOCK), lanes);
                    for (int k = 0; k < 4 && j + k <= next; k++) {
                        if (j + k <= i) {
                            gram[i][j + k] += total(lanes, k * LANES);
                        }
                        if (next > i) {
                            gram[next][j + k] += total(lanes, (4 + k) * LANES);
                        }
                    }
                }
            }
        }
        return gram;
    }

    /** Two columns with four, of which any past the last repeat it. */
    private static void eightDots(float[][] columns, int row, int nextRow, int first, int from, int to, float[] lanes) {
        float[] a = columns[row];
        float[] b = columns[nextRow];
        float[] c0 = columns[first];
        float[] c1 = columns[Math.min(first + 1, nextRow)];
        float[] c2 = columns[Math.min(first + 2, nextRow)];
        float[] c3 = columns[Math.min(first + 3, nextRow)];
        FloatVector a0 = FloatVector.zero(FLOATS);
        FloatVector a1 = FloatVector.zero(FLOATS);
        FloatVector a2 = FloatVector.zero(FLOATS);
        FloatVector a3 = FloatVector.zero(FLOATS);
        FloatVector b0 = FloatVector.zero(FLOATS);
        FloatVector b1 = FloatVector.zero(FLOATS);
        FloatVector b2 = FloatVector.zero(FLOATS);
        FloatVector b3 = FloatVector.zero(FLOATS);
        for (int i = from; i < to; i += LANES) {
            FloatVector x = load(a, i);
            FloatVector y = load(b, i);
            FloatVector v0 = load(c0, i);
            a0 = x.fma(v0, a0);
            b0 = y.fma(v0, b0);
            FloatVector v1 = load(c1, i);
            a1 = x.fma(v1, a1);
            b1 = y.fma(v1, b1);
            FloatVector v2 = load(c2, i);
            a2 = x.fma(v2, a2);
            b2 = y.fma(v2, b2);
            FloatVector v3 = load(c3, i);
            a3 = x.fma(v3, a3);
            b3 = y.fma(v3, b3);
        }
        a0.intoArray(lanes, 0);
        a1.intoArray(lanes, LANES);
        a2.intoArray(lanes, 2 * LANES);
        a3.intoArray(lanes, 3 * LANES);
        b0.intoArray(lanes, 4 * LANES);
        b1.intoArray(lanes, 5 * LANES);
        b2.intoArray(lanes, 6 * LANES);
        b3.intoArray(lanes, 7 * LANES);
    }

    static FloatVector load(float[] a, int at) {
        return FloatVector.fromArray(FLOATS, a, at);
    }

    private static double total(float[] lanes, int from) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += lanes[from + lane];
        }
        return sum;
    }
}
