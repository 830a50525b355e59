package org.zerodel.latent.dropout;

import static org.zerodel.latent.dropout.DropoutTuning.TUNED;

import org.zerodel.latent.LatentCorrelations.Estimate;
import org.zerodel.support.Sweep;

/**
 * A partial correlation worked out from the correlations of pairs.
 *
 * @param information one over its squared standard error
 * @param closeness the weakest partial correlation of a conditioning gene with either of the two, given the rest
 */
record PartialCorrelation(double value, double information, double closeness) {
    private static final PartialCorrelation UNKNOWN = new PartialCorrelation(0, 0, 0);

    /** From the lower triangle of the conditioning genes, then x, then y. */
    static PartialCorrelation of(Estimate[][] pairs, double cells) {
        int x = pairs.length - 2;
        int y = x + 1;
        double[][] swept = new double[pairs.length][pairs.length];
        for (int i = 0; i <= y; i++) {
            swept[i][i] = 1;
            for (int j = 0; j < i; j++) {
                swept[i][j] = pairs[i][j].correlation();
                swept[j][i] = swept[i][j];
            }
        }
        for (int k = 0; k < x; k++) {
            if (swept[k][k] < TUNED.leastVariance()) {
                return UNKNOWN;
            }
            Sweep.on(swept, k);
        }
        swept[x][x] = Math.max(TUNED.leastVariance(), swept[x][x]);
        swept[y][y] = Math.max(TUNED.leastVariance(), swept[y][y]);
        double scale = swept[x][x] * swept[y][y];
        double r = Math.clamp(swept[x][y] / Math.sqrt(scale), -0.9999, 0.9999);
        double variance = 1 / cells + addedVariance(pairs, swept[x], swept[y]) / scale;
        swept[x][y] = r * Math.sqrt(scale);
        swept[y][x] = swept[x][y];
        Sweep.on(swept, x);
        Sweep.on(swept, y);
        double closeness = 1;
        for (int k = 0; k < x; k++) {
            closeness = Math.min(closeness, Math.min(partial(swept, k, x), partial(swept, k, y)));
        }
        return new PartialCorrelation(r, 1 / variance, closeness);
    }

    /** The delta method, taking the pairs' added errors as independent. */
    private static double addedVariance(Estimate[][] pairs, double[] slopesOfX, double[] slopesOfY) {
        int x = pairs.length - 2;
        double variance = pairs[x + 1][x].variance();
        for (int i = 0; i < x; i++) {
            variance += slopesOfY[i] * slopesOfY[i] * pairs[x][i].variance()
                    + slopesOfX[i] * slopesOfX[i] * pairs[x + 1][i].variance();
            for (int j = 0; j < i; j++) {
                double weight = slopesOfX[i] * slopesOfY[j] + slopesOfX[j] * slopesOfY[i];
                variance += weight * weight * pairs[i][j].variance();
            }
        }
        return variance;
    }

    private static double partial(double[][] negatedInverse, int a, int b) {
        return Math.abs(negatedInverse[a][b]) / Math.sqrt(negatedInverse[a][a] * negatedInverse[b][b]);
    }
}
