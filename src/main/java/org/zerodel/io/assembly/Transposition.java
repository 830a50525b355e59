package org.zerodel.io.assembly;

import java.util.Arrays;
import java.util.List;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/**
 * Regroups entries stored by cell into genes' columns. One pass counts and a second fills, so each column is allocated
 * once, at its final size. Each thread takes a range of cells and its own stretch of every column.
 *
 * <p>The entries of a block of cells are first sorted into groups of 64 genes, and each group into a small tile that is copied out whole. Sent straight to their columns, nearly
 * every one would miss the processor's caches, which takes several times as long.
 */
final class Transposition {
    private static final int MAX_THREADS = 8;
    private static final int ENTRIES_IN_A_BLOCK = 1 << 21;
    private static final int MOST_WORDS_IN_A_BLOCK = 64;
    /** These and the 26 bits of {@link Limits#MAX_CELLS} fill an int. */
    private static final int GROUP_BITS = 6;

    private static final int IN_GROUP = (1 << GROUP_BITS) - 1;

    private final Columns shape;
    private final Runs runs;
    private final NumberArray indices;
    private final NumberArray values;
    private final int genes;
    private final Workers workers =
            new Workers(Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()));
    private final int parts;
    /** Whole words of the bit sets, so that no two threads share one. */
    private final int cellsInBlock;
    /** How many entries each block has for each group of genes. */
    private final int[][] counts;

    private final float[][] packed;
    private final long[][] bits;
    /** Genes with a repeated entry, whose sum may be zero. */
    private final boolean[] summed;

    Transposition(Columns shape, Runs runs, NumberArray indices, NumberArray values) {
        this.shape = shape;
        this.runs = runs;
        this.indices = indices;
        this.values = values;
        genes = shape.genes().size();
        long blocks = Math.max(workers.threads(), runs.entries() / ENTRIES_IN_A_BLOCK);
        cellsInBlock = Long.SIZE
                * (int) Math.min(MOST_WORDS_IN_A_BLOCK, Math.ceilDiv(shape.chosenCells(), blocks * Long.SIZE));
        counts = new int[Math.ceilDiv(shape.chosenCells(), cellsInBlock)][(genes >> GROUP_BITS) + 1];
        parts = Math.min(workers.threads(), counts.length);
        packed = new float[genes][];
        bits = new long[genes][];
        summed = new boolean[genes];
    }

    List<GeneColumn> run() {
        List<int[]> totals = workers.map(parts, this::count);
        int[][] begins = new int[parts][genes];
        workers.forEach(genes, gene -> {
            int total = 0;
            for (int part = 0; part < parts; part++) {
                begins[part][gene] = total;
                total += totals.get(part)[gene];
            }
            packed[gene] = new float[total];
            bits[gene] = new long[Math.ceilDiv(shape.chosenCells(), Long.SIZE)];
        });
        List<int[]> ends = workers.map(parts, part -> fill(part, begins[part].clone()));
        return workers.map(genes, gene -> column(gene, begins, ends));
    }

    private int firstBlock(int part) {
        return counts.length * part / parts;
    }

    private int firstCell(int block) {
        return Math.min(shape.chosenCells(), block * cellsInBlock);
    }

    private int[] count(int part) {
        int[] totals = new int[genes];
        int[] inBlock = new int[genes];
        NumberArray ownIndices = indices.fork();
        Run run = new Run(runs);
        for (int block = firstBlock(part); block < firstBlock(part + 1); block++) {
            for (int cell = firstCell(block); cell < firstCell(block + 1); cell++) {
                tally(run.indices, run.readIndices(cell, ownIndices), inBlock);
            }
            for (int gene = 0; gene < genes; gene++) {
                totals[gene] += inBlock[gene];
                counts[block][gene >> GROUP_BITS] += inBlock[gene];
                inBlock[gene] = 0;
            }
        }
        return totals;
    }

    private void tally(int[] genesOfCell, int size, int[] into) {
        for (int i = 0; i < size; i++) {
            int gene = genesOfCell[i];
            if (gene < 0 || gene >= into.length) {
                throw shape.outside(gene, genes, "gene");
            }
            into[gene]++;
        }
    }

    private int[] fill(int part, int[] next) {
        NumberArray ownIndices = indices.fork();
        NumberArray ownValues = values.fork();
        Run run = new Run(runs);
        long[] sorted = new long[0];
        Tile tile = new Tile();
        for (int block = firstBlock(part); block < firstBlock(part + 1); block++) {
            int[] places = counts[block];
            int size = toPlaces(places);
            if (size > sorted.length) {
                sorted = new long[size + size / 8];
            }
            for (int cell = firstCell(block); cell < firstCell(block + 1); cell++) {
                sort(cell, run, run.read(cell, ownIndices, ownValues), places, sorted);
            }
            for (int group = 0; group < places.length; group++) {
                tile.take(
                        group << GROUP_BITS,
                        firstCell(block),
                        sorted,
                        group == 0 ? 0 : places[group - 1],
                        places[group]);
                tile.handOver(group << GROUP_BITS, firstCell(block), next);
            }
            shape.progress().advance(firstCell(block + 1) - firstCell(block));
        }
        return next;
    }

    /** Replaces each count with the sum of those before it, and returns the sum of all. */
    private static int toPlaces(int[] counts) {
        int total = 0;
        for (int group = 0; group < counts.length; group++) {
            int count = counts[group];
            counts[group] = total;
            total = Math.addExact(total, count);
        }
        return total;
    }

    /** A sorted entry holds its value, its cell and its gene's place in the group, from the highest bits down. */
    private static void sort(int cell, Run run, int size, int[] places, long[] sorted) {
        int[] genesOfCell = run.indices;
        float[] valuesOfCell = run.values;
        long cellBits = (long) cell << GROUP_BITS;
        for (int i = 0; i < size; i++) {
            int gene = genesOfCell[i];
            long valueBits = (long) Float.floatToRawIntBits(valuesOfCell[i]) << Integer.SIZE;
            sorted[places[gene >> GROUP_BITS]++] = valueBits | cellBits | (gene & IN_GROUP);
        }
    }

    /** One group's genes in one block's cells. */
    private final class Tile {
        private final int words = cellsInBlock / Long.SIZE;
        /** No power of two, which would put every gene's values in the same few lines of the cache. */
        private final int stride = cellsInBlock + 16;

        private final float[] tileValues = new float[stride << GROUP_BITS];
        private final long[] tileBits = new long[words << GROUP_BITS];
        private final int[] sizes = new int[1 << GROUP_BITS];

        void take(int firstGene, int firstCell, long[] sorted, int from, int to) {
            for (int i = from; i < to; i++) {
                long entry = sorted[i];
                int member = (int) entry & IN_GROUP;
                int cell = ((int) entry >>> GROUP_BITS) - firstCell;
                float value = Float.intBitsToFloat((int) (entry >>> Integer.SIZE));
                int word = member * words + (cell >>> 6);
                int at = member * stride + sizes[member];
                if ((tileBits[word] & (1L << cell)) != 0) {
                    value += tileValues[at - 1];
                    tileValues[at - 1] = value;
                    summed[firstGene + member] = true;
                } else if (value != 0) {
                    tileValues[at] = value;
                    tileBits[word] |= 1L << cell;
                    sizes[member]++;
                }
                if (!Float.isFinite(value)) {
                    throw shape.notFinite(
                            value, firstGene + member, shape.chosen().position(firstCell + cell));
                }
            }
        }

        void handOver(int firstGene, int firstCell, int[] next) {
            int firstWord = firstCell / Long.SIZE;
            for (int member = 0; member < sizes.length; member++) {
                int gene = firstGene + member;
                if (sizes[member] > 0) {
                    System.arraycopy(tileValues, member * stride, packed[gene], next[gene], sizes[member]);
                    System.arraycopy(
                            tileBits,
                            member * words,
                            bits[gene],
                            firstWord,
                            Math.min(words, bits[gene].length - firstWord));
                    next[gene] += sizes[member];
                    sizes[member] = 0;
                }
            }
            Arrays.fill(tileBits, 0);
        }
    }

    /** Closes the gaps that stored zeros and repeats left. */
    private GeneColumn column(int gene, int[][] begins, List<int[]> ends) {
        float[] all = packed[gene];
        int size = 0;
        for (int part = 0; part < parts; part++) {
            int filled = ends.get(part)[gene] - begins[part][gene];
            if (size != begins[part][gene]) {
                System.arraycopy(all, begins[part][gene], all, size, filled);
            }
            size += filled;
        }
        packed[gene] = size == all.length ? all : Arrays.copyOf(all, size);
        GeneColumn column = GeneColumn.ofPacked(shape.chosenCells(), bits[gene], packed[gene]);
        return summed[gene] ? GeneColumn.of(column.values()) : column;
    }
}
