package org.zerodel.independence;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.zerodel.latent.dropout.DropoutModel;
import org.zerodel.support.IntSets;

/** The dropout model's pairs as a search wants them, each computed when first asked for. */
final class ModelAssociations implements Associations {
    private static final int MOST_REMEMBERED = 1 << 21;

    private final DropoutModel model;
    private final int[][] candidates;
    private final int[] strongest;

    // Threads race to fill these two, harmlessly: entries are immutable, and equal whoever makes them.
    private final @Nullable Pair[][] ofCandidates;
    private final @Nullable Remembered[] recent;

    private record Remembered(long key, Pair pair) {}

    ModelAssociations(DropoutModel model) {
        this.model = model;
        int[][] partners = model.partners();
        int genes = partners.length;
        candidates = IntSets.symmetric(partners);
        strongest = Arrays.stream(partners)
                .mapToInt(own -> own.length == 0 ? -1 : own[0])
                .toArray();
        ofCandidates = new Pair[genes][];
        Arrays.setAll(ofCandidates, gene -> new Pair[candidates[gene].length]);
        recent = new Remembered[Math.clamp(128L * genes, 1, MOST_REMEMBERED)];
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
        return model.noise(gene);
    }

    @Override
    public boolean forecasts() {
        return true;
    }

    @Override
    public double cells() {
        return model.cells();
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
                pair = estimate(a, b);
                ofCandidates[a][at] = pair;
            }
            return pair;
        }
        long key = ((long) a << 32) | b;
        int slot = (int) (((key * 0x9E3779B97F4A7C15L) >>> 33) % recent.length);
        Remembered entry = recent[slot];
        if (entry == null || entry.key() != key) {
            entry = new Remembered(key, estimate(a, b));
            recent[slot] = entry;
        }
        return entry.pair();
    }

    private Pair estimate(int a, int b) {
        Estimate estimate = model.between(a, b);
        return new Pair(estimate.statistic(), estimate.correlation(), estimate.variance());
    }
}
