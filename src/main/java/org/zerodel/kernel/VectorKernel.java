package org.zerodel.kernel;

import java.util.Arrays;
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

    /** So many rows of a panel fit the first-level cache. */
    private static final int NEAR_ROWS = 640 / LANES;

    private static final int GRAM_BLOCK = 2048;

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

    @Override
    public PairSums pairSums(float[] a, float shiftOfA, float[] b, float shiftOfB) {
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

    @Override
    public double[] dots(float[] a, float[][] columns, int count) {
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
    @Override
    public double[][] gramFrom(int first, float[][] columns) {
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
            // The farthest first, so that its bounds check covers the others.
            s7 = v.fma(load(row, 7 * LANES), s7);
            s0 = v.fma(load(row, 0), s0);
            s1 = v.fma(load(row, LANES), s1);
            s2 = v.fma(load(row, 2 * LANES), s2);
            s3 = v.fma(load(row, 3 * LANES), s3);
            s4 = v.fma(load(row, 4 * LANES), s4);
            s5 = v.fma(load(row, 5 * LANES), s5);
            s6 = v.fma(load(row, 6 * LANES), s6);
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
        // Missing genes of the last four are stood in for by one whose sums are thrown away.
        int genes = 4 * Math.ceilDiv(values.length, 4);
        float[][] padded = Arrays.copyOf(values, genes);
        float[][] paddedSums = Arrays.copyOf(sums, genes);
        for (int gene = values.length; gene < genes; gene++) {
            padded[gene] = values[0];
            paddedSums[gene] = new float[panelWidth()];
        }
        for (int from = 0; from < cells; from += NEAR_ROWS) {
            for (int gene = 0; gene < genes; gene += 4) {
                for (int at = 0; at < 8 * LANES; at += 2 * LANES) {
                    addTile(padded, paddedSums, gene, panel, from, Math.min(cells, from + NEAR_ROWS), at);
                }
            }
        }
    }

    /** Four genes by two vectors: eight sums, which fit the registers of every vector machine. */
    private static void addTile(float[][] values, float[][] sums, int gene, float[][] panel, int from, int to, int at) {
        FloatVector a0 = load(sums[gene], at);
        FloatVector a1 = load(sums[gene], at + LANES);
        FloatVector b0 = load(sums[gene + 1], at);
        FloatVector b1 = load(sums[gene + 1], at + LANES);
        FloatVector c0 = load(sums[gene + 2], at);
        FloatVector c1 = load(sums[gene + 2], at + LANES);
        FloatVector d0 = load(sums[gene + 3], at);
        FloatVector d1 = load(sums[gene + 3], at + LANES);
        float[] first = values[gene];
        float[] second = values[gene + 1];
        float[] third = values[gene + 2];
        float[] fourth = values[gene + 3];
        for (int cell = from; cell < to; cell++) {
            FloatVector p1 = load(panel[cell], at + LANES);
            FloatVector p0 = load(panel[cell], at);
            FloatVector a = FloatVector.broadcast(FLOATS, first[cell]);
            a0 = a.fma(p0, a0);
            a1 = a.fma(p1, a1);
            FloatVector b = FloatVector.broadcast(FLOATS, second[cell]);
            b0 = b.fma(p0, b0);
            b1 = b.fma(p1, b1);
            FloatVector c = FloatVector.broadcast(FLOATS, third[cell]);
            c0 = c.fma(p0, c0);
            c1 = c.fma(p1, c1);
            FloatVector d = FloatVector.broadcast(FLOATS, fourth[cell]);
            d0 = d.fma(p0, d0);
            d1 = d.fma(p1, d1);
        }
        a0.intoArray(sums[gene], at);
        a1.intoArray(sums[gene], at + LANES);
        b0.intoArray(sums[gene + 1], at);
        b1.intoArray(sums[gene + 1], at + LANES);
        c0.intoArray(sums[gene + 2], at);
        c1.intoArray(sums[gene + 2], at + LANES);
        d0.intoArray(sums[gene + 3], at);
        d1.intoArray(sums[gene + 3], at + LANES);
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
