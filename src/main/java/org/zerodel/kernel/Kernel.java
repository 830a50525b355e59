package org.zerodel.kernel;

/**
 * The inner loops. A masked sum is a gather of the cells kept, then a sum over the gathered array. Masks hold one bit
 * for each cell, lowest bit first. Implementations are thread-safe.
 */
public interface Kernel {
    /** {@code vector} or {@code plain}. */
    String name();

    /** Fills {@code out}, whose length is the number of bits in {@code keep}, with the values of the cells kept. */
    void gather(float[] dense, long[] keep, float[] out);

    /** As {@link #gather}, from an array that holds only the values of the cells in {@code nonZero}. */
    void gatherPacked(float[] packed, long[] nonZero, long[] keep, float[] out);

    /** Adds {@code weight} times the values that {@link #gatherPacked} would read to their cells' sums. */
    void addPacked(float[] sums, float weight, float[] packed, long[] nonZero);

    /** The sum, in double precision. */
    double sum(float[] a);

    /** The sum of (a - meanA)(b - meanB), in double precision. */
    double centredDot(float[] a, double meanA, float[] b, double meanB);

    /** The sum of a·b in single precision, for values that are already centred. */
    double dot(float[] a, float[] b);

    /** In single precision, and in one pass. */
    PairSums pairSums(float[] a, float shiftOfA, float[] b, float shiftOfB);

    /** The {@link #dot} of {@code a} with each of the first {@code count} columns. */
    double[] dots(float[] a, float[][] columns, int count);

    /** The lower triangle of the columns' {@link #dot}s with each other, over the length of the first. */
    default double[][] gram(float[][] columns) {
        return gramFrom(0, columns);
    }

    /** The rows of {@link #gram} from the first given on. Earlier rows are empty. */
    double[][] gramFrom(int first, float[][] columns);

    /** How many genes a panel of the gene-by-gene product holds. */
    int panelWidth();

    /**
     * One step of the gene-by-gene product: adds {@code values[i] * panel[cells[i]]} to {@code sums} for every i below
     * {@code count}. Each row of the panel is one cell, and like {@code sums} is {@link #panelWidth} long.
     */
    void addRows(float[] values, int[] cells, int count, float[][] panel, float[] sums);

    /** As {@link #addRows} for several genes at once, each with a value in all of the panel's first cells. */
    void addAllRows(float[][] values, int cells, float[][] panel, float[][] sums);
}
