package org.zerodel.check;

import java.util.List;
import java.util.Optional;

/**
 * What the check can say about two genes and each other's dropout. A p-value is NaN where there is no test.
 *
 * @param given the genes conditioned on; empty for an adjacent pair
 * @param driven for a flagged pair, the gene whose zeros follow the other's value, if the data show which
 * @param valuesP of the two genes, in the cells where both and the given genes are non-zero
 * @param zerosP of the strongest test that keeps the zeros of one or both genes
 * @param excess by how many standard errors that test passes what self-driven dropout could produce
 */
public record PairFinding(
        String first,
        String second,
        Status status,
        List<String> given,
        Optional<String> driven,
        double valuesP,
        double zerosP,
        double excess) {

    /** The verdict on a pair, the most worrying first. */
    public enum Status {
        /** The zeros are linked far more strongly than the values allow: the two deletion rules truly disagree. */
        FLAGGED,
        /** The zeros are linked and the values are not, but a weak link and the loss of cells could explain it. */
        INCONCLUSIVE,
        /** The genes stay linked in their non-zero cells, so an effect on dropout cannot be known. */
        ADJACENT,
        /** The genes are separated, so neither drives the other's dropout. */
        CLEARED
    }

    /** The other gene than {@link #driven}. */
    public Optional<String> driver() {
        return driven.map(gene -> gene.equals(first) ? second : first);
    }
}
