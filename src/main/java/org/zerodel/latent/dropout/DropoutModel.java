package org.zerodel.latent.dropout;

import static org.zerodel.latent.dropout.DropoutTuning.TUNED;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.latent.LatentCorrelations;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * Readings in which a non-zero value is the true one and a zero may be a dropout. Fitting screens every pair that holds
 * a regulator, and learns from each gene's partners what its zeros mean. Immutable.
 */
public final class DropoutModel implements LatentCorrelations {
    /** The name under which the all-pairs screen reports its progress. */
    public static final String SCREENING = "Screening pairs";

    private final TwoPartResiduals residuals;
    private final int[][] partners;
    private final @Nullable ZeroGaps zeros;
    private final PairEstimator estimator;

    /** How the screen reads a zero. */
    public enum Zeros {
        /** As the number 0, though the correlations then allow for dropout. */
        AT_FACE_VALUE,
        /** Not at all, though the correlations then allow for dropout. */
        IGNORED,
        /** As the number 0, which is taken for the true value. */
        TRUE
    }

    /**
     * What the model is fitted to.
     *
     * @param values on the scale where relations are taken to be linear
     * @param counts the same genes on the scale that shows their Poisson noise; null to allow for none
     */
    public record Readings(
            ExpressionMatrix values, @Nullable ExpressionMatrix counts, Covariates covariates) {
        private TwoPartResiduals residuals(boolean ignoreZeros, Workers workers) {
            Optional<float[]> scales = covariates.countScales();
            return TwoPartResiduals.of(
                    values,
                    gene -> counts == null ? CountNoise.NONE : CountNoise.of(counts.column(gene), scales),
                    covariates,
                    ignoreZeros,
                    workers);
        }
    }

    private DropoutModel(TwoPartResiduals screened, int[][] partners, @Nullable ZeroGaps zeros) {
        this.residuals = zeros == null ? screened : screened.withGaps(zeros.gaps);
        this.partners = partners;
        this.zeros = zeros;
        estimator = new PairEstimator(residuals, zeros != null);
    }

    /** A pilot on some genes finds the common mechanism, so that the one full screen already weighs zeros well. */
    public static DropoutModel learn(Readings readings, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        TwoPartResiduals start = readings.residuals(false, workers);
        int[] regulators = knowledge.regulators(start.geneCount());
        int stride = Math.max(1, Math.ceilDiv(regulators.length, TUNED.pilotGenes()));
        int[] pilot = IntStream.range(0, Math.ceilDiv(regulators.length, stride))
                .map(i -> regulators[i * stride])
                .toArray();
        // A count of zero is a low count until shown otherwise. Any other zero starts halfway to meaning nothing.
        double[] first = new double[start.geneCount()];
        Arrays.setAll(first, gene -> start.get(gene).noise.equals(CountNoise.NONE) ? 1 : start.gap(gene));
        TwoPartResiduals residuals = start.withGaps(first);
        if (IntStream.range(0, first.length).anyMatch(gene -> start.get(gene).isMixed())) {
            int[][] ofPilot = PairScreen.run(residuals, pilot, "Learning what zeros mean", workers, monitor);
            residuals = residuals.withGaps(ZeroGaps.learn(residuals, ofPilot, workers).gaps);
        }
        return fit(residuals, true, knowledge, workers, monitor);
    }

    /** Screens with a fixed reading of the zeros. */
    public static DropoutModel screen(
            Readings readings, Zeros zeros, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        return fit(
                readings.residuals(zeros == Zeros.IGNORED, workers), zeros != Zeros.TRUE, knowledge, workers, monitor);
    }

    /** Screens again for other regulators, starting from what this model has learnt. */
    public DropoutModel rescreen(PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        return fit(residuals, zeros != null, knowledge, workers, monitor);
    }

    private static DropoutModel fit(
            TwoPartResiduals residuals,
            boolean undoDropout,
            PriorKnowledge knowledge,
            Workers workers,
            Monitor monitor) {
        int[][] partners =
                PairScreen.run(residuals, knowledge.regulators(residuals.geneCount()), SCREENING, workers, monitor);
        if (!undoDropout) {
            return new DropoutModel(residuals, partners, null);
        }
        monitor.stage("Weighing zeros", -1);
        return new DropoutModel(residuals, partners, ZeroGaps.learn(residuals, partners, workers));
    }

    /** Each gene's best partners in the screen, strongest first. Callers must not change them. */
    public int[][] partners() {
        return partners;
    }

    /** How many spreads below the gene's non-zero values its zeros were found to lie. */
    public double gap(int gene) {
        return zeros == null ? residuals.gap(gene) : zeros.gaps[gene];
    }

    /** Whether the gene's own partners had a say in its gap, besides the other genes. */
    public boolean hasOwnEvidence(int gene) {
        return zeros != null && zeros.learnt[gene];
    }

    /** Passes over the cells of both genes, so a caller that asks often should remember the answer. */
    @Override
    public Estimate between(int a, int b) {
        return estimator.between(a, b);
    }

    @Override
    public double cells() {
        return residuals.cellCount();
    }

    @Override
    public double noise(int gene) {
        return estimator.noise(gene);
    }
}
