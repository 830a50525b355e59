package org.zerodel.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on the Vector API. */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> HALF =
            VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
    static final int LANES = FLOATS.length();
    private static final int WIDE = DOUBLES.length();

    // Narrower machines emulate compress and expand, far more slowly than a scalar loop.
    private static final boolean CAN_COMPRESS = LANES == 16;

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void gather(float[] dense, long[] keep, float[] out) {
        int w = 0;
        int to = 0;
        for (; CAN_COMPRESS && to + 64 <= out.length && (w + 1) << 6 <= dense.length; w++) {
            for (int lane = 0; lane < 64; lane += 16) {
                long kept = (keep[w] >>> lane) & 0xFFFF;
                FloatVector.fromArray(FLOATS, dense, (w << 6) + lane)
                        .compress(VectorMask.fromLong(FLOATS, kept))
                        .intoArray(out, to);
                to += Long.bitCount(kept);
            }
        }
        PlainKernel.gatherFrom(w, to, dense, keep, out);
    }

    @Override
    public void gatherPacked(float[] packed, long[] nonZero, long[] keep, float[] out) {
        int w = 0;
        int from = 0;
        int to = 0;
        for (; CAN_COMPRESS && to + 64 <= out.length && from + 64 <= packed.length; w++) {
            for (int lane = 0; lane < 64; lane += 16) {
                long present = (nonZero[w] >>> lane) & 0xFFFF;
                long kept = (keep[w] >>> lane) & 0xFFFF;
                FloatVector.fromArray(FLOATS, packed, from)
                        .expand(VectorMask.fromLong(FLOATS, present))
                        .compress(VectorMask.fromLong(FLOATS, kept))
                        .intoArray(out, to);
                from += Long.bitCount(present);
                to += Long.bitCount(kept);
            }
        }
        PlainKernel.gatherPackedFrom(w, from, to, packed, nonZero, keep, out);
    }

    @Override
    public void addPacked(float[] sums, float weight, float[] packed, long[] nonZero) {
        // With less than one value to a vector, visiting the values is quicker.
        boolean expand = CAN_COMPRESS && packed.length > sums.length / LANES;
        int w = 0;
        int from = 0;
        for (; expand && from + 64 <= packed.length; w++) {
            for (int lane = 0; lane < 64; lane += 16) {
                long present = (nonZero[w] >>> lane) & 0xFFFF;
                FloatVector.fromArray(FLOATS, packed, from)
                        .mul(weight)
                        .expand(VectorMask.fromLong(FLOATS, present))
                        .add(FloatVector.fromArray(FLOATS, sums, (w << 6) + lane))
                        .intoArray(sums, (w << 6) + lane);
                from += Long.bitCount(present);
            }
        }
        PlainKernel.addPackedFrom(w, from, sums, weight, packed, nonZero);
    }

    @Override
    public double sum(float[] a) {
        DoubleVector first = DoubleVector.zero(DOUBLES);
        DoubleVector second = first;
        int i = 0;
        for (; i + 2 * WIDE <= a.length; i += 2 * WIDE) {
            first = first.add(widen(a, i));
            second = second.add(widen(a, i + WIDE));
        }
        double sum = total(first.add(second));
        for (; i < a.length; i++) {
            sum += a[i];
        }
        return sum;
    }

    @Override
    public double centredDot(float[] a, double meanA, float[] b, double meanB) {
        DoubleVector first = DoubleVector.zero(DOUBLES);
        DoubleVector second = first;
        int i = 0;
        for (; i + 2 * WIDE <= a.length; i += 2 * WIDE) {
            first = first.add(widen(a, i).sub(meanA).mul(widen(b, i).sub(meanB)));
            second = second.add(
                    widen(a, i + WIDE).sub(meanA).mul(widen(b, i + WIDE).sub(meanB)));
        }
        double sum = total(first.add(second));
        for (; i < a.length; i++) {
            sum += (a[i] - meanA) * (b[i] - meanB);
        }
        return sum;
    }

    private static DoubleVector widen(float[] a, int at) {
        return (DoubleVector) FloatVector.fromArray(HALF, a, at).convertShape(VectorOperators.F2D, DOUBLES, 0);
    }

    /** Lane by lane: reduceLanes adds in an order that changes once the JIT compiles it, and results must repeat. */
    private static double total(DoubleVector lanes) {
        double[] values = new double[WIDE];
        lanes.intoArray(values, 0);
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    @Override
    public double dot(float[] a, float[] b) {
        return VectorDots.dot(a, b);
    }

    @Override
    public PairSums pairSums(float[] a, float shiftOfA, float[] b, float shiftOfB) {
        return VectorDots.pairSums(a, shiftOfA, b, shiftOfB);
    }

    @Override
    public double[] dots(float[] a, float[][] columns, int count) {
        return VectorDots.dots(a, columns, count);
    }

    @Override
    public double[][] gramFrom(int first, float[][] columns) {
        return VectorDots.gramFrom(first, columns);
    }

    @Override
    public int panelWidth() {
        return VectorPanels.WIDTH;
    }

    @Override
    public void addRows(float[] values, int[] cells, int count, float[][] panel, float[] sums) {
        VectorPanels.addRows(values, cells, count, panel, sums);
    }

    @Override
    public void addAllRows(float[][] values, int cells, float[][] panel, float[][] sums) {
        VectorPanels.addAllRows(values, cells, panel, sums);
    }
}
