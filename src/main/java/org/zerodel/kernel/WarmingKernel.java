package org.zerodel.kernel;

/**
 * The vector kernel, once there has been enough work to repay it. Until the JIT has compiled the Vector API, which takes
 * about half a second, plain loops are far quicker, and a small run is over by then. The results are the same either
 * way.
 */
final class WarmingKernel implements Kernel {
    /** Multiplications: about a tenth of a second's worth, which is what a large run loses. */
    private static final long SMALL_RUN = 100_000_000;

    private final VectorKernel vector = new VectorKernel();
    private final ScalarLanes scalar = new ScalarLanes(VectorKernel.LANES);

    /** Threads race to count it down, harmlessly. */
    private long left = SMALL_RUN;

    private boolean isWarm(long multiplications) {
        if (left <= 0) {
            return true;
        }
        left -= multiplications;
        return left <= 0;
    }

    @Override
    public String name() {
        return vector.name();
    }

    @Override
    public void gather(float[] dense, long[] keep, float[] out) {
        if (isWarm(out.length)) {
            vector.gather(dense, keep, out);
        } else {
            PlainKernel.gatherFrom(0, 0, dense, keep, out);
        }
    }

    @Override
    public void gatherPacked(float[] packed, long[] nonZero, long[] keep, float[] out) {
        if (isWarm(out.length)) {
            vector.gatherPacked(packed, nonZero, keep, out);
        } else {
            PlainKernel.gatherPackedFrom(0, 0, 0, packed, nonZero, keep, out);
        }
    }

    @Override
    public void addPacked(float[] sums, float weight, float[] packed, long[] nonZero) {
        if (isWarm(packed.length)) {
            vector.addPacked(sums, weight, packed, nonZero);
        } else {
            PlainKernel.addPackedFrom(0, 0, sums, weight, packed, nonZero);
        }
    }

    @Override
    public double sum(float[] a) {
        return isWarm(a.length) ? vector.sum(a) : scalar.sum(a);
    }

    @Override
    public double centredDot(float[] a, double meanA, float[] b, double meanB) {
        return isWarm(a.length) ? vector.centredDot(a, meanA, b, meanB) : scalar.centredDot(a, meanA, b, meanB);
    }

    @Override
    public double dot(float[] a, float[] b) {
        return isWarm(a.length) ? vector.dot(a, b) : scalar.dot(a, b);
    }

    @Override
    public PairSums pairSums(float[] a, float shiftOfA, float[] b, float shiftOfB) {
        return isWarm(6L * a.length)
                ? vector.pairSums(a, shiftOfA, b, shiftOfB)
                : scalar.pairSums(a, shiftOfA, b, shiftOfB);
    }

    @Override
    public double[] dots(float[] a, float[][] columns, int count) {
        return isWarm((long) a.length * count) ? vector.dots(a, columns, count) : scalar.dots(a, columns, count);
    }

    @Override
    public double[][] gramFrom(int first, float[][] columns) {
        return isWarm((long) columns[0].length * (columns.length - first) * (columns.length + first) / 2)
                ? vector.gramFrom(first, columns)
                : scalar.gramFrom(first, columns);
    }

    @Override
    public int panelWidth() {
        return vector.panelWidth();
    }

    @Override
    public void addRows(float[] values, int[] cells, int count, float[][] panel, float[] sums) {
        if (isWarm((long) count * sums.length)) {
            vector.addRows(values, cells, count, panel, sums);
        } else {
            scalar.addRows(values, cells, count, panel, sums);
        }
    }

    @Override
    public void addAllRows(float[][] values, int cells, float[][] panel, float[][] sums) {
        if (isWarm((long) values.length * cells * panelWidth())) {
            vector.addAllRows(values, cells, panel, sums);
        } else {
            scalar.addAllRows(values, cells, panel, sums);
        }
    }
}
