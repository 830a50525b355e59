package org.zerodel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.Programme;
import org.zerodel.network.Slopes;
import org.zerodel.prepare.Normalization;
import org.zerodel.prepare.Prepared;
import org.zerodel.prepare.ValueKind;
import org.zerodel.rank.Ranking;
import org.zerodel.search.Bootstrap;
import org.zerodel.search.Outcome;
import org.zerodel.search.QValues;
import org.zerodel.support.JobRunner;
import org.zerodel.support.Monitor;

/** Data and results whose truth is known by construction. */
public final class Examples {
    private Examples() {}

    /** {@code values[gene][cell]} of a chain in which each gene drives the next, with 30% dropout at random. */
    public static double[][] chain(int genes, int cells, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] values = new double[genes][cells];
        for (int cell = 0; cell < cells; cell++) {
            double state = random.nextGaussian();
            for (int gene = 0; gene < genes; gene++) {
                state = 0.8 * state + 0.6 * random.nextGaussian();
                values[gene][cell] = random.nextDouble() < 0.3 ? 0 : state;
            }
        }
        return values;
    }

    /** {@code values[gene][cell]} of a chain of standard normal genes, whose neighbours have a correlation of 0.8. */
    public static double[][] trueChain(int genes, int cells, long seed) {
        SplittableRandom random = new SplittableRandom(seed).split();
        double[][] values = new double[genes][cells];
        for (int cell = 0; cell < cells; cell++) {
            double state = random.nextGaussian();
            for (int gene = 0; gene < genes; gene++) {
                state = 0.8 * state + 0.6 * random.nextGaussian();
                values[gene][cell] = state;
            }
        }
        return values;
    }

    /** Poisson counts, at even depth, of standard normal log expression. The genes take the mean counts in turn. */
    public static double[][] counted(double[][] logs, long seed, double... means) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] counts = new double[logs.length][];
        for (int gene = 0; gene < logs.length; gene++) {
            double mean = means[gene % means.length];
            counts[gene] = Arrays.stream(logs[gene])
                    .map(log -> poisson(mean * Math.exp(log - 0.5), random))
                    .toArray();
        }
        return counts;
    }

    static int poisson(double mean, SplittableRandom random) {
        int arrivals = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            arrivals++;
        }
        return arrivals;
    }

    /** G000, G001 and so on, which sort in their order. */
    public static List<String> names(int genes) {
        return IntStream.range(0, genes)
                .mapToObj(gene -> "G" + Integer.toString(100_000 + gene).substring(genes > 1000 ? 1 : 3))
                .toList();
    }

    /** A result that holds this network, whose genes must be sorted, as if a search had found it. */
    public static Result resultOf(Network network, String... warnings) {
        return resultOf(network, null, List.of(), warnings);
    }

    /** As above, from the count model and with programmes, which must have scores for ten cells. */
    public static Result resultOf(Network network, List<Programme> programmes) {
        return resultOf(network, CountOrigin.AS_STORED, programmes);
    }

    private static Result resultOf(
            Network network, @Nullable CountOrigin counts, List<Programme> programmes, String... warnings) {
        int genes = network.genes().size();
        Prepared prepared = new Prepared(
                Dataset.of(ExpressionMatrix.of(network.genes(), chain(genes, 10, 0))),
                Covariates.NONE,
                List.of(),
                new Prepared.Summary(
                        10, genes, ValueKind.SCALED, Normalization.NONE, null, 1, List.of(), counts, List.of()));
        Journal journal = new Journal(Monitor.SILENT);
        List.of(warnings).forEach(journal::warn);
        QValues qValues = QValues.benjaminiHochberg(network.edges(), PriorKnowledge.NONE.candidatePairs(genes));
        Outcome outcome = new Outcome(network, qValues, List.of(), List.of(), programmes);
        return new Result(
                Options.DEFAULT,
                Intake.of(prepared),
                outcome,
                Optional.empty(),
                Ranking.byWeights(network, Set.of(), 100),
                Answers.of(outcome, Slopes.NONE, PriorKnowledge.NONE, Optional.empty(), journal),
                0,
                new Bootstrap(network, 0, (cells, threads, monitor) -> network, 0, 0, JobRunner.here(1), journal),
                journal);
    }
}
