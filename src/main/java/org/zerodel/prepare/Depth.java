package org.zerodel.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/** How deeply each cell was sequenced, as far as all the genes of a matrix show it. */
final class Depth {
    /**
     * A total is a common effect of its genes, so adjusting for it links any two by about one over their number. Below
     * this many, that is too strong a link, and the total is more biology than depth.
     */
    static final int FEWEST_GENES = 100;

    /** Fixed, so that sums do not depend on the number of threads. */
    private static final int BLOCKS = 8;

    /** In UMI data far more than this share of a cell's detected genes have a count of one. */
    private static final double SINGLE_COUNT_SHARE = 0.1;

    /** How many times its variance among independent genes the number of genes detected must have to mean depth. */
    private static final double OVERDISPERSION = 5;

    private final double[] total;
    private final int[] detected;
    private final float[] smallest;
    private final int[] timesSmallest;

    private Depth(int cells) {
        total = new double[cells];
        detected = new int[cells];
        smallest = new float[cells];
        timesSmallest = new int[cells];
        Arrays.fill(smallest, Float.POSITIVE_INFINITY);
    }

    /** Whether the matrix, with the genes that its source holds besides, is wide enough to show depth. */
    private static boolean shows(ExpressionMatrix matrix, CountOrigin origin) {
        return matrix.expressedGenes() + origin.otherGenes() >= FEWEST_GENES;
    }

    /** For a matrix without negative values. Empty if it is too narrow. */
    static Optional<Depth> of(ExpressionMatrix matrix, CountOrigin origin, Workers workers) {
        if (!shows(matrix, origin)) {
            return Optional.empty();
        }
        List<Depth> blocks = workers.map(BLOCKS, block -> {
            Depth part = new Depth(matrix.cellCount());
            for (int gene = block; gene < matrix.geneCount(); gene += BLOCKS) {
                part.add(matrix.column(gene));
            }
            return part;
        });
        Depth depth = blocks.stream().reduce(Depth::absorb).orElseThrow();
        Arrays.setAll(depth.total, cell -> depth.total[cell] + origin.otherTotal(cell));
        return Optional.of(depth);
    }

    boolean isEmpty(int cell) {
        return total[cell] == 0;
    }

    double total(int cell) {
        return total[cell];
    }

    double medianTotal(int[] cells) {
        return StatUtils.percentile(
                Arrays.stream(cells).mapToDouble(cell -> total[cell]).toArray(), 50);
    }

    /** What brings each of these cells to their median total. */
    double[] scales(int[] cells) {
        double median = medianTotal(cells);
        return Arrays.stream(cells).mapToDouble(cell -> median / total[cell]).toArray();
    }

    Covariates ofCounts(int[] cells) {
        return logarithms(
                "log depth",
                Arrays.stream(cells).mapToDouble(cell -> total[cell]).toArray());
    }

    /**
     * Normalisation hides the total, but not the depth. Where many of a cell's genes share its smallest value, that
     * value is a count of one divided by the depth. Otherwise the number of genes detected stands in (Finak et al.
     * 2015), but only if it varies far more than chance makes it, since adjusting for a mere sum of genes does harm.
     */
    Optional<Covariates> ofNormalised(ExpressionMatrix matrix, int[] cells, boolean logScale) {
        long withSingleCounts = Arrays.stream(cells)
                .filter(cell -> timesSmallest[cell] >= Math.max(3, SINGLE_COUNT_SHARE * detected[cell]))
                .count();
        double[] inverseUnit = Arrays.stream(cells)
                .mapToDouble(cell -> 1 / (logScale ? Math.expm1(smallest[cell]) : smallest[cell]))
                .toArray();
        // Rounded or unscaled values share their smallest too, but then all cells have much the same one.
        boolean unitVaries = Arrays.stream(inverseUnit).distinct().limit(20).count() == 20;
        if (withSingleCounts >= 0.9 * cells.length && unitVaries) {
            return Optional.of(logarithms("log depth, recovered from each cell's smallest value", inverseUnit));
        }
        double byChance = IntStream.range(0, matrix.geneCount())
                .mapToDouble(gene -> (double) matrix.column(gene).nonZero().size() / matrix.cellCount())
                .map(share -> share * (1 - share))
                .sum();
        double[] counts =
                Arrays.stream(cells).mapToDouble(cell -> detected[cell]).toArray();
        return StatUtils.variance(counts) > OVERDISPERSION * byChance
                ? Optional.of(logarithms("log number of genes detected", counts))
                : Optional.empty();
    }

    private static Covariates logarithms(String name, double[] values) {
        float[] logarithms = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            logarithms[i] = (float) Math.log(values[i]);
        }
        return Covariates.NONE.withNumeric(name, logarithms);
    }

    private void add(GeneColumn column) {
        int[] cells = column.nonZero().toArray();
        float[] values = column.nonZeroValues();
        for (int i = 0; i < cells.length; i++) {
            add(cells[i], values[i], 1, values[i], 1);
        }
    }

    private Depth absorb(Depth other) {
        for (int cell = 0; cell < total.length; cell++) {
            add(cell, other.total[cell], other.detected[cell], other.smallest[cell], other.timesSmallest[cell]);
        }
        return this;
    }

    private void add(int cell, double sum, int genes, float least, int times) {
        total[cell] += sum;
        detected[cell] += genes;
        if (least <= smallest[cell]) {
            timesSmallest[cell] = least == smallest[cell] ? timesSmallest[cell] + times : times;
            smallest[cell] = least;
        }
    }
}
