package org.zerodel.rank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.zerodel.network.RankedPair;

/** Pairs under the names that the input gave their genes, before repeated ones were made unique. */
public final class InputNames {
    private InputNames() {}

    /** {@code pairs} are best first. Of those that come to be alike the best stays, and a name is not paired with itself. */
    public static List<RankedPair> of(List<RankedPair> pairs, Map<String, String> repeats) {
        if (repeats.isEmpty()) {
            return pairs;
        }
        Set<String> shared = Set.copyOf(repeats.values());
        Set<List<String>> seen = new HashSet<>();
        List<RankedPair> named = new ArrayList<>();
        for (RankedPair pair : pairs) {
            String source = repeats.getOrDefault(pair.source(), pair.source());
            String target = repeats.getOrDefault(pair.target(), pair.target());
            if (!shared.contains(source) && !shared.contains(target)) {
                named.add(pair);
            } else if (!source.equals(target) && seen.add(List.of(source, target))) {
                named.add(new RankedPair(source, target, pair.score()));
            }
        }
        return Collections.unmodifiableList(named);
    }
}
