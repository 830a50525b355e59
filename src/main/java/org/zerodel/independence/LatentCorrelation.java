package org.zerodel.independence;

import static org.zerodel.kernel.Kernels.ACTIVE;

import org.zerodel.independence.Associations.Pair;
import org.zerodel.matrix.CellSet;

/** Estimates how two genes' true expression correlates, from all their cells, under the {@link Selection} model. */
final class LatentCorrelation {
    private static final double LARGEST = 0.995;

    /** Below this steepness, the cells where both genes are non-zero are as good as a random sample. */
    private static final double AT_RANDOM = 0.2;

    /** The model may be off by this share of a correlation, however many cells there are. */
    private static final double MODEL_ERROR = Tune.of("me", 0.03);

    /** And by this share of what the correction for Poisson noise adds. */
    private static final double NOISE_ERROR = Tune.of("ne", 0.15);

    /** A gene noisier than this is corrected only in part, since a small error would otherwise be much enlarged. */
    private static final double LEAST_SIGNAL = Tune.of("ls", 0.3);

    private final Profiles profiles;
    private final double[][] hermite;
    private final boolean[] atRandom;
    private final double[] signal;
    private final boolean undoDropout;

    /** @param undoDropout false to take zeros for true values */
    LatentCorrelation(Profiles profiles, boolean undoDropout) {
        this.profiles = profiles;
        this.undoDropout = undoDropout;
        hermite = new double[profiles.geneCount()][];
        atRandom = new boolean[profiles.geneCount()];
        signal = new double[profiles.geneCount()];
        for (int gene = 0; gene < hermite.length; gene++) {
            Selection selection = new Selection(profiles.get(gene).share());
            hermite[gene] = selection.hermite(profiles.gap(gene));
            atRandom[gene] = selection.steepness(profiles.gap(gene)) < AT_RANDOM;
            signal[gene] = undoDropout ? signal(profiles.get(gene), profiles.scale(gene), hermite[gene][0]) : 1;
        }
    }

    /**
     * The share of a gene's variance that is not Poisson noise, beyond what the selection model has allowed for. Its
     * zeros are either dropouts or low counts; whichever reading leaves less is taken.
     */
    private static double signal(Profile profile, double scale, double attenuation) {
        double asDropouts = 1 - profile.noise.nonZero() * profile.valueSquares * scale * scale;
        double asCounts = (1 - profile.noise.overall()) / (attenuation * attenuation);
        return Math.clamp(Math.min(asDropouts, asCounts), LEAST_SIGNAL, 1);
    }

    /** The share of Poisson noise in the gene's non-zero values. */
    double noise(int gene) {
        return undoDropout && LEAST_SIGNAL < 1 ? profiles.get(gene).noise.nonZero() : 0;
    }

    Pair between(int a, int b) {
        if (profiles.scale(a) == 0 || profiles.scale(b) == 0) {
            return Pair.UNKNOWN;
        }
        Profile.Overlap overlap = profiles.get(a).overlap(profiles.get(b));
        double observed = profiles.correlation(a, b, overlap);
        double statistic = profiles.statistic(observed, overlap.own().length);
        if (!undoDropout) {
            return pair(statistic, observed, 0);
        }
        Pair noisy = atRandom[a] && atRandom[b] ? inSharedCells(statistic, overlap) : byModel(statistic, observed, a, b);
        double kept = Math.sqrt(signal[a] * signal[b]);
        if (kept == 1) {
            return noisy;
        }
        double r = Math.clamp(noisy.correlation() / kept, -LARGEST, LARGEST);
        double sampling = (noisy.variance() + 1.0 / profiles.cellCount()) / (kept * kept) - 1.0 / profiles.cellCount();
        return new Pair(noisy.statistic(), (float) r, (float) (sampling + Math.pow(NOISE_ERROR * (1 - kept) * r, 2)));
    }

    private Pair inSharedCells(double statistic, Profile.Overlap overlap) {
        double squares = ACTIVE.dot(overlap.own(), overlap.own()) * ACTIVE.dot(overlap.theirs(), overlap.theirs());
        if (overlap.own().length < 4 || squares == 0) {
            return Pair.UNKNOWN;
        }
        double r = ACTIVE.dot(overlap.own(), overlap.theirs()) / Math.sqrt(squares);
        double lost = 1.0 / overlap.own().length - 1.0 / profiles.cellCount();
        return pair(statistic, r, Math.pow(1 - r * r, 2) * lost);
    }

    private Pair byModel(double statistic, double observed, int a, int b) {
        double[] first = hermite[a];
        double[] second = hermite[b];
        double attenuation = first[0] * second[0];
        double r = Math.clamp(observed / attenuation, -LARGEST, LARGEST);
        double slope = attenuation;
        // Newton's method on Mehler's formula. The floor on the slope stops it where strong opposites look alike.
        for (int step = 0; step < 5; step++) {
            double value = 0;
            slope = 0;
            for (int k = first.length - 1; k >= 0; k--) {
                value = (value + first[k] * second[k]) * r;
                slope = slope * r + (k + 1) * first[k] * second[k];
            }
            slope = Math.max(slope, attenuation / 5);
            r = Math.clamp(r - (value - observed) / slope, -LARGEST, LARGEST);
        }
        return pair(statistic, r, Math.max(0, 1 / (attenuation * Math.min(slope, attenuation)) - 1) / profiles.cellCount());
    }

    private static Pair pair(double statistic, double r, double variance) {
        return new Pair((float) statistic, (float) Math.clamp(r, -LARGEST, LARGEST), (float) (variance + Math.pow(MODEL_ERROR * r, 2)));
    }
}
