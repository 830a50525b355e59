package org.zerodel.io.assembly;

import java.util.Arrays;
import java.util.List;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/**
 * Regroups entries stored by cell into genes' columns. One pass counts and a second fills, so each column is allocated
 * once, at its final size. Each thread takes a range of cells and its own stretch of every column.
 */
final class Transposition {
    private static final int MAX_THREADS = 8;

    private final Columns shape;
    private final long[] starts;
    private final NumberArray indices;
    private final NumberArray values;
    private final int genes;
    private final int words;
    private final Workers workers =
            new Workers(Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()));
    private final int parts;
    private final float[][] packed;
    private final long[][] bits;
    /** Genes with a repeated entry, whose sum may be zero. */
    private final boolean[] summed;

    Transposition(Columns shape, long[] starts, NumberArray indices, NumberArray values) {
        this.shape = shape;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
        genes = shape.genes().size();
        words = Math.ceilDiv(shape.cells(), Long.SIZE);
        parts = Math.min(workers.threads(), words);
        packed = new float[genes][];
        bits = new long[genes][];
        summed = new boolean[genes];
    }

    List<GeneColumn> run() {
        List<int[]> counts = workers.map(parts, this::count);
        int[][] begins = new int[parts][genes];
        workers.forEach(genes, gene -> {
            int total = 0;
            for (int part = 0; part < parts; part++) {
                begins[part][gene] = total;
                total += counts.get(part)[gene];
            }
            packed[gene] = new float[total];
            bits[gene] = new long[words];
        });
        List<int[]> ends = workers.map(parts, part -> fill(part, begins[part].clone()));
        return workers.map(genes, gene -> column(gene, begins, ends));
    }

    private int firstCell(int part) {
        return (int) Math.min(shape.cells(), (long) words * part / parts * Long.SIZE);
    }

    private int[] count(int part) {
        int[] counts = new int[genes];
        NumberArray ownIndices = indices.fork();
        Run run = new Run(starts);
        for (int cell = firstCell(part); cell < firstCell(part + 1); cell++) {
            tally(run.indices, run.readIndices(cell, ownIndices), counts);
        }
        return counts;
    }

    private void tally(int[] genesOfCell, int size, int[] counts) {
        for (int i = 0; i < size; i++) {
            int gene = genesOfCell[i];
            if (gene < 0 || gene >= counts.length) {
                throw shape.outside(gene, genes, "gene");
            }
            counts[gene]++;
        }
    }

    private int[] fill(int part, int[] next) {
        NumberArray ownIndices = indices.fork();
        NumberArray ownValues = values.fork();
        Run run = new Run(starts);
        long[] word = new long[genes];
        int end = firstCell(part + 1);
        for (int cell = firstCell(part); cell < end; cell++) {
            scatter(cell, run, run.read(cell, ownIndices, ownValues), next, word);
            if (cell % Long.SIZE == Long.SIZE - 1 || cell == end - 1) {
                store(word, cell / Long.SIZE);
            }
        }
        return next;
    }

    private void scatter(int cell, Run run, int size, int[] next, long[] word) {
        long bit = 1L << cell;
        for (int i = 0; i < size; i++) {
            int gene = run.indices[i];
            float value = run.values[i];
            if ((word[gene] & bit) != 0) {
                value += packed[gene][next[gene] - 1];
                packed[gene][next[gene] - 1] = value;
                summed[gene] = true;
            } else if (value != 0) {
                packed[gene][next[gene]++] = value;
                word[gene] |= bit;
            }
            if (!Float.isFinite(value)) {
                throw shape.notFinite(value, gene, cell);
            }
        }
    }

    private void store(long[] word, int at) {
        for (int gene = 0; gene < genes; gene++) {
            if (word[gene] != 0) {
                bits[gene][at] = word[gene];
                word[gene] = 0;
            }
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
        GeneColumn column = GeneColumn.ofPacked(shape.cells(), bits[gene], packed[gene]);
        return summed[gene] ? GeneColumn.of(column.values()) : column;
    }
}
