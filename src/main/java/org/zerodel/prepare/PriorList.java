package org.zerodel.prepare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.zerodel.matrix.Dataset;
import org.zerodel.network.Arc;
import org.zerodel.network.PriorPairs;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/**
 * Regulator–target pairs with outside evidence, by name.
 *
 * @param description what messages call it, such as a file's name
 */
public record PriorList(List<Pair> pairs, String description) {
    /** Only the size of {@code weight} counts, and 0 is no evidence. */
    public record Pair(String source, String target, double weight) {}

    /** The pairs among these genes. Of one that is given twice, the larger weight counts. */
    public PriorPairs among(Dataset data, Monitor monitor) {
        GeneMatcher matcher = GeneMatcher.of(data);
        Map<String, OptionalInt> found = new HashMap<>();
        Map<Arc, Double> weights = new HashMap<>();
        for (Pair pair : pairs) {
            OptionalInt source = found.computeIfAbsent(pair.source(), matcher::find);
            OptionalInt target = found.computeIfAbsent(pair.target(), matcher::find);
            if (source.isPresent() && target.isPresent() && !source.equals(target) && pair.weight() != 0) {
                weights.merge(new Arc(source.getAsInt(), target.getAsInt()), Math.abs(pair.weight()), Math::max);
            }
        }
        if (weights.isEmpty()) {
            throw new InputException("None of the " + Words.count(pairs.size(), "pair") + " in " + description
                    + " joins two of the genes analysed"
                    + (pairs.isEmpty()
                            ? "."
                            : " (it has " + pairs.getFirst().source() + " and "
                                    + pairs.getFirst().target() + "; the matrix has " + matcher.example()
                                    + "). Is it for another species, or with another kind of names?"));
        }
        monitor.note("The genes analysed have " + Words.number(weights.size()) + " of the "
                + Words.count(pairs.size(), "pair") + " in " + description + ".");
        return PriorPairs.weighted(weights);
    }
}
