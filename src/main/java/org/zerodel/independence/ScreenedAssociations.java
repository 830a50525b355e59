package org.zerodel.independence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.IntSets;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** Associations from the all-pairs screen, each computed when first asked for. */
final class ScreenedAssociations implements Associations {
    private static final int MOST_REMEMBERED = 1 << 21;

    private final int cells;
    private final LatentCorrelation latent;
    private final int[][] candidates;
    private final int[] strongest;

    // Threads race to fill these two, harmlessly: entries are immutable, and equal whoever makes them.
    private final @Nullable Pair[][] ofCandidates;
    private final @Nullable Remembered[] recent;

    private record Remembered(long key, Pair pair) {}

    /** @param partners as {@link #partners} gives them */
    ScreenedAssociations(Profiles profiles, int[][] partners, boolean undoDropout) {
        int genes = profiles.geneCount();
        cells = profiles.cellCount();
        latent = new LatentCorrelation(profiles, undoDropout);
        candidates = IntSets.symmetric(partners);
        strongest = Arrays.stream(partners)
                .mapToInt(own -> own.length == 0 ? -1 : own[0])
                .toArray();
        ofCandidates = new Pair[genes][];
        Arrays.setAll(ofCandidates, gene -> new Pair[candidates[gene].length]);
        recent = new Remembered[Math.clamp(128L * genes, 1, MOST_REMEMBERED)];
    }

    /** Screens with the zeros as the profiles have them, then learns what they mean unless the rule keeps them. */
    static ScreenedAssociations of(
            Profiles profiles, DeletionRule rule, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        int[][] partners = partners(profiles, knowledge, workers, monitor);
        return rule == DeletionRule.NONE
                ? new ScreenedAssociations(profiles, partners, false)
                : new ScreenedAssociations(
                        profiles.withGaps(ZeroGaps.learn(profiles, partners, workers).gaps), partners, true);
    }

    static int[][] partners(Profiles profiles, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        return PairScreen.run(profiles, regulators(profiles, knowledge), SCREENING, workers, monitor);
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
    public int strongest(int gene) {
        return strongest[gene];
    }

    @Override
    public double noise(int gene) {
        return latent.noise(gene);
    }

    @Override
    public boolean forecasts() {
        return true;
    }

    @Override
    public double cells() {
        return cells;
    }

    @Override
    public Pair between(int a, int b) {
        if (a > b) {
            return between(b, a);
        }
        int at = Arrays.binarySearch(candidates[a], b);
        if (at >= 0) {
            Pair pair = ofCandidates[a][at];
            if (pair == null) {
                pair = latent.between(a, b);
                ofCandidates[a][at] = pair;
            }
            return pair;
        }
        long key = ((long) a << 32) | b;
        int slot = (int) (((key * 0x9E3779B97F4A7C15L) >>> 33) % recent.length);
        Remembered entry = recent[slot];
        if (entry == null || entry.key() != key) {
            entry = new Remembered(key, latent.between(a, b));
            recent[slot] = entry;
        }
        return entry.pair();
    }
}
