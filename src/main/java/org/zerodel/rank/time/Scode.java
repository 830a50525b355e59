package org.zerodel.rank.time;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Words;

/**
 * SCODE (Matsumoto et al. 2017): fits dx/dt = A x through a few latent exponentials, x = W exp(b t), whose rates b it
 * finds by random search. Then A = W diag(b) W⁺. It has no subsets of genes, so deletion is list-wise.
 */
public final class Scode extends TimeRanker {
    private static final int RUNS = 6;
    private static final int ITERATIONS = 1_000;
    private static final double LOWEST_RATE = -10;
    private static final double HIGHEST_RATE = 2;

    /** Singular values below this share of the largest count as zero, as in R's {@code ginv}. */
    private static final double SINGULAR = Math.sqrt(Math.ulp(1.0));

    private final int rank;
    private final long seed;

    /** @param rank how many exponentials */
    public Scode(int rank, long seed, DeletionRule rule, SearchSettings settings) {
        super("scode", rule, settings);
        this.rank = rank;
        this.seed = seed;
    }

    /** One run's A, as the product of two thin matrices. */
    private record Factors(SimpleMatrix left, SimpleMatrix right) {}

    @Override
    Optional<String> objection(Series series) {
        int fewest = FEWEST_CELLS + rank;
        Series kept = kept(series);
        return series.tooShortFor(fewest)
                .or(() -> kept.tooShortFor(fewest)
                        .map(unused -> "list-wise deletion leaves " + Words.number(kept.cells()) + " of its "
                                + Words.count(series.cells(), "cell")
                                + ", those with no zero in any gene, and it needs "
                                + fewest + " at different times. Use " + Flags.DELETION + " none, or fewer genes."));
    }

    @Override
    void score(Series series, ArcScores scores) {
        Series kept = kept(series);
        if (kept.cells() < series.cells() / 10) {
            settings.monitor()
                    .warn("On the trajectory " + series.name() + ", list-wise deletion leaves only "
                            + Words.number(kept.cells()) + " of " + Words.count(series.cells(), "cell") + ". "
                            + Flags.DELETION + " none would keep them all.");
        }
        ExpressionMatrix matrix = kept.matrix();
        List<float[]> genes = settings.workers()
                .map(matrix.geneCount(), gene -> matrix.column(gene).readIn(matrix.allCells()));
        // Drawn beforehand, so that the threads cannot change who gets which.
        Random random = new Random(seed);
        double[][] draws = new double[RUNS][rank + 2 * ITERATIONS];
        for (double[] run : draws) {
            Arrays.setAll(run, unused -> random.nextDouble());
        }
        settings.monitor().stage("Fitting rates along " + series.name(), (long) RUNS * ITERATIONS);
        List<Factors> runs = settings.workers().map(RUNS, run -> factors(search(genes, kept.times(), draws[run])));
        settings.workers().forEach(genes.size(), target -> {
            SimpleMatrix row = new SimpleMatrix(1, genes.size());
            for (Factors run : runs) {
                row = row.plus(run.left().getRow(target).mult(run.right()));
            }
            for (int regulator : scores.regulatorsOf(target)) {
                scores.offer(regulator, target, row.get(regulator) / RUNS, kept.cells());
            }
        });
    }

    private Series kept(Series series) {
        ExpressionMatrix matrix = series.matrix();
        return deletes()
                ? series.select(matrix.cellsExpressing(
                                IntStream.range(0, matrix.geneCount()).toArray())
                        .toArray())
                : series;
    }

    /** Draws one rate afresh at a time, and keeps it if the fit improves. */
    private ExponentialFit search(List<float[]> genes, double[] times, double[] draws) {
        ExponentialFit best = ExponentialFit.of(
                genes, times, Arrays.stream(draws, 0, rank).map(Scode::rate).toArray());
        for (int at = rank; at < draws.length && !settings.stopped(); at += 2) {
            ExponentialFit tried = best.withRate((int) (draws[at] * rank), rate(draws[at + 1]));
            best = tried.explained() > best.explained() ? tried : best;
            settings.monitor().advance(1);
        }
        return best;
    }

    private static double rate(double draw) {
        return LOWEST_RATE + draw * (HIGHEST_RATE - LOWEST_RATE);
    }

    private static Factors factors(ExponentialFit fit) {
        SimpleMatrix weights = fit.weights();
        SimpleSVD<SimpleMatrix> svd = weights.svd(true);
        double[] values = svd.getSingularValues();
        double least = SINGULAR * Arrays.stream(values).max().orElse(0);
        SimpleMatrix inverted = SimpleMatrix.diag(Arrays.stream(values)
                .map(value -> value > least ? 1 / value : 0)
                .toArray());
        return new Factors(
                weights.mult(SimpleMatrix.diag(fit.rates())),
                svd.getV().mult(inverted).mult(svd.getU().transpose()));
    }
}
