package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.Arrays;
import org.zerodel.regression.Gaussian;

/** Turns the level, read as a share of false edges, into thresholds for z that suit the number of pairs. */
final class Thresholds {
    private final double alpha;
    private final int genes;
    private final double pairs;

    Thresholds(int genes, SearchSettings settings) {
        this.genes = genes;
        alpha = settings.alpha();
        pairs = Math.max(1, settings.knowledge().candidatePairs(genes));
    }

    /** For a pair given no gene. */
    double screening() {
        return among(pairs);
    }

    /** For conditional tests, which only the associated pairs face. */
    double conditional(int associated) {
        return among(associated);
    }

    /**
     * The threshold of Benjamini and Hochberg over all pairs, when only these statistics are left to pass it. It rises
     * when few edges stand, so that unrelated genes give an empty network.
     */
    double discovery(double[] statistics) {
        return discovery(statistics, pairs, alpha);
    }

    static double discovery(double[] statistics, double hypotheses, double alpha) {
        double[] ascending =
                Arrays.stream(statistics).map(Gaussian::pValue).sorted().toArray();
        int passed = ascending.length;
        while (passed > 0 && ascending[passed - 1] > alpha * passed / hypotheses) {
            passed--;
        }
        return Gaussian.zOf(alpha * Math.max(1, passed) / hypotheses);
    }

    private double among(double hypotheses) {
        return Gaussian.zOf(alpha * Math.min(1, TUNED.expectedEdges() * genes / hypotheses));
    }
}
