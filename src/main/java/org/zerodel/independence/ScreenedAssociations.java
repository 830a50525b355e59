package org.zerodel.independence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** Associations from the all-pairs screen. */
final class ScreenedAssociations implements Associations {
    private static final double LARGEST = 0.995;

    private final Profiles profiles;
    private final int[][] candidates;
    private final double[][] hermite;

    /** @param partners as {@link #partners} gives them */
    ScreenedAssociations(Profiles profiles, int[][] partners, DeletionRule rule) {
        this.profiles = profiles;
        this.candidates = PairScreen.mutual(partners);
        this.hermite = new double[profiles.geneCount()][];
        // The other two rules read zeros at face value, which says nothing of the expression behind them.
        boolean undoDropout = rule == DeletionRule.AUTO || rule == DeletionRule.ALL;
        Arrays.setAll(
                hermite,
                gene -> undoDropout
                        ? new Selection(profiles.get(gene).share()).hermite(profiles.gap(gene))
                        : new double[] {1});
    }

    static ScreenedAssociations of(
            Profiles profiles, DeletionRule rule, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        return new ScreenedAssociations(profiles, partners(profiles, knowledge, workers, monitor), rule);
    }

    static int[][] partners(Profiles profiles, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        return PairScreen.run(profiles, regulators(profiles, knowledge), "Screening pairs", workers, monitor);
    }

    static int[] regulators(Profiles profiles, PriorKnowledge knowledge) {
        return IntStream.range(0, profiles.geneCount())
                .filter(knowledge::isRegulator)
                .toArray();
    }

    @Override
    public int[] candidates(int gene) {
        return candidates[gene];
    }

    @Override
    public Pair between(int a, int b) {
        if (a > b) {
            return between(b, a);
        }
        double observed = profiles.correlation(a, b);
        double[] first = hermite[a];
        double[] second = hermite[b];
        double attenuation = first[0] * second[0];
        // Newton's method on Mehler's formula. The floor on the slope stops it where strong opposites look alike.
        double latent = Math.clamp(observed / attenuation, -LARGEST, LARGEST);
        for (int step = 0; step < 5; step++) {
            double value = 0;
            double slope = 0;
            for (int k = first.length - 1; k >= 0; k--) {
                value = (value + first[k] * second[k]) * latent;
                slope = slope * latent + (k + 1) * first[k] * second[k];
            }
            latent = Math.clamp(latent - (value - observed) / Math.max(slope, attenuation / 5), -LARGEST, LARGEST);
        }
        return new Pair(profiles.statistic(a, b, observed), latent, attenuation * attenuation * profiles.cellCount());
    }
}
