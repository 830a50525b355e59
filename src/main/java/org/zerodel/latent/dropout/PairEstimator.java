package org.zerodel.latent.dropout;

import static org.zerodel.latent.dropout.DropoutTuning.TUNED;

import java.util.Arrays;
import java.util.Optional;
import org.zerodel.latent.LatentCorrelations;

/** Estimates how two genes' true expression correlates, under the {@link ProbitDropout} model and for Poisson noise. */
final class PairEstimator {
    private final TwoPartResiduals residuals;
    private final double[] signal;
    private final boolean undoDropout;

    private static final Pair UNKNOWN = new Pair(0, 0, 1);

    record Pair(float statistic, float correlation, float variance) implements LatentCorrelations.Estimate {}

    private record Measurement(double correlation, double variance) {
        /** Weighted by precision. The two come from the same cells, so the result is only as sure as the better. */
        Measurement with(Measurement other) {
            double weight = other.variance / (variance + other.variance);
            return new Measurement(
                    weight * correlation + (1 - weight) * other.correlation, Math.min(variance, other.variance));
        }
    }

    /** @param undoDropout false to take zeros for true values */
    PairEstimator(TwoPartResiduals residuals, boolean undoDropout) {
        this.residuals = residuals;
        this.undoDropout = undoDropout;
        signal = new double[residuals.geneCount()];
        Arrays.setAll(signal, this::signal);
    }

    /**
     * The share of a gene's variance that is not Poisson noise, beyond what the selection model has allowed for. Its
     * zeros are either dropouts or low counts; whichever reading leaves less is taken.
     */
    private double signal(int gene) {
        TwoPartResidual residual = residuals.get(gene);
        double asDropouts = 1 - residual.noise.nonZero() * residual.valueSquares * Math.pow(residuals.scale(gene), 2);
        double asCounts =
                (1 - residual.noise.overall()) / Math.pow(residuals.model(gene).whole()[0], 2);
        return residual.noise.equals(CountNoise.NONE)
                ? 1
                : Math.clamp(Math.min(asDropouts, asCounts), TUNED.leastSignal(), 1);
    }

    /** The share of Poisson noise in the gene's non-zero values. */
    double noise(int gene) {
        return undoDropout ? residuals.get(gene).noise.nonZero() : 0;
    }

    Pair between(int a, int b) {
        if (residuals.scale(a) == 0 || residuals.scale(b) == 0) {
            return UNKNOWN;
        }
        TwoPartResidual.Overlap overlap =
                residuals.get(a).overlap(residuals.height(a), residuals.get(b), residuals.height(b));
        double observed = residuals.correlation(a, b, overlap);
        double statistic = residuals.statistic(a, b, overlap);
        if (!undoDropout) {
            return pair(statistic, observed, Math.pow(TUNED.modelError() * observed * (1 - observed * observed), 2));
        }
        Measurement estimate = fromAllCells(a, b, observed);
        boolean counts = signal[a] * signal[b] < 1;
        double steepness =
                Math.max(residuals.model(a).steepness(), residuals.model(b).steepness());
        if (overlap.cells() >= TUNED.fewestSharedCells() && !(counts && steepness > TUNED.atRandom())) {
            estimate = fromSharedCells(a, b, overlap).map(estimate::with).orElse(estimate);
        }
        double kept = Math.sqrt(signal[a] * signal[b]);
        double r = estimate.correlation() / kept;
        double withoutDropout = Math.pow(1 - Math.min(1, r * r), 2) / residuals.cellCount();
        double variance = estimate.variance() / (kept * kept) + Math.pow(TUNED.noiseError() * (1 - kept) * r, 2);
        return pair(statistic, r, Math.max(0, variance - withoutDropout));
    }

    private Measurement fromAllCells(int a, int b, double observed) {
        Mehler relation =
                new Mehler(residuals.model(a).whole(), residuals.model(b).whole());
        double r = relation.latent(observed);
        double sampling = 1
                / (relation.attenuation()
                        * Math.min(relation.slope(r), relation.attenuation())
                        * residuals.cellCount());
        return new Measurement(r, sampling + Math.pow(TUNED.modelError() * r, 2));
    }

    /**
     * From the cells where both genes are non-zero, which is far sharper for a strong pair. Selecting on each gene
     * alone leaves the cross term of their log density, ρ / (1 - ρ²), as it was.
     */
    private Optional<Measurement> fromSharedCells(int a, int b, TwoPartResidual.Overlap overlap) {
        int count = overlap.cells();
        double first = overlap.sums().a() / count;
        double second = overlap.sums().b() / count;
        double spreads = Math.sqrt(
                (overlap.sums().aa() / count - first * first) * (overlap.sums().bb() / count - second * second));
        if (!(spreads > 0.01)) {
            return Optional.empty();
        }
        double shared =
                Math.clamp((overlap.sums().ab() / count - first * second) / spreads, -Mehler.LARGEST, Mehler.LARGEST);
        double scale = 1
                / ((1 - shared * shared)
                        * spreads
                        * residuals.model(a).spread()
                        * residuals.model(b).spread());
        double cross = shared * scale;
        double r = 2 * cross / (1 + Math.sqrt(1 + 4 * cross * cross));
        double steepness =
                Math.max(residuals.model(a).steepness(), residuals.model(b).steepness());
        double variance = Math.pow((1 + shared * shared) * scale, 2) / count
                + Math.pow((TUNED.modelError() + TUNED.selectionError() * steepness) * cross, 2);
        return Optional.of(new Measurement(r, variance * Math.pow(Math.pow(1 - r * r, 2) / (1 + r * r), 2)));
    }

    private static Pair pair(double statistic, double r, double variance) {
        return new Pair((float) statistic, (float) Math.clamp(r, -Mehler.LARGEST, Mehler.LARGEST), (float) variance);
    }
}
