package org.zerodel.search;

import java.util.Set;

/**
 * What a search learnt from a screen's knockouts.
 *
 * @param arrows the directed edges whose direction rests on a knockout
 * @param direct the perturbed genes, measured or not, each with a gene that it is judged to regulate directly
 */
public record KnockoutFindings(Set<Pair> arrows, Set<Pair> direct) {
    public static final KnockoutFindings NONE = new KnockoutFindings(Set.of(), Set.of());

    /** Two genes by name, from cause to effect. */
    public record Pair(String source, String target) {
        @SuppressWarnings("ArgumentSelectionDefectChecker") // They are swapped on purpose.
        public Pair reversed() {
            return new Pair(target, source);
        }
    }

    public KnockoutFindings {
        arrows = Set.copyOf(arrows);
        direct = Set.copyOf(direct);
    }
}
