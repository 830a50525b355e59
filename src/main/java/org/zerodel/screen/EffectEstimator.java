package org.zerodel.screen;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.latent.counts.LogDepths;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.Perturbations;
import org.zerodel.option.Flags;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/**
 * Compares each target's cells with the controls, gene by gene, given depth and the declared covariates. Hidden
 * programmes are left in, since a knockout may act by moving one.
 */
public final class EffectEstimator {
    /** With fewer, even the strongest response seldom survives the adjustment for many genes. */
    private static final int FEW_CELLS = 10;

    private EffectEstimator() {}

    /** For data that has perturbations. The genes that a stop leaves undone have no numbers. */
    public static Effects run(Prepared data, Workers workers, Monitor monitor) {
        ExpressionMatrix matrix = data.matrix();
        Perturbations screen = data.perturbations();
        monitor.stage("Knockout effects", matrix.geneCount());
        Optional<Counts> counts = data.counts();
        float[] logDepths = counts.map(raw -> LogDepths.of(raw, workers)).orElseGet(() -> new float[0]);
        Adjustment adjustment = new Adjustment(
                counts.map(raw -> raw.covariates().withNumeric("log depth", logDepths))
                        .orElse(data.covariates()),
                matrix.allCells(),
                screen);
        Contrasts contrasts = new Contrasts(screen, adjustment);
        advise(screen, contrasts, matrix.geneCount(), monitor);
        List<GeneEffects> byGene = workers.map(matrix.geneCount(), gene -> {
            if (monitor.stopRequested()) {
                return GeneEffects.unknown(screen.targets().size());
            }
            float[] values = matrix.column(gene).values();
            Response response = counts.isPresent()
                    ? new CountResponse(values, logDepths, adjustment)
                    : new ValueResponse(values, adjustment);
            GeneEffects effects = GeneEffects.of(response, contrasts);
            monitor.advance(1);
            return effects;
        });
        return new Effects(screen, matrix.genes(), byGene, Effects.MOST_LISTED);
    }

    private static void advise(Perturbations screen, Contrasts contrasts, int genes, Monitor monitor) {
        List<String> targets = screen.targets();
        List<String> confounded = IntStream.range(0, targets.size())
                .filter(target -> !contrasts.isEstimable(target))
                .mapToObj(targets::get)
                .toList();
        if (!confounded.isEmpty()) {
            monitor.warn("No effects can be given for " + Words.some(confounded) + ": each always comes with other"
                    + " targets, or only in a category of " + Flags.COVARIATES + " that has no controls.");
        }
        List<String> small = IntStream.range(0, targets.size())
                .filter(target -> screen.cellsOf(target).length < FEW_CELLS)
                .mapToObj(targets::get)
                .toList();
        if (!small.isEmpty()) {
            monitor.warn("Few effects can show for targets with fewer than " + FEW_CELLS + " cells: "
                    + Words.some(small) + ".");
        }
        if (screen.controls().length < FEW_CELLS) {
            monitor.warn("Few effects can show against " + Words.count(screen.controls().length, "control cell") + ".");
        }
        long pairs = (long) targets.size() * genes;
        if (pairs > Effects.MOST_LISTED) {
            monitor.warn(
                    "Of the " + Words.number(pairs) + " knockout effects, only the " + Words.number(Effects.MOST_LISTED)
                            + " with the smallest p-values are listed. The q-values allow for all.");
        }
    }
}
