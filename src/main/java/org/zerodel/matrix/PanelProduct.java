package org.zerodel.matrix;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * One strip of the gene-by-gene product: a panel of genes against a list of others. The panel is laid out cell by cell,
 * a block of cells at a time so that it stays in cache, and another gene touches only the rows of its non-zero cells.
 */
public final class PanelProduct {
    /** The most genes that a panel may hold. */
    public static final int WIDTH = ACTIVE.panelWidth();

    private static final int BLOCK_WORDS = 96 * 1024 / WIDTH / 64 + 1;
    private static final int BLOCK = 64 * BLOCK_WORDS;

    /** Above this share of non-zeros, multiplying the zeros too is quicker than skipping them. */
    private static final double DENSE = 0.5;

    private final float[][] panel = new float[BLOCK][WIDTH];
    private final float[][] values = new float[3][BLOCK];
    private final int[] cells = new int[BLOCK];

    /** A column whose non-zero cells count as {@code (value + shift) * scale}. */
    public record Factor(GeneColumn column, float shift, float scale) {}

    private PanelProduct() {}

    /** The sums over cells, as {@code [other][panel gene]}. They are incomplete if {@code stop} came true. */
    public static float[][] of(List<Factor> panelGenes, List<Factor> others, BooleanSupplier stop) {
        PanelProduct product = new PanelProduct();
        float[][] sums = new float[others.size()][WIDTH];
        List<Reader> inPanel = panelGenes.stream().map(Reader::new).toList();
        Reader[] readers = others.stream().map(Reader::new).toArray(Reader[]::new);
        int cellCount = panelGenes.getFirst().column().cellCount();
        for (int first = 0; first < cellCount && !stop.getAsBoolean(); first += BLOCK) {
            product.layOut(inPanel);
            product.addBlock(readers, Math.min(BLOCK, cellCount - first), sums);
        }
        return sums;
    }

    private void layOut(List<Reader> genes) {
        for (float[] row : panel) {
            Arrays.fill(row, 0);
        }
        for (int gene = 0; gene < genes.size(); gene++) {
            int count = genes.get(gene).next(values[0], cells);
            for (int i = 0; i < count; i++) {
                panel[cells[i]][gene] = values[0][i];
            }
        }
    }

    private void addBlock(Reader[] genes, int length, float[][] sums) {
        float[][] waitingSums = new float[3][];
        int waiting = 0;
        for (int gene = 0; gene < genes.length; gene++) {
            float[] own = values[waiting];
            int count = genes[gene].next(own, cells);
            if (count <= DENSE * length) {
                ACTIVE.addRows(own, cells, count, panel, sums[gene]);
                continue;
            }
            unpack(own, count, length);
            waitingSums[waiting++] = sums[gene];
            if (waiting == 3) {
                ACTIVE.addAllRows(values, length, panel, waitingSums);
                waiting = 0;
            }
        }
        Arrays.setAll(cells, cell -> cell);
        for (int i = 0; i < waiting; i++) {
            ACTIVE.addRows(values[i], cells, length, panel, waitingSums[i]);
        }
    }

    private void unpack(float[] packed, int count, int length) {
        if (count < length) {
            Arrays.fill(packed, count, length, 0);
            for (int i = count - 1; i >= 0; i--) {
                float value = packed[i];
                packed[i] = 0;
                packed[cells[i]] = value;
            }
        }
    }

    /** Walks along one gene, a block of cells at a time. */
    private static final class Reader {
        private final long[] words;
        private final float[] packed;
        private final float shift;
        private final float scale;
        private int word;
        private int from;

        Reader(Factor factor) {
            words = factor.column().nonZero().words;
            packed = factor.column().packed;
            shift = factor.shift();
            scale = factor.scale();
        }

        /** Writes the next block's non-zero cells and values, and returns their number. */
        int next(float[] values, int[] cells) {
            int count = 0;
            int end = Math.min(words.length, word + BLOCK_WORDS);
            for (int base = 0; word < end; word++, base += 64) {
                for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                    cells[count++] = base + Long.numberOfTrailingZeros(bits);
                }
            }
            System.arraycopy(packed, from, values, 0, count);
            for (int i = 0; i < count; i++) {
                values[i] = (values[i] + shift) * scale;
            }
            from += count;
            return count;
        }
    }
}
