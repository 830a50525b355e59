package org.zerodel.latent.dropout;

import static org.zerodel.latent.dropout.DropoutTuning.TUNED;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.zerodel.support.Workers;

/**
 * Learns what each gene's zeros mean: the gap, in spreads, between them and its non-zero values. The gap is the mix of
 * value and indicator that best tracks the gene's partners, drawn toward what the other genes show. Only partners far
 * beyond chance count, so an independent pair cannot tune the test that it is about to face.
 */
final class ZeroGaps {
    final double[] gaps;
    final boolean[] learnt;

    /** The mix as an angle between the two parts, each of unit length, on which scale its error is even. */
    private record Angle(double value, double variance) {
        boolean known() {
            return Double.isFinite(variance);
        }
    }

    /** Twice over, since each measurement leans on the gaps that it starts from. */
    static ZeroGaps learn(TwoPartResiduals residuals, int[][] partners, Workers workers) {
        return new ZeroGaps(residuals.withGaps(new ZeroGaps(residuals, partners, workers).gaps), partners, workers);
    }

    private ZeroGaps(TwoPartResiduals residuals, int[][] partners, Workers workers) {
        int genes = residuals.geneCount();
        List<Angle> own = workers.map(genes, gene -> measure(residuals, gene, partners[gene]));
        int[] known =
                IntStream.range(0, genes).filter(gene -> own.get(gene).known()).toArray();
        double[] expected = expectedAngles(residuals, own, known);
        double between = Math.max(
                        0,
                        scatter(own, known, expected)
                                - median(known, gene -> own.get(gene).variance()))
                + TUNED.leastScatter() / Math.max(1, known.length);
        gaps = new double[genes];
        learnt = new boolean[genes];
        for (int gene = 0; gene < genes; gene++) {
            Angle angle = own.get(gene);
            double trust = between / (between + angle.variance());
            gaps[gene] = gapOf(residuals.get(gene), expected[gene] + trust * (angle.value() - expected[gene]));
            learnt[gene] = angle.known();
        }
    }

    private static Angle measure(TwoPartResiduals residuals, int gene, int[] partners) {
        TwoPartResidual residual = residuals.get(gene);
        double cross = 0;
        double excess = 0;
        double strongest = 0;
        for (int i = 0; residual.isMixed() && i < Math.min(TUNED.gapPartners(), partners.length); i++) {
            int partner = partners[i];
            TwoPartResidual.Overlap overlap = residual.overlap(0, residuals.get(partner), residuals.height(partner));
            double toZ = residuals.scale(partner) * Math.sqrt(residuals.cellCount());
            double value = overlap.value(residuals.gap(partner)) * toZ / Math.sqrt(residual.valueSquares);
            double indicator = overlap.indicator(residuals.gap(partner)) * toZ / Math.sqrt(residual.indicatorSquares);
            double spread = overlap.sums().shiftedSquares() * toZ * toZ / residual.valueSquares;
            double evidence = Math.pow(TwoPartResiduals.tempered(value, spread), 2)
                    + Math.pow(
                            TwoPartResiduals.tempered(indicator, indicator * indicator / Math.max(1, overlap.cells())),
                            2);
            if (evidence > TUNED.beyondChance()) {
                // A close partner also follows the gene's curved parts, which would tilt the mix toward the values.
                double[] theirs = residuals.model(partner).whole();
                Mehler whole = new Mehler(residuals.model(gene).whole(), theirs);
                double rho = whole.latent(residuals.correlation(gene, partner, overlap));
                double ofIndicator = new Mehler(residuals.model(gene).indicator(), theirs).curvature(rho);
                double ofValue = whole.curvature(rho) / residuals.scale(gene)
                        - residuals.gap(gene) * Math.sqrt(residual.indicatorSquares) * ofIndicator;
                value -= Math.sqrt(residuals.cellCount() / residual.valueSquares) * ofValue;
                indicator -= Math.sqrt(residuals.cellCount()) * ofIndicator;
                cross += 2 * value * indicator;
                excess += value * value - indicator * indicator;
                strongest = Math.max(strongest, evidence);
            }
        }
        double angle = Math.atan2(cross, excess) / 2;
        // The angle is that of a line, so one just below -90 degrees is really one just above 90.
        return new Angle(
                angle < -Math.PI / 4 ? angle + Math.PI : angle,
                1 / strongest + TUNED.angleError() * TUNED.angleError());
    }

    /** From one mechanism shared by all genes, or from zeros at face value as in counts, whichever fits better. */
    private static double[] expectedAngles(TwoPartResiduals residuals, List<Angle> own, int[] known) {
        double[] atFaceValue = new double[own.size()];
        Arrays.setAll(atFaceValue, gene -> angleOf(residuals.get(gene), residuals.get(gene).faceGap));
        if (known.length == 0) {
            return atFaceValue;
        }
        double steepness = median(known, gene -> {
            TwoPartResidual residual = residuals.get(gene);
            return new ProbitDropout(residual.share())
                    .steepness(gapOf(residual, own.get(gene).value()));
        });
        double[] shared = new double[own.size()];
        Arrays.setAll(
                shared,
                gene -> angleOf(
                        residuals.get(gene),
                        new ProbitDropout(residuals.get(gene).share()).gap(steepness)));
        return scatter(own, known, atFaceValue) < scatter(own, known, shared) ? atFaceValue : shared;
    }

    private static double scatter(List<Angle> own, int[] known, double[] expected) {
        return Arrays.stream(known)
                .mapToDouble(gene -> Math.pow(own.get(gene).value() - expected[gene], 2))
                .average()
                .orElse(0);
    }

    private static double median(int[] genes, IntToDoubleFunction value) {
        return genes.length == 0
                ? 0
                : new Median().evaluate(Arrays.stream(genes).mapToDouble(value).toArray());
    }

    private static double angleOf(TwoPartResidual residual, double gap) {
        return Math.atan(Math.max(0, gap) * balance(residual));
    }

    private static double gapOf(TwoPartResidual residual, double angle) {
        return Math.tan(Math.clamp(angle, 0, TUNED.steepestAngle())) / balance(residual);
    }

    private static double balance(TwoPartResidual residual) {
        return residual.isMixed() ? Math.sqrt(residual.indicatorSquares / residual.valueSquares) : 1;
    }
}
