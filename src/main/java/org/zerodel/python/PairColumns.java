package org.zerodel.python;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.zerodel.network.RankedPair;

/** Pairs as arrays, since Python would take seconds to ask for a million objects one by one. Genes are positions in names. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PairColumns(List<String> names, int[] sources, int[] targets, double[] scores) {
    public static PairColumns of(List<RankedPair> pairs) {
        Map<String, Integer> places = new LinkedHashMap<>();
        ToIntFunction<String> place = name -> places.computeIfAbsent(name, unused -> places.size());
        int[] sources = pairs.stream().map(RankedPair::source).mapToInt(place).toArray();
        int[] targets = pairs.stream().map(RankedPair::target).mapToInt(place).toArray();
        return new PairColumns(
                List.copyOf(places.keySet()),
                sources,
                targets,
                pairs.stream().mapToDouble(RankedPair::score).toArray());
    }
}
