package org.zerodel.independence;

import static org.zerodel.independence.CountTestTuning.TUNED;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.zerodel.latent.counts.TrueCovariance;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.IntSets;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The count model's pairs as a search wants them. A gene's candidates are its strongest partners. */
final class CountAssociations implements Associations {
    private final TrueCovariance truth;
    private final int[][] candidates;
    private final int[] strongest;

    CountAssociations(TrueCovariance truth, int genes, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        this.truth = truth;
        double[] spreads = IntStream.range(0, genes)
                .mapToDouble(gene -> Math.sqrt(truth.covariance(gene, gene) + truth.noiseVariance(gene)))
                .toArray();
        monitor.stage(SCREENING, genes);
        int[][] partners = workers.map(genes, gene -> {
                    monitor.advance(1);
                    return monitor.stopRequested() ? new int[0] : partners(gene, spreads, knowledge);
                })
                .toArray(int[][]::new);
        strongest = Arrays.stream(partners)
                .mapToInt(own -> own.length == 0 ? -1 : own[0])
                .toArray();
        candidates = IntSets.symmetric(partners);
    }

    /** Strongest first. */
    private int[] partners(int gene, double[] spreads, PriorKnowledge knowledge) {
        double[] strengths = new double[spreads.length];
        double scale = Math.sqrt(truth.cells()) / spreads[gene];
        Arrays.setAll(
                strengths,
                other -> other != gene && knowledge.allowsPair(gene, other)
                        ? scale * Math.abs(truth.covariance(gene, other)) / spreads[other]
                        : 0);
        return IntStream.range(0, strengths.length)
                .filter(other -> strengths[other] > TUNED.screening())
                .boxed()
                .sorted(Comparator.comparingDouble(other -> -strengths[other]))
                .limit(TUNED.mostPartners())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    @Override
    public int[] candidates(int gene) {
        return candidates[gene];
    }

    @Override
    public int strongest(int gene) {
        return strongest[gene];
    }

    @Override
    public Pair between(int a, int b) {
        Estimate estimate = truth.between(Math.min(a, b), Math.max(a, b));
        return new Pair(estimate.statistic(), estimate.correlation(), estimate.variance());
    }

    @Override
    public boolean forecasts() {
        return true;
    }

    @Override
    public double cells() {
        return truth.cells();
    }
}
