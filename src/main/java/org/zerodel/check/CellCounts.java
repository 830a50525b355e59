package org.zerodel.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.zerodel.matrix.ExpressionMatrix;

/** Histograms of the cells that tests keep, by conditioning size and deletion rule. Thread-safe. */
final class CellCounts {
    private static final int SIZES_SHOWN = 7;
    private static final int RANDOM_SETS = 500;

    private final ExpressionMatrix matrix;
    private final List<long[]> conditioning = new ArrayList<>();
    private final List<long[]> all = new ArrayList<>();
    private final long[] timesGiven;

    CellCounts(ExpressionMatrix matrix) {
        this.matrix = matrix;
        timesGiven = new long[matrix.geneCount()];
    }

    synchronized void add(List<Integer> given, int keptByConditioning, int keptByAll) {
        given.forEach(gene -> timesGiven[gene]++);
        count(given.size(), keptByConditioning, keptByAll);
    }

    private void count(int size, int keptByConditioning, int keptByAll) {
        while (conditioning.size() <= size) {
            conditioning.add(new long[matrix.cellCount() + 1]);
            all.add(new long[matrix.cellCount() + 1]);
        }
        conditioning.get(size)[keptByConditioning]++;
        all.get(size)[keptByAll]++;
    }

    /** Call it once, after the search: it fills the sizes that the search never reached from random genes. */
    synchronized List<CellsKept> summarise() {
        List<CellsKept> rows = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(0);
        int searched = conditioning.size();
        for (int size = 0; size < Math.max(searched, Math.min(SIZES_SHOWN, matrix.geneCount() - 1)); size++) {
            long tests = size < searched ? Arrays.stream(all.get(size)).sum() : 0;
            for (int set = 0; tests == 0 && set < RANDOM_SETS; set++) {
                int[] genes = draw(size + 2, random);
                count(
                        size,
                        matrix.cellsExpressing(Arrays.copyOf(genes, size)).size(),
                        matrix.cellsExpressing(genes).size());
            }
            long[] kept = conditioning.get(size);
            rows.add(new CellsKept(
                    size,
                    tests,
                    quantile(kept, 0.1),
                    quantile(kept, 0.5),
                    quantile(kept, 0.9),
                    quantile(all.get(size), 0.5)));
        }
        return rows;
    }

    /** Genes as often as the search conditioned on them, since those are better expressed than most. */
    private int[] draw(int count, SplittableRandom random) {
        double[] waits = Arrays.stream(timesGiven)
                .mapToDouble(times -> random.nextExponential() / (1 + times))
                .toArray();
        return IntStream.range(0, waits.length)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> waits[gene]))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static int quantile(long[] histogram, double share) {
        double left = share * Arrays.stream(histogram).sum() - histogram[0];
        int cells = 0;
        while (left > 0) {
            left -= histogram[++cells];
        }
        return cells;
    }
}
