package org.zerodel.latent.dropout;

import java.util.Arrays;
import org.zerodel.latent.LatentCorrelations;
import org.zerodel.latent.LatentCorrelations.Estimate;

/**
 * What the correlations of pairs predict for a test of two genes given others. A pair loses cells to two genes' zeros
 * only, so a forecast stays sharp where deletion starves the test. Unlike the test, it assumes linear relations.
 *
 * @param correlation the partial correlation of true expression
 * @param information one over its squared standard error
 * @param correlationAlone of the two genes given none
 * @param closeness the weakest partial correlation of a conditioning gene with either of the two, given the rest
 * @param observedCloseness as observed, the best conditioning gene's weaker tie to the two genes, over their own tie
 * @param leak the correlation that a test may find only because the conditioning genes are noisy counts
 */
public record Forecast(
        double correlation,
        double information,
        double correlationAlone,
        double closeness,
        double observedCloseness,
        double leak) {
    public static Forecast of(LatentCorrelations pairs, int x, int y, int... given) {
        int size = given.length;
        int[] genes = Arrays.copyOf(given, size + 2);
        genes[size] = Math.min(x, y);
        genes[size + 1] = Math.max(x, y);
        Estimate[][] lower = new Estimate[size + 2][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new Estimate[i];
            for (int j = 0; j < i; j++) {
                lower[i][j] = pairs.between(genes[i], genes[j]);
            }
        }
        double closest = 0;
        double noise = 0;
        for (int k = 0; k < size; k++) {
            double tie = Math.min(Math.abs(lower[size][k].statistic()), Math.abs(lower[size + 1][k].statistic()));
            if (tie > closest) {
                closest = tie;
                noise = pairs.noise(given[k]);
            }
        }
        double own = Math.abs(lower[size + 1][size].statistic());
        PartialCorrelation partial = PartialCorrelation.of(lower, pairs.cells());
        return new Forecast(
                partial.value(),
                partial.information(),
                lower[size + 1][size].correlation(),
                partial.closeness(),
                closest / own,
                noise * own / Math.sqrt(pairs.cells()));
    }

    /** The partial correlation over its standard error. */
    public double statistic() {
        return correlation == 0 ? 0 : correlation * Math.sqrt(information);
    }

    /** Whether a test sees only what is there, with no noise in its conditioning genes to mislead it. */
    public boolean clean() {
        return leak == 0;
    }
}
