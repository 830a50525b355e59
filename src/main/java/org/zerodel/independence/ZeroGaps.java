package org.zerodel.independence;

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
    private static final int PARTNERS = 8;
    private static final double BEYOND_CHANCE = 28;

    /** Curved relations move a gene's angle by about this much, however many cells there are. */
    private static final double MODEL_ERROR = 0.12;

    private static final double STEEPEST = 1.5;

    final double[] gaps;
    final boolean[] learnt;

    /** The mix as an angle between the two parts, each of unit length, on which scale its error is even. */
    private record Angle(double value, double variance) {
        boolean known() {
            return Double.isFinite(variance);
        }
    }

    /** Twice over, since each measurement leans on the gaps that it starts from. */
    static ZeroGaps learn(Profiles profiles, int[][] partners, Workers workers) {
        return new ZeroGaps(profiles.withGaps(new ZeroGaps(profiles, partners, workers).gaps), partners, workers);
    }

    private ZeroGaps(Profiles profiles, int[][] partners, Workers workers) {
        int genes = profiles.geneCount();
        List<Angle> own = workers.map(genes, gene -> measure(profiles, gene, partners[gene]));
        int[] known =
                IntStream.range(0, genes).filter(gene -> own.get(gene).known()).toArray();
        double[] expected = expectedAngles(profiles, own, known);
        double between = Math.max(
                        0,
                        scatter(own, known, expected)
                                - median(known, gene -> own.get(gene).variance()))
                + 0.1 / Math.max(1, known.length);
        gaps = new double[genes];
        learnt = new boolean[genes];
        for (int gene = 0; gene < genes; gene++) {
            Angle angle = own.get(gene);
            double trust = between / (between + angle.variance());
            gaps[gene] = gapOf(profiles.get(gene), expected[gene] + trust * (angle.value() - expected[gene]));
            learnt[gene] = angle.known();
        }
    }

    private static Angle measure(Profiles profiles, int gene, int[] partners) {
        Profile profile = profiles.get(gene);
        double cross = 0;
        double excess = 0;
        double strongest = 0;
        for (int i = 0; profile.isMixed() && i < Math.min(PARTNERS, partners.length); i++) {
            int partner = partners[i];
            Profile.Overlap overlap = profile.overlap(0, profiles.get(partner), profiles.height(partner));
            double toZ = profiles.scale(partner) * Math.sqrt(profiles.cellCount());
            double value = overlap.value(profiles.gap(partner)) * toZ / Math.sqrt(profile.valueSquares);
            double indicator = overlap.indicator(profiles.gap(partner)) * toZ / Math.sqrt(profile.indicatorSquares);
            double spread = overlap.sums().shiftedSquares() * toZ * toZ / profile.valueSquares;
            double evidence = Math.pow(Profiles.tempered(value, spread), 2)
                    + Math.pow(Profiles.tempered(indicator, indicator * indicator / Math.max(1, overlap.cells())), 2);
            if (evidence > BEYOND_CHANCE) {
                // A close partner also follows the gene's curved parts, which would tilt the mix toward the values.
                double[] theirs = profiles.model(partner).whole();
                Mehler whole = new Mehler(profiles.model(gene).whole(), theirs);
                double rho = whole.latent(profiles.correlation(gene, partner, overlap));
                double ofIndicator = new Mehler(profiles.model(gene).indicator(), theirs).curvature(rho);
                double ofValue = whole.curvature(rho) / profiles.scale(gene)
                        - profiles.gap(gene) * Math.sqrt(profile.indicatorSquares) * ofIndicator;
                value -= Math.sqrt(profiles.cellCount() / profile.valueSquares) * ofValue;
                indicator -= Math.sqrt(profiles.cellCount()) * ofIndicator;
                cross += 2 * value * indicator;
                excess += value * value - indicator * indicator;
                strongest = Math.max(strongest, evidence);
            }
        }
        double angle = Math.atan2(cross, excess) / 2;
        // The angle is that of a line, so one just below -90 degrees is really one just above 90.
        return new Angle(angle < -Math.PI / 4 ? angle + Math.PI : angle, 1 / strongest + MODEL_ERROR * MODEL_ERROR);
    }

    /** From one mechanism shared by all genes, or from zeros at face value as in counts, whichever fits better. */
    private static double[] expectedAngles(Profiles profiles, List<Angle> own, int[] known) {
        double[] atFaceValue = new double[own.size()];
        Arrays.setAll(atFaceValue, gene -> angleOf(profiles.get(gene), profiles.get(gene).faceGap));
        if (known.length == 0) {
            return atFaceValue;
        }
        double steepness = median(known, gene -> {
            Profile profile = profiles.get(gene);
            return new Selection(profile.share())
                    .steepness(gapOf(profile, own.get(gene).value()));
        });
        double[] shared = new double[own.size()];
        Arrays.setAll(
                shared,
                gene -> angleOf(
                        profiles.get(gene), new Selection(profiles.get(gene).share()).gap(steepness)));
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

    private static double angleOf(Profile profile, double gap) {
        return Math.atan(Math.max(0, gap) * balance(profile));
    }

    private static double gapOf(Profile profile, double angle) {
        return Math.tan(Math.clamp(angle, 0, STEEPEST)) / balance(profile);
    }

    private static double balance(Profile profile) {
        return profile.isMixed() ? Math.sqrt(profile.indicatorSquares / profile.valueSquares) : 1;
    }
}
