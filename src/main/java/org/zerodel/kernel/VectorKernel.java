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
    private static final int LANES = FLOATS.length();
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
        FloatVector first = FloatVector.zero(FLOATS);
        FloatVector second = first;
        int i = 0;
        for (; i <= a.length - 2 * LANES; i += 2 * LANES) {
            first = load(a, i).fma(load(b, i), first);
            second = load(a, i + LANES).fma(load(b, i + LANES), second);
        }
        float[] lanes = new float[LANES];
        first.add(second).intoArray(lanes, 0);
        return total(lanes, 0) + PlainKernel.dotFrom(i, a, b);
    }

    @Override
    public double[] dots(float[] a, float[][] columns, int count) {
        double[] dots = new double[count];
        float[] lanes = new float[4 * LANES];
        int bound = FLOATS.loopBound(a.length);
        int j = 0;
        for (; j + 4 <= count; j += 4) {
            fourDots(a, columns, j, bound, lanes);
            for (int k = 0; k < 4; k++) {
                dots[j + k] = total(lanes, k * LANES) + PlainKernel.dotFrom(bound, a, columns[j + k]);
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

    @Override
    public int panelWidth() {
        return 8 * LANES;
    }

    @Override
    public void addRows(float[] values, int[] cells, int count, float[][] panel, float[] sums) {
        FloatVector s0 = load(sums, 0);
        FloatVector s1 = load(sums, LANES);
        FloatVector s2 = load(sums, 2 * LANES);
        FloatVector s3 = load(sums, 3 * LANES);
        FloatVector s4 = load(sums, 4 * LANES);
        FloatVector s5 = load(sums, 5 * LANES);
        FloatVector s6 = load(sums, 6 * LANES);
        FloatVector s7 = load(sums, 7 * LANES);
        for (int i = 0; i < count; i++) {
            float[] row = panel[cells[i]];
            FloatVector v = FloatVector.broadcast(FLOATS, values[i]);
            s0 = v.fma(load(row, 0), s0);
            s1 = v.fma(load(row, LANES), s1);
            s2 = v.fma(load(row, 2 * LANES), s2);
            s3 = v.fma(load(row, 3 * LANES), s3);
            s4 = v.fma(load(row, 4 * LANES), s4);
            s5 = v.fma(load(row, 5 * LANES), s5);
            s6 = v.fma(load(row, 6 * LANES), s6);
            s7 = v.fma(load(row, 7 * LANES), s7);
        }
        s0.intoArray(sums, 0);
        s1.intoArray(sums, LANES);
        s2.intoArray(sums, 2 * LANES);
        s3.intoArray(sums, 3 * LANES);
        s4.intoArray(sums, 4 * LANES);
        s5.intoArray(sums, 5 * LANES);
        s6.intoArray(sums, 6 * LANES);
        s7.intoArray(sums, 7 * LANES);
    }

    @Override
    public void addAllRows(float[][] values, int cells, float[][] panel, float[][] sums) {
        addHalfRows(values, cells, panel, sums, 0);
        addHalfRows(values, cells, panel, sums, 4 * LANES);
    }

    /** Three genes by four vectors: twelve sums, which fit the registers of every vector machine. */
    private static void addHalfRows(float[][] values, int cells, float[][] panel, float[][] sums, int at) {
        FloatVector a0 = load(sums[0], at);
        FloatVector a1 = load(sums[0], at + LANES);
        FloatVector a2 = load(sums[0], at + 2 * LANES);
        FloatVector a3 = load(sums[0], at + 3 * LANES);
        FloatVector b0 = load(sums[1], at);
        FloatVector b1 = load(sums[1], at + LANES);
        FloatVector b2 = load(sums[1], at + 2 * LANES);
        FloatVector b3 = load(sums[1], at + 3 * LANES);
        FloatVector c0 = load(sums[2], at);
        FloatVector c1 = load(sums[2], at + LANES);
        FloatVector c2 = load(sums[2], at + 2 * LANES);
        FloatVector c3 = load(sums[2], at + 3 * LANES);
        float[] first = values[0];
        float[] second = values[1];
        float[] third = values[2];
        for (int cell = 0; cell < cells; cell++) {
            float[] row = panel[cell];
            FloatVector a = FloatVector.broadcast(FLOATS, first[cell]);
            FloatVector b = FloatVector.broadcast(FLOATS, second[cell]);
            FloatVector c = FloatVector.broadcast(FLOATS, third[cell]);
            FloatVector p0 = load(row, at);
            a0 = a.fma(p0, a0);
            b0 = b.fma(p0, b0);
            c0 = c.fma(p0, c0);
            FloatVector p1 = load(row, at + LANES);
            a1 = a.fma(p1, a1);
            b1 = b.fma(p1, b1);
            c1 = c.fma(p1, c1);
            FloatVector p2 = load(row, at + 2 * LANES);
            a2 = a.fma(p2, a2);
            b2 = b.fma(p2, b2);
            c2 = c.fma(p2, c2);
            FloatVector p3 = load(row, at + 3 * LANES);
            a3 = a.fma(p3, a3);
            b3 = b.fma(p3, b3);
            c3 = c.fma(p3, c3);
        }
        a0.intoArray(sums[0], at);
        a1.intoArray(sums[0], at + LANES);
        a2.intoArray(sums[0], at + 2 * LANES);
        a3.intoArray(sums[0], at + 3 * LANES);
        b0.intoArray(sums[1], at);
        b1.intoArray(sums[1], at + LANES);
        b2.intoArray(sums[1], at + 2 * LANES);
        b3.intoArray(sums[1], at + 3 * LANES);
        c0.intoArray(sums[2], at);
        c1.intoArray(sums[2], at + LANES);
        c2.intoArray(sums[2], at + 2 * LANES);
        c3.intoArray(sums[2], at + 3 * LANES);
    }

    private static FloatVector load(float[] a, int at) {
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
