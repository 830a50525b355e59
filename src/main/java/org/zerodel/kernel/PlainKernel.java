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
}
