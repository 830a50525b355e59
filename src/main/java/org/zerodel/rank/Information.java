package org.zerodel.rank;

import org.apache.commons.math3.special.Gamma;

/** What two binned genes tell about each other on some cells, in nats, from plain frequencies. */
final class Information {
    private static final double[] LOGS = new double[1 << 14];

    static {
        for (int count = 1; count < LOGS.length; count++) {
            LOGS[count] = Math.log(count);
        }
    }

    /** For each bin of the first gene, its frequency times the second's specific information on it. */
    final double[] aboutFirst;

    final double[] aboutSecond;

    /** The mutual information, which either array adds up to. */
    final double mutual;

    private final int cells;
    private final int freedom;

    Information(Binned first, Binned second, int[] cells) {
        this.cells = cells.length;
        int width = second.bins;
        int[] joint = new int[first.bins * width];
        for (int cell : cells) {
            joint[first.binOfCell[cell] * width + second.binOfCell[cell]]++;
        }
        int[] rows = new int[first.bins];
        int[] columns = new int[width];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < width; j++) {
                rows[i] += joint[i * width + j];
                columns[j] += joint[i * width + j];
            }
        }
        aboutFirst = new double[rows.length];
        aboutSecond = new double[width];
        double share = 1.0 / Math.max(1, cells.length);
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            double base = log(cells.length) - log(rows[i]);
            for (int j = 0; j < width; j++) {
                int count = joint[i * width + j];
                double term = count * share * (log(count) + base - log(columns[j]));
                aboutFirst[i] += term;
                aboutSecond[j] += term;
            }
            sum += aboutFirst[i];
        }
        mutual = sum;
        freedom = (occupied(rows) - 1) * (occupied(columns) - 1);
    }

    /** Williams and Beer's redundancy: the part of what two genes tell about a third that either of them tells. */
    static double redundancy(double[] fromOne, double[] fromOther) {
        double sum = 0;
        for (int bin = 0; bin < fromOne.length; bin++) {
            sum += Math.min(fromOne[bin], fromOther[bin]);
        }
        return sum;
    }

    /** Of the G-test of independence; NaN if either gene has one bin. */
    double pValue() {
        return cells > 0 && freedom > 0
                ? Gamma.regularizedGammaQ(freedom / 2.0, Math.max(0, cells * mutual))
                : Double.NaN;
    }

    private static int occupied(int[] counts) {
        int occupied = 0;
        for (int count : counts) {
            occupied += count > 0 ? 1 : 0;
        }
        return occupied;
    }

    private static double log(int count) {
        return count < LOGS.length ? LOGS[count] : Math.log(count);
    }
}
