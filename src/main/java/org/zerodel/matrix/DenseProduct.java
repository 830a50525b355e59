package org.zerodel.matrix;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import org.zerodel.support.Workers;

/** Products of dense matrices of floats, held as rows, on the kernel. No sum depends on the number of threads. */
public final class DenseProduct {
    private static final int WIDTH = ACTIVE.panelWidth();

    /** Rows of the right matrix that are used at a time, so that a panel of them stays in cache. */
    private static final int DEPTH = WIDTH > 128 ? 64 : 512;

    private DenseProduct() {}

    /** The right matrix must have a row. */
    public static float[][] of(float[][] left, float[][] right, Workers workers) {
        float[][] product = new float[left.length][right[0].length];
        addTo(product, left, right, workers);
        return product;
    }

    public static void addTo(float[][] product, float[][] left, float[][] right, Workers workers) {
        if (left.length == 0 || right.length == 0) {
            return;
        }
        float[][][] blocks = new float[Math.ceilDiv(right.length, DEPTH)][left.length][];
        for (int block = 0; block < blocks.length; block++) {
            int from = block * DEPTH;
            Arrays.setAll(blocks[block], row -> Arrays.copyOfRange(left[row], from, from + DEPTH));
        }
        int columns = right[0].length;
        workers.forEach(Math.ceilDiv(columns, WIDTH), strip -> {
            int from = strip * WIDTH;
            int width = Math.min(WIDTH, columns - from);
            float[][] panel = new float[Math.min(DEPTH, right.length)][WIDTH];
            float[][] sums = new float[left.length][WIDTH];
            for (int row = 0; row < left.length; row++) {
                System.arraycopy(product[row], from, sums[row], 0, width);
            }
            for (int block = 0; block < blocks.length; block++) {
                int depth = Math.min(DEPTH, right.length - block * DEPTH);
                for (int row = 0; row < depth; row++) {
                    System.arraycopy(right[block * DEPTH + row], from, panel[row], 0, width);
                }
                ACTIVE.addAllRows(blocks[block], depth, panel, sums);
            }
            for (int row = 0; row < left.length; row++) {
                System.arraycopy(sums[row], 0, product[row], from, width);
            }
        });
    }

    public static float[][] transposed(float[][] rows) {
        float[][] columns = new float[rows.length == 0 ? 0 : rows[0].length][rows.length];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = rows[row][column];
            }
        }
        return columns;
    }
}
