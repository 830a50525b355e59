package org.zerodel.kernel;

/**
 * The inner loops. A masked sum is a gather of the cells kept, then a sum over the gathered array. Masks hold one bit
 * for each cell, lowest bit first. Implementations are stateless.
 */
public interface Kernel {
    /** {@code vector} or {@code plain}. */
    String name();

    /** Fills {@code out}, whose length is the number of bits in {@code keep}, with the values of the cells kept. */
    void gather(float[] dense, long[] keep, float[] out);

    /** As {@link #gather}, from an array that holds only the values of the cells in {@code nonZero}. */
    void gatherPacked(float[] packed, long[] nonZero, long[] keep, float[] out);

    /** The sum, in double precision. */
    double sum(float[] a);

    /** The sum of (a - meanA)(b - meanB), in double precision. */
    double centredDot(float[] a, double meanA, float[] b, double meanB);
}
