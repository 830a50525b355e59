package org.zerodel.matrix;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * One strip of the gene-by-gene product: some genes against a list of others. The strip's genes are laid out cell by
 * cell in panels, a block of cells at a time so that a panel stays in cache. Another gene touches only the rows of its
 * non-zero cells, and is unpacked once for all the panels.
 */
public final class PanelProduct {
    private static final int WIDTH = ACTIVE.panelWidth();
    private static final int WIDEST_STRIP = Math.max(WIDTH, 512);

    /** Above this share of non-zeros, multiplying the zeros too is quicker than skipping them. */
    private static final double DENSE = 0.5;

    /** Genes are unpacked so many at a time that each row of a panel is used about this often while in cache. */
    private static final int USES = 32;

    private static final int TILE = 64;

    private final int blockWords;
    private final float[][][] panels;
    private final float[][] values;
    private final int[][] cells;
    private final int[] counts;
    private final float[][][] sums;

    /** A column whose non-zero cells count as {@code (value + shift) * scale}. */
    public record Factor(GeneColumn column, float shift, float scale) {}

    private PanelProduct(int stripGenes, List<Factor> others) {
        double share = others.stream()
                .mapToDouble(factor ->
                        (double) factor.column().packed.length / factor.column().cellCount())
                .average()
                .orElse(1);
        blockWords = WIDTH > 128 ? 1 : share < 0.2 ? 16 : 8;
        int together = (int) Math.min(others.size(), Math.clamp(USES / share, 48, 512));
        int panelCount = Math.ceilDiv(stripGenes, WIDTH);
        panels = new float[panelCount][64 * blockWords][WIDTH];
        values = new float[together][64 * blockWords];
        cells = new int[together][64 * blockWords];
        counts = new int[together];
        sums = new float[panelCount][others.size()][WIDTH];
    }

    /** How many of these genes to put in one strip: enough to be quick, and few enough to share among threads. */
    public static int stripWidth(int genes) {
        return Math.clamp(Math.ceilDiv(genes, 8 * WIDTH) * (long) WIDTH, WIDTH, WIDEST_STRIP);
    }

    /** The sums over cells for every two of the genes, which are incomplete if the monitor asked to stop. */
    public static float[][] gram(List<Factor> factors, Workers workers, Monitor monitor) {
        int genes = factors.size();
        float[][] rows = new float[genes][genes];
        int width = stripWidth(genes);
        int[] order = densestFirst(IntStream.range(0, genes), factors::get);
        List<Factor> sorted = Arrays.stream(order).mapToObj(factors::get).toList();
        workers.forEach(Math.ceilDiv(genes, width), strip -> {
            int from = strip * width;
            int to = Math.min(genes, from + width);
            if (monitor.stopRequested()) {
                return;
            }
            PanelProduct product = of(sorted.subList(from, to), sorted.subList(from, genes), monitor::stopRequested);
            for (int other = from; other < genes; other++) {
                for (int gene = from; gene < Math.min(to, other + 1); gene++) {
                    rows[order[other]][order[gene]] = product.sum(gene - from, other - from);
                }
            }
            monitor.advance((long) (to - from) * (2L * genes - from - to) / 2);
        });
        mirror(rows, workers);
        return rows;
    }

    /** One of each pair's two places is still 0. Fills it in, a tile at a time so that columns are read from cache. */
    private static void mirror(float[][] rows, Workers workers) {
        workers.forEach(Math.ceilDiv(rows.length, TILE), tile -> {
            for (int a = tile * TILE; a < rows.length; a++) {
                for (int b = tile * TILE; b < Math.min(a, (tile + 1) * TILE); b++) {
                    float sum = rows[a][b] + rows[b][a];
                    rows[a][b] = sum;
                    rows[b][a] = sum;
                }
            }
        });
    }

    /** A strip meets the genes after it, so in this order a pair costs only the non-zeros of its sparser gene. */
    public static int[] densestFirst(IntStream genes, IntFunction<Factor> factors) {
        return genes.boxed()
                .sorted(Comparator.comparingInt(gene -> -factors.apply(gene).column().packed.length))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The sums over cells, which are incomplete if {@code stop} came true. */
    public static PanelProduct of(List<Factor> strip, List<Factor> others, BooleanSupplier stop) {
        PanelProduct product = new PanelProduct(strip.size(), others);
        List<Reader> inStrip = strip.stream().map(Reader::new).toList();
        List<Reader> readers = others.stream().map(Reader::new).toList();
        int cellCount = strip.getFirst().column().cellCount();
        int block = 64 * product.blockWords;
        for (int cell = 0; cell < cellCount && !stop.getAsBoolean(); cell += block) {
            product.layOut(inStrip);
            int length = Math.min(block, cellCount - cell);
            for (int first = 0; first < readers.size(); first += product.counts.length) {
                int genes = Math.min(product.counts.length, readers.size() - first);
                product.unpack(readers.subList(first, first + genes), length);
                for (int panel = 0; panel < product.panels.length; panel++) {
                    product.add(panel, first, genes, length);
                }
            }
        }
        return product;
    }

    /** By the two genes' places in their lists. */
    public float sum(int inStrip, int other) {
        return sums[inStrip / WIDTH][other][inStrip % WIDTH];
    }

    private void layOut(List<Reader> genes) {
        for (int gene = 0; gene < genes.size(); gene++) {
            float[][] panel = panels[gene / WIDTH];
            if (gene % WIDTH == 0) {
                Arrays.stream(panel).forEach(row -> Arrays.fill(row, 0));
            }
            int count = genes.get(gene).next(blockWords, values[0], cells[0]);
            for (int i = 0; i < count; i++) {
                panel[cells[0][i]][gene % WIDTH] = values[0][i];
            }
        }
    }

    /** A sparse gene is left as its non-zero cells and values, and a dense one is spread over the block. */
    private void unpack(List<Reader> genes, int length) {
        for (int gene = 0; gene < genes.size(); gene++) {
            float[] own = values[gene];
            int count = genes.get(gene).next(blockWords, own, cells[gene]);
            counts[gene] = count;
            if (count > DENSE * length && count < length) {
                Arrays.fill(own, count, length, 0);
                for (int i = count - 1; i >= 0; i--) {
                    float value = own[i];
                    own[i] = 0;
                    own[cells[gene][i]] = value;
                }
            }
        }
    }

    private void add(int panel, int first, int genes, int length) {
        float[][] dense = new float[genes][];
        float[][] denseSums = new float[genes][];
        int denseGenes = 0;
        for (int gene = 0; gene < genes; gene++) {
            if (counts[gene] <= DENSE * length) {
                ACTIVE.addRows(values[gene], cells[gene], counts[gene], panels[panel], sums[panel][first + gene]);
            } else {
                dense[denseGenes] = values[gene];
                denseSums[denseGenes++] = sums[panel][first + gene];
            }
        }
        ACTIVE.addAllRows(Arrays.copyOf(dense, denseGenes), length, panels[panel], denseSums);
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
        int next(int blockWords, float[] values, int[] cells) {
            int count = 0;
            int end = Math.min(words.length, word + blockWords);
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
