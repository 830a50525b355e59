package org.zerodel.latent.counts;

import java.util.List;
import java.util.stream.DoubleStream;
import org.zerodel.matrix.Counts;
import org.zerodel.support.Workers;

/**
 * Whether counts have dropouts on top of the zeros that sampling gives, as read counts without UMIs do. The count model
 * would take such zeros for true expression.
 */
public final class ExcessZeros {
    /** This many genes, evenly spaced, show what most genes do. */
    private static final int SAMPLE = 100;

    /** The shares of dropouts that are tried. With fewer than the first, the count model still does well. */
    private static final double[] SHARES = {0.15, 0.3, 0.45, 0.6, 0.75, 0.9};

    /** A gain in log likelihood that chance gives one gene in 100,000. */
    private static final double CLEAR = 10;

    private ExcessZeros() {}

    /** Whether most genes clearly do. */
    public static boolean in(Counts counts, Workers workers) {
        CellDepths depths = DepthScale.learn(counts, workers);
        int genes = counts.matrix().geneCount();
        int sample = Math.min(genes, SAMPLE);
        List<Boolean> clear = workers.map(sample, at -> {
            CountHistogram gene =
                    new CountHistogram(counts.matrix().column((int) ((long) at * genes / sample)), depths);
            double without = best(gene, 0);
            return DoubleStream.of(SHARES).anyMatch(share -> best(gene, share) > without + CLEAR);
        });
        return 2 * clear.stream().filter(own -> own).count() > sample;
    }

    private static double best(CountHistogram gene, double dropped) {
        return DoubleStream.of(gene.logLikelihoods(dropped)).max().orElseThrow();
    }
}
