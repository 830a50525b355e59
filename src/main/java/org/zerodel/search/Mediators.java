package org.zerodel.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.zerodel.independence.Associations;
import org.zerodel.independence.Associations.Pair;

/** Picks the single genes likeliest to explain a pair's association. Thread-safe. */
final class Mediators {
    private static final int NONE = -1;

    /** One gene's ties to the candidates that may be conditioned on, laid out flat because every pair walks them. */
    private static final class Ties {
        final int[] genes;
        final float[] correlations;
        final float[] strengths;

        Ties(int gene, Associations pairs, SearchSettings settings) {
            genes = Arrays.stream(pairs.candidates(gene))
                    .filter(other -> settings.knowledge().isRegulator(other) && !settings.stopped())
                    .toArray();
            correlations = new float[genes.length];
            strengths = new float[genes.length];
            for (int i = 0; i < genes.length; i++) {
                Pair tie = pairs.between(gene, genes[i]);
                correlations[i] = tie.correlation();
                strengths[i] = Math.abs(tie.statistic());
            }
        }
    }

    private final Associations pairs;
    private final Ties[] ties;

    Mediators(int genes, Associations pairs, SearchSettings settings) {
        this.pairs = pairs;
        ties = new Ties[genes];
        settings.workers().forEach(genes, gene -> ties[gene] = new Ties(gene, pairs, settings));
    }

    /**
     * Among the genes tied more closely to both ends than they are to each other: the one that leaves least of their
     * true correlation, and then the closest to both as observed.
     */
    IntStream of(PairEvidence pair) {
        Pair own = pairs.between(pair.a, pair.b);
        Ties a = ties[pair.a];
        Ties b = ties[pair.b];
        int byCorrelation = NONE;
        int asObserved = NONE;
        float least = Float.POSITIVE_INFINITY;
        float closest = Math.abs(own.statistic());
        for (int i = 0, j = 0; i < a.genes.length && j < b.genes.length; ) {
            int order = Integer.compare(a.genes[i], b.genes[j]);
            if (order == 0) {
                float left = Math.abs(own.correlation() - a.correlations[i] * b.correlations[j]);
                float weaker = Math.min(Math.abs(a.correlations[i]), Math.abs(b.correlations[j]));
                if (left < least && weaker > Math.abs(own.correlation())) {
                    least = left;
                    byCorrelation = a.genes[i];
                }
                if (a.strengths[i] > closest && b.strengths[j] > closest) {
                    closest = Math.min(a.strengths[i], b.strengths[j]);
                    asObserved = a.genes[i];
                }
            }
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return IntStream.of(byCorrelation, asObserved).filter(gene -> gene != NONE);
    }
}
