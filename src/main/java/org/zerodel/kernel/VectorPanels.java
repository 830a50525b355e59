package org.zerodel.kernel;

import static org.zerodel.kernel.VectorDots.load;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector kernel's steps of the gene-by-gene product. */
final class VectorPanels {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    static final int WIDTH = 8 * LANES;

    /** So many rows of a panel fit the first-level cache. */
    private static final int NEAR_ROWS = 640 / LANES;

    private VectorPanels() {}

    static void addRows(float[] values, int[] cells, int count, float[][] panel, float[] sums) {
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

    static void addAllRows(float[][] values, int cells, float[][] panel, float[][] sums) {
        // Missing genes of the last four are stood in for by one whose sums are thrown away.
        int genes = 4 * Math.ceilDiv(values.length, 4);
        float[][] padded = Arrays.copyOf(values, genes);
        float[][] paddedSums = Arrays.copyOf(sums, genes);
        for (int gene = values.length; gene < genes; gene++) {
            padded[gene] = values[0];
            paddedSums[gene] = new float[WIDTH];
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
}
