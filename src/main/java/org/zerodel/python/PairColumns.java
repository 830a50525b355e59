package org.zerodel.python;

import java.util.Collections;
import java.util.List;
import org.zerodel.network.RankedPair;

/** Pairs as arrays, since Python would take seconds to ask for a million objects one by one. Genes are positions. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PairColumns(int[] sources, int[] targets, double[] scores) {
    /** The genes are sorted. */
    public static PairColumns of(List<RankedPair> pairs, List<String> genes) {
        return new PairColumns(
                pairs.stream()
                        .mapToInt(pair -> Collections.binarySearch(genes, pair.source()))
                        .toArray(),
                pairs.stream()
                        .mapToInt(pair -> Collections.binarySearch(genes, pair.target()))
                        .toArray(),
                pairs.stream().mapToDouble(RankedPair::score).toArray());
    }
}
