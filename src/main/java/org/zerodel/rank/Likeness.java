package org.zerodel.rank;

import static org.zerodel.kernel.Kernels.ACTIVE;
import static org.zerodel.rank.RankingTuning.TUNED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.DenseProduct;
import org.zerodel.support.Strongest;
import org.zerodel.support.Workers;

/**
 * How alike two genes vary: the product of their places, plus the overlap of their closest partners, each over its
 * spread among all pairs. It is never negative. No table of all pairs is held. Thread-safe.
 */
final class Likeness {
    /** Enough rows to give a spread to a few percent. */
    private static final int SAMPLED_GENES = 1000;

    /** Some genes, each with a weight. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Weighted(int[] genes, float[] weights) {}

    private final float[][] places;
    private final float[][] byAxis;
    /** Each gene's partners, with weights of length 1, and the genes whose partner it is. */
    private final List<Weighted> partners;

    private final List<Weighted> partnerOf;
    private final float productScale;
    private final float overlapScale;

    Likeness(float[][] places, Workers workers) {
        this.places = places;
        byAxis = DenseProduct.transposed(places);
        partners = workers.map(places.length, this::closest);
        partnerOf = inverted(partners);
        int sampled = Math.min(places.length, SAMPLED_GENES);
        List<double[]> moments = workers.map(sampled, at -> {
            int gene = (int) ((long) at * places.length / sampled);
            float[] products = products(gene);
            float[] overlaps = overlaps(gene);
            return new double[] {
                ACTIVE.sum(products),
                ACTIVE.dot(products, products),
                ACTIVE.sum(overlaps),
                ACTIVE.dot(overlaps, overlaps)
            };
        });
        productScale = (float) overSpread(moments, 0);
        overlapScale = (float) (TUNED.partnerWeight() * overSpread(moments, 2));
    }

    /** With every gene, in a new array. */
    float[] of(int gene) {
        float[] row = products(gene);
        float[] overlaps = overlaps(gene);
        float up = (float) (productScale * (1 - TUNED.repression()) / 2);
        float both = (float) (productScale * (1 + TUNED.repression()) / 2);
        for (int other = 0; other < row.length; other++) {
            row[other] = up * row[other] + both * Math.abs(row[other]) + overlapScale * overlaps[other];
        }
        return row;
    }

    private float[] products(int gene) {
        double[] place = IntStream.range(0, byAxis.length)
                .mapToDouble(at -> places[gene][at])
                .toArray();
        float[] row = Floats.addCombination(new float[places.length], 1, place, byAxis);
        row[gene] = 0;
        return row;
    }

    private float[] overlaps(int gene) {
        float[] row = new float[places.length];
        Weighted own = partners.get(gene);
        for (int at = 0; at < own.genes().length; at++) {
            Weighted others = partnerOf.get(own.genes()[at]);
            for (int i = 0; i < others.genes().length; i++) {
                row[others.genes()[i]] += own.weights()[at] * others.weights()[i];
            }
        }
        row[gene] = 0;
        return row;
    }

    /** Each weighs what it has over the first that is left out, so that no pair's score jumps at the cut. */
    private Weighted closest(int gene) {
        float[] row = products(gene);
        Strongest strongest = new Strongest(Math.min(TUNED.partners(), row.length / 4) + 1);
        double floor = strongest.floor();
        for (int other = 0; other < row.length; other++) {
            if (row[other] > floor && other != gene) {
                strongest.offer(other, row[other]);
                floor = strongest.floor();
            }
        }
        int[] genes = strongest.members();
        float[] weights = Floats.rescale(Floats.pick(row, genes, new float[genes.length]), floor, 1);
        return new Weighted(genes, Floats.rescale(weights, 0, 1 / Math.sqrt(ACTIVE.dot(weights, weights) + 1e-30)));
    }

    private static List<Weighted> inverted(List<Weighted> lists) {
        int[] counts = new int[lists.size()];
        lists.forEach(list -> Arrays.stream(list.genes()).forEach(gene -> counts[gene]++));
        List<Weighted> inverse = Arrays.stream(counts)
                .mapToObj(count -> new Weighted(new int[count], new float[count]))
                .toList();
        for (int gene = lists.size() - 1; gene >= 0; gene--) {
            Weighted list = lists.get(gene);
            for (int at = 0; at < list.genes().length; at++) {
                int partner = list.genes()[at];
                int place = --counts[partner];
                inverse.get(partner).genes()[place] = gene;
                inverse.get(partner).weights()[place] = list.weights()[at];
            }
        }
        return inverse;
    }

    /** From the rows' sums and, next to them, their sums of squares. It is 0 if nothing varies. */
    private double overSpread(List<double[]> moments, int sums) {
        double pairs = (double) moments.size() * places.length;
        double mean = moments.stream().mapToDouble(own -> own[sums]).sum() / pairs;
        double variance = moments.stream().mapToDouble(own -> own[sums + 1]).sum() / pairs - mean * mean;
        return variance > 1e-20 ? 1 / Math.sqrt(variance) : 0;
    }
}
