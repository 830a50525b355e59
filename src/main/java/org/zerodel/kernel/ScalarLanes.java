package org.zerodel.kernel;

/**
 * The vector kernel's sums in plain Java, a lane at a time. It adds in the same order, so the two agree to the last
 * bit.
 */
final class ScalarLanes {
    private final int lanes;

    /** For vectors of this many floats. */
    ScalarLanes(int lanes) {
        this.lanes = lanes;
    }

    double sum(float[] a) {
        int bound = bound(a);
        double[] sums = new double[lanes];
        for (int i = 0; i < bound; i++) {
            sums[i & (lanes - 1)] += a[i];
        }
        double sum = totalOfHalves(sums);
        for (int i = bound; i < a.length; i++) {
            sum += a[i];
        }
        return sum;
    }

    double centredDot(float[] a, double meanA, float[] b, double meanB) {
        int bound = bound(a);
        double[] sums = new double[lanes];
        for (int i = 0; i < bound; i++) {
            sums[i & (lanes - 1)] += (a[i] - meanA) * (b[i] - meanB);
        }
        double sum = totalOfHalves(sums);
        for (int i = bound; i < a.length; i++) {
            sum += (a[i] - meanA) * (b[i] - meanB);
        }
        return sum;
    }

    double dot(float[] a, float[] b) {
        int step = 4 * lanes;
        int bound = a.length - a.length % step;
        double sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            sum += (lane(a, b, lane, bound, step) + lane(a, b, lane + lanes, bound, step))
                    + (lane(a, b, lane + 2 * lanes, bound, step) + lane(a, b, lane + 3 * lanes, bound, step));
        }
        return sum + PlainKernel.dot(a, b, bound, a.length);
    }

    PairSums pairSums(float[] a, float shiftOfA, float[] b, float shiftOfB) {
        int bound = bound(a);
        float[] ones = new float[bound];
        float[] shifted = new float[bound];
        for (int i = 0; i < bound; i++) {
            ones[i] = 1;
            shifted[i] = (a[i] + shiftOfA) * (b[i] + shiftOfB);
        }
        double[] sums = {
            total(a, ones, 0, bound),
            total(b, ones, 0, bound),
            total(a, a, 0, bound),
            total(b, b, 0, bound),
            total(a, b, 0, bound),
            total(shifted, shifted, 0, bound)
        };
        return PlainKernel.pairSumsFrom(bound, sums, a, shiftOfA, b, shiftOfB);
    }

    double[] dots(float[] a, float[][] columns, int count) {
        int bound = bound(a);
        double[] dots = new double[count];
        for (int j = 0; j < count; j++) {
            dots[j] = j < count - count % 4
                    ? total(a, columns[j], 0, bound) + PlainKernel.dot(a, columns[j], bound, a.length)
                    : dot(a, columns[j]);
        }
        return dots;
    }

    double[][] gramFrom(int first, float[][] columns) {
        int bound = bound(columns[0]);
        double[][] gram = PlainKernel.gram(first, columns, bound);
        for (int from = 0; from < bound; from += VectorDots.GRAM_BLOCK) {
            int to = Math.min(bound, from + VectorDots.GRAM_BLOCK);
            for (int i = first; i < columns.length; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[i][j] += total(columns[i], columns[j], from, to);
                }
            }
        }
        return gram;
    }

    void addRows(float[] values, int[] cells, int count, float[][] panel, float[] sums) {
        for (int i = 0; i < count; i++) {
            addRow(values[i], panel[cells[i]], sums);
        }
    }

    void addAllRows(float[][] values, int cells, float[][] panel, float[][] sums) {
        for (int gene = 0; gene < values.length; gene++) {
            for (int cell = 0; cell < cells; cell++) {
                addRow(values[gene][cell], panel[cell], sums[gene]);
            }
        }
    }

    private static void addRow(float value, float[] row, float[] sums) {
        for (int at = 0; at < sums.length; at++) {
            sums[at] = Math.fma(value, row[at], sums[at]);
        }
    }

    private int bound(float[] a) {
        return a.length - a.length % lanes;
    }

    private double total(float[] a, float[] b, int from, int to) {
        double sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            sum += lane(a, b, from + lane, to, lanes);
        }
        return sum;
    }

    private static float lane(float[] a, float[] b, int from, int to, int step) {
        float sum = 0;
        for (int i = from; i < to; i += step) {
            sum = Math.fma(a[i], b[i], sum);
        }
        return sum;
    }

    /** A vector holds half as many doubles as floats, so the sums in double precision run in two. */
    private static double totalOfHalves(double[] sums) {
        double sum = 0;
        for (int lane = 0; lane < sums.length / 2; lane++) {
            sum += sums[lane] + sums[lane + sums.length / 2];
        }
        return sum;
    }
}
