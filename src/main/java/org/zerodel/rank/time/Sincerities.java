package org.zerodel.rank.time;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.rank.time.TimeBins.Bin;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Words;

/**
 * SINCERITIES (Papili Gao et al. 2018): regresses how fast a gene's distribution changes between bins of time on how
 * fast its regulators' and its own changed one step before. Deletion drops a gene's zeros from its distributions.
 */
public final class Sincerities extends TimeRanker {
    /** They give three rows, the fewest from which one can be left out. */
    private static final int FEWEST_BINS = 5;

    private static final int FEWEST_IN_BIN = 5;

    private final int bins;

    public Sincerities(int bins, DeletionRule rule, SearchSettings settings) {
        super("sincerities", rule, settings);
        this.bins = bins;
    }

    @Override
    Optional<String> objection(Series series) {
        List<Bin> cut = TimeBins.of(series.times(), bins);
        if (cut.size() < FEWEST_BINS) {
            return Optional.of("its times fall into only " + Words.count(cut.size(), "bin") + ", and it needs "
                    + FEWEST_BINS + ".");
        }
        return series.tooShortFor((long) FEWEST_IN_BIN * cut.size())
                .map(objection -> objection + " Fewer " + Flags.TIME_BINS + " need fewer cells.");
    }

    @Override
    void score(Series series, ArcScores scores) {
        ExpressionMatrix matrix = series.matrix();
        int genes = matrix.geneCount();
        List<double[]> speeds = speeds(series);
        SpearmanSigns signs = new SpearmanSigns(matrix, deletes(), settings.workers());
        double[][] effects = new double[genes][0];
        settings.stage("Regressing along " + series.name(), genes, target -> {
            if (!settings.stopped()) {
                effects[target] = effects(speeds, scores.regulatorsOf(target), target);
            }
        });
        // Relative to the largest, so that trajectories can be compared.
        double largest = Arrays.stream(effects)
                .flatMapToDouble(Arrays::stream)
                .filter(effect -> effect > 0)
                .max()
                .orElse(1);
        settings.workers().forEach(genes, target -> {
            int[] regulators = scores.regulatorsOf(target);
            int cells = deletes() ? matrix.column(target).nonZero().size() : series.cells();
            for (int i = 0; i < effects[target].length; i++) {
                double effect = effects[target][i] / largest;
                boolean represses = effect > 0 && signs.negative(regulators[i], target);
                scores.offer(regulators[i], target, represses ? -effect : effect, cells);
            }
        });
    }

    private static double[] effects(List<double[]> speeds, int[] regulators, int target) {
        double[] own = speeds.get(target);
        double[][] earlier = IntStream.concat(Arrays.stream(regulators), IntStream.of(target))
                .mapToObj(gene -> Arrays.copyOf(speeds.get(gene), own.length - 1))
                .toArray(double[][]::new);
        return Arrays.copyOf(
                NonNegativeRidge.crossValidated(earlier, Arrays.copyOfRange(own, 1, own.length)), regulators.length);
    }

    /** For each gene and each step, the distance between its distributions in two bins over the time between them. */
    private List<double[]> speeds(Series series) {
        List<Bin> cut = TimeBins.of(series.times(), bins);
        AtomicInteger starved = new AtomicInteger();
        List<double[]> speeds = settings.workers().map(series.matrix().geneCount(), gene -> {
            float[] values = series.matrix().column(gene).values();
            List<double[]> samples = cut.stream()
                    .map(bin -> IntStream.range(bin.from(), bin.to())
                            .mapToDouble(cell -> values[cell])
                            .filter(value -> value != 0 || !deletes())
                            .sorted()
                            .toArray())
                    .toList();
            starved.addAndGet(samples.stream().anyMatch(this::tooFew) ? 1 : 0);
            return IntStream.range(1, cut.size())
                    .mapToDouble(step -> tooFew(samples.get(step - 1)) || tooFew(samples.get(step))
                            ? 0
                            : distance(samples.get(step - 1), samples.get(step))
                                    / (cut.get(step).time() - cut.get(step - 1).time()))
                    .toArray();
        });
        if (starved.get() > 0) {
            settings.monitor()
                    .warn("On the trajectory " + series.name() + ", deletion leaves "
                            + Words.count(starved.get(), "gene") + " with fewer than " + FEWEST_IN_BIN
                            + " cells in some bin. Such a gene counts as unchanged there.");
        }
        return speeds;
    }

    private boolean tooFew(double[] sample) {
        return deletes() && sample.length < FEWEST_IN_BIN;
    }

    /** Kolmogorov and Smirnov's, of two sorted samples. Commons Math refuses a sample of one. */
    private static double distance(double[] a, double[] b) {
        long widest = 0;
        for (int i = 0, j = 0; i < a.length && j < b.length; ) {
            double next = Math.min(a[i], b[j]);
            while (i < a.length && a[i] == next) {
                i++;
            }
            while (j < b.length && b[j] == next) {
                j++;
            }
            widest = Math.max(widest, Math.abs((long) i * b.length - (long) j * a.length));
        }
        return widest / ((double) a.length * b.length);
    }
}
