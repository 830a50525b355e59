package org.zerodel.network;

import java.util.List;
import java.util.Map;

/**
 * The sizes of a network's effects. Genes are positions.
 *
 * @param byArc each pair in the direction in which it was fitted
 * @param spreads the standard deviation of each gene's log expression; empty if no size is known
 * @param ofProgrammes for each, the effect of one standard deviation on each of its genes
 */
public record Slopes(Map<Arc, EffectSize> byArc, List<Double> spreads, List<Map<Integer, EffectSize>> ofProgrammes) {
    public static final Slopes NONE = new Slopes(Map.of(), List.of(), List.of());

    /** In either direction. Between standardised genes a slope is the same both ways. */
    public EffectSize of(int source, int target) {
        EffectSize forward = byArc.get(new Arc(source, target));
        EffectSize back = byArc.get(new Arc(target, source));
        if (forward != null || back == null) {
            return forward == null ? EffectSize.UNKNOWN : forward;
        }
        return back.times(Math.pow(spreads.get(target) / spreads.get(source), 2));
    }

    public Slopes withArcs(Map<Arc, EffectSize> others) {
        return new Slopes(others, spreads, ofProgrammes);
    }
}
