package org.zerodel.kernel;

import java.util.Arrays;

/** The kernel for a JVM without the Vector API. */
final class PlainKernel implements Kernel {
    @Override
    public String name() {
        return "plain";
    }

    @Override
    public void gather(float[] dense, long[] keep, float[] out) {
        gatherFrom(0, 0, dense, keep, out);
    }

    static void gatherFrom(int firstWord, int firstOut, float[] dense, long[] keep, float[] out) {
        int to = firstOut;
        for (int w = firstWord; w < keep.length; w++) {
            for (long bits = keep[w]; bits != 0; bits &= bits - 1) {
                out[to++] = dense[(w << 6) + Long.numberOfTrailingZeros(bits)];
            }
        }
    }

    @Override
    public void gatherPacked(float[] packed, long[] nonZero, long[] keep, float[] out) {
        gatherPackedFrom(0, 0, 0, packed, nonZero, keep, out);
    }

    static void gatherPackedFrom(
            int firstWord, int firstIn, int firstOut, float[] packed, long[] nonZero, long[] keep, float[] out) {
        Arrays.fill(out, firstOut, out.length, 0);
        int from = firstIn;
        int to = firstOut;
        for (int w = firstWord; w < keep.length; w++) {
            long present = nonZero[w];
            long kept = keep[w];
            for (long both = present & kept; both != 0; both &= both - 1) {
                long below = (both & -both) - 1;
                out[to + Long.bitCount(kept & below)] = packed[from + Long.bitCount(present & below)];
            }
            from += Long.bitCount(present);
            to += Long.bitCount(kept);
        }
    }

    @Override
    public void addPacked(float[] sums, float weight, float[] packed, long[] nonZero) {
        addPackedFrom(0, 0, sums, weight, packed, nonZero);
    }

    static void addPackedFrom(int firstWord, int firstIn, float[] sums, float weight, float[] packed, long[] nonZero) {
        int from = firstIn;
        for (int w = firstWord; w < nonZero.length; w++) {
            for (long bits = nonZero[w]; bits != 0; bits &= bits - 1) {
                sums[(w << 6) + Long.numberOfTrailingZeros(bits)] += weight * packed[from++];
            }
        }
    }

    @Override
    public double sum(float[] a) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < a.length; i += 2) {
            even += a[i];
            odd += a[i + 1];
        }
        return even + odd + (i < a.length ? a[i] : 0);
    }

    @Override
    public double centredDot(float[] a, double meanA, float[] b, double meanB) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < a.length; i += 2) {
            even += (a[i] - meanA) * (b[i] - meanB);
            odd += (a[i + 1] - meanA) * (b[i + 1] - meanB);
        }
        return even + odd + (i < a.length ? (a[i] - meanA) * (b[i] - meanB) : 0);
    }

    @Override
    public double dot(float[] a, float[] b) {
        return dot(a, b, 0, a.length);
    }

    static double dot(float[] a, float[] b, int from, int to) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (double) s0 + s1 + s2 + s3;
    }

    @Override
    public PairSums pairSums(float[] a, float shiftOfA, float[] b, float shiftOfB) {
        return pairSumsFrom(0, new double[6], a, shiftOfA, b, shiftOfB);
    }

    /** @param start the sums before the first cell, in the order of {@link PairSums} */
    static PairSums pairSumsFrom(int first, double[] start, float[] a, float shiftOfA, float[] b, float shiftOfB) {
        float sumA = 0;
        float sumB = 0;
        float aa = 0;
        float bb = 0;
        float ab = 0;
        float squares = 0;
        for (int i = first; i < a.length; i++) {
            float shifted = (a[i] + shiftOfA) * (b[i] + shiftOfB);
            sumA += a[i];
            sumB += b[i];
            aa += a[i] * a[i];
            bb += b[i] * b[i];
            ab += a[i] * b[i];
            squares += shifted * shifted;
        }
        return new PairSums(
                start[0] + sumA, start[1] + sumB, start[2] + aa, start[3] + bb, start[4] + ab, start[5] + squares);
    }

    @Override
    public double[] dots(float[] a, float[][] columns, int count) {
        double[] dots = new double[count];
        Arrays.setAll(dots, j -> dot(a, columns[j]));
        return dots;
    }

    @Override
    public double[][] gramFrom(int first, float[][] columns) {
        return gram(first, columns, 0);
    }

    /** As {@link #gramFrom}, over the cells from one on. */
    static double[][] gram(int first, float[][] columns, int fromCell) {
        double[][] gram = new double[columns.length][0];
        for (int i = first; i < columns.length; i++) {
            gram[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                gram[i][j] = dot(columns[i], columns[j], fromCell, columns[0].length);
            }
        }
        return gram;
    }

    /** Wide, because a loop that the JIT vectorises begins and ends with scalar steps. */
    @Override
    public int panelWidth() {
        return 1024;
    }

    @Override
    public void addRows(float[] values, int[] cells, int count, float[][] panel, float[] sums) {
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            Floats.addScaled(
                    sums,
                    values[i],
                    panel[cells[i]],
                    values[i + 1],
                    panel[cells[i + 1]],
                    values[i + 2],
                    panel[cells[i + 2]],
                    values[i + 3],
                    panel[cells[i + 3]]);
        }
        for (; i < count; i++) {
            Floats.addScaled(sums, values[i], panel[cells[i]]);
        }
    }

    @Override
    public void addAllRows(float[][] values, int cells, float[][] panel, float[][] sums) {
        int[] every = new int[values.length == 0 ? 0 : cells];
        Arrays.setAll(every, cell -> cell);
        for (int gene = 0; gene < values.length; gene++) {
            addRows(values[gene], every, cells, panel, sums[gene]);
        }
    }
}
