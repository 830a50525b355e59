package org.zerodel.network;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Which edges a search may and must have. Genes are positions in the matrix. Immutable and thread-safe. */
public final class PriorKnowledge {
    public static final PriorKnowledge NONE = new PriorKnowledge(
            new BitSet(), (Predicate<Arc> & Serializable) arc -> false, List.of(), true, PriorPairs.NONE, false);

    private final BitSet notRegulators;
    private final Predicate<Arc> forbidden;
    private final List<Arc> required;
    private final Set<Arc> requiredSet;
    private final boolean empty;
    private final PriorPairs prior;
    private final boolean priorOnly;

    private PriorKnowledge(
            BitSet notRegulators,
            Predicate<Arc> forbidden,
            List<Arc> required,
            boolean empty,
            PriorPairs prior,
            boolean priorOnly) {
        this.notRegulators = notRegulators;
        this.forbidden = forbidden;
        this.required = List.copyOf(required);
        this.requiredSet = Set.copyOf(required);
        this.empty = empty;
        this.prior = prior;
        this.priorOnly = priorOnly;
    }

    /** Only these of the {@code geneCount} genes may be sources. */
    public PriorKnowledge withRegulators(int geneCount, int... regulators) {
        BitSet others = new BitSet();
        others.set(0, geneCount);
        for (int regulator : regulators) {
            others.clear(regulator);
        }
        return new PriorKnowledge(others, forbidden, required, false, prior, priorOnly);
    }

    /**
     * Replaces the rules about single edges. {@code forbidden} must be thread-safe, and {@code required} acyclic. A
     * search on a cluster also needs {@code forbidden} to be serialisable.
     */
    public PriorKnowledge withRules(Predicate<Arc> forbidden, List<Arc> required) {
        return new PriorKnowledge(notRegulators, forbidden, required, false, prior, priorOnly);
    }

    /** With pairs that a search may take as evidence, or else as the {@code only} candidates. */
    public PriorKnowledge withPrior(PriorPairs pairs, boolean only) {
        return new PriorKnowledge(notRegulators, forbidden, required, empty && !only, pairs, only);
    }

    /** The pairs to take as evidence. */
    public PriorPairs prior() {
        return priorOnly ? PriorPairs.NONE : prior;
    }

    public boolean isEmpty() {
        return empty;
    }

    public boolean isRegulator(int gene) {
        return !notRegulators.get(gene);
    }

    /** Those of the {@code geneCount} genes that may be sources, ascending. */
    public int[] regulators(int geneCount) {
        return IntStream.range(0, geneCount).filter(this::isRegulator).toArray();
    }

    /** How many pairs hold a regulator. Rules about single edges are ignored, so it may count too many. */
    public long candidatePairs(int geneCount) {
        if (priorOnly) {
            return prior.grades().size();
        }
        long regulators = regulators(geneCount).length;
        return regulators * (regulators - 1) / 2 + regulators * (geneCount - regulators);
    }

    /** Whether {@code from -> to} may be an edge. */
    public boolean allows(int from, int to) {
        return empty
                || requires(from, to)
                || (isRegulator(from)
                        && !requires(to, from)
                        && (!priorOnly || prior.grade(from, to) >= 0)
                        && !forbidden.test(new Arc(from, to)));
    }

    /** Whether the two genes may be adjacent, in either direction. */
    public boolean allowsPair(int a, int b) {
        return allows(a, b) || allows(b, a);
    }

    public boolean requires(int from, int to) {
        return !required.isEmpty() && requiredSet.contains(new Arc(from, to));
    }

    public List<Arc> required() {
        return required;
    }
}
