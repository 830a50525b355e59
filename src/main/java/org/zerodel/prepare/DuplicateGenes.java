package org.zerodel.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/**
 * Finds genes that are copies of each other up to scale and shift, without comparing all pairs: once standardised,
 * copies have the same projection on a random direction, so only neighbours in that order need a look.
 */
final class DuplicateGenes {
    private static final double SAME_PROJECTION = 1e-4;
    private static final double SAME_CORRELATION = 1 - 1e-10;

    private DuplicateGenes() {}

    private record Fingerprint(int gene, Moments moments, double first, double second) {}

    /** Each set of copies, by name. */
    static List<List<String>> of(ExpressionMatrix matrix, Workers workers) {
        SplittableRandom random = new SplittableRandom(0);
        double[] first = centredDirection(random, matrix.cellCount());
        double[] second = centredDirection(random, matrix.cellCount());
        List<Fingerprint> prints =
                workers.map(matrix.geneCount(), gene -> fingerprint(gene, matrix.column(gene), first, second)).stream()
                        .filter(print -> print.moments().variance() > 0)
                        .sorted(Comparator.comparingDouble(Fingerprint::first))
                        .toList();
        List<List<String>> sets = new ArrayList<>();
        BitSet placed = new BitSet();
        for (int i = 0; i < prints.size(); i = placed.nextClearBit(i + 1)) {
            Fingerprint a = prints.get(i);
            List<String> copies = new ArrayList<>(List.of(matrix.genes().get(a.gene())));
            for (int j = i + 1; j < prints.size() && prints.get(j).first() - a.first() < SAME_PROJECTION; j++) {
                Fingerprint b = prints.get(j);
                if (!placed.get(j) && Math.abs(a.second() - b.second()) < SAME_PROJECTION && areCopies(matrix, a, b)) {
                    placed.set(j);
                    copies.add(matrix.genes().get(b.gene()));
                }
            }
            if (copies.size() > 1) {
                sets.add(copies.stream().sorted().toList());
            }
        }
        sets.sort(Comparator.comparing(List::getFirst));
        return sets;
    }

    private static double[] centredDirection(SplittableRandom random, int cells) {
        double[] direction = random.doubles(cells).toArray();
        double mean = Arrays.stream(direction).average().orElse(0);
        return Arrays.stream(direction).map(value -> value - mean).toArray();
    }

    private static Fingerprint fingerprint(int gene, GeneColumn column, double[] first, double[] second) {
        int[] cells = column.nonZero().toArray();
        float[] values = column.nonZeroValues();
        double onFirst = 0;
        double onSecond = 0;
        for (int i = 0; i < cells.length; i++) {
            onFirst += values[i] * first[cells[i]];
            onSecond += values[i] * second[cells[i]];
        }
        Moments moments = Moments.of(column);
        double length = Math.sqrt(moments.variance() * column.cellCount());
        return new Fingerprint(gene, moments, Math.abs(onFirst / length), Math.abs(onSecond / length));
    }

    private static boolean areCopies(ExpressionMatrix matrix, Fingerprint a, Fingerprint b) {
        float[] x = matrix.column(a.gene()).values();
        float[] y = matrix.column(b.gene()).values();
        double products = 0;
        for (int cell = 0; cell < x.length; cell++) {
            products += (x[cell] - a.moments().mean()) * (y[cell] - b.moments().mean());
        }
        return Math.abs(products / x.length)
                > SAME_CORRELATION
                        * Math.sqrt(a.moments().variance() * b.moments().variance());
    }
}
