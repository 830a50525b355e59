package org.zerodel.tetrad;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zerodel.network.NodeNames;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Finds the genes that a knowledge file's names stand for, and remembers the names that stand for none. */
final class NameMatcher {
    private final List<String> genes;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, List<Integer>> loose = new HashMap<>();
    private final Set<String> unknown = new LinkedHashSet<>();
    private final Set<String> known = new LinkedHashSet<>();

    NameMatcher(List<String> genes) {
        this.genes = genes;
        for (int gene = 0; gene < genes.size(); gene++) {
            exact.put(genes.get(gene), gene);
            exact.putIfAbsent(NodeNames.of(genes.get(gene)), gene);
            loose.computeIfAbsent(loosely(genes.get(gene)), unused -> new ArrayList<>())
                    .add(gene);
        }
    }

    /** Tetrad writes a space in a name as a full stop. */
    private static String loosely(String name) {
        return name.replace(' ', '.').toLowerCase(Locale.ROOT);
    }

    BitSet match(List<String> names) {
        BitSet matched = new BitSet();
        for (String name : names) {
            List<Integer> found = match(name);
            found.forEach(matched::set);
            (found.isEmpty() ? unknown : known).add(name);
        }
        return matched;
    }

    private List<Integer> match(String name) {
        Integer gene = exact.get(name);
        if (gene != null) {
            return List.of(gene);
        }
        if (name.contains("*")) {
            Pattern pattern = Pattern.compile(
                    Arrays.stream(name.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
            return IntStream.range(0, genes.size())
                    .filter(i -> pattern.matcher(genes.get(i)).matches())
                    .boxed()
                    .toList();
        }
        List<Integer> similar = loose.getOrDefault(loosely(name), List.of());
        return similar.size() == 1 ? similar : List.of();
    }

    void report(Path file, Monitor monitor) {
        String examples = unknown.stream().limit(5).collect(Collectors.joining(", "));
        if (known.isEmpty() && unknown.isEmpty()) {
            monitor.warn(file + " names no genes, so it constrains nothing.");
        } else if (known.isEmpty()) {
            throw new InputException("None of the " + unknown.size() + " names in " + file
                    + " is among the genes analysed (for example " + examples + "; the matrix has "
                    + genes.getFirst() + "). Use the matrix's names.");
        } else if (!unknown.isEmpty()) {
            monitor.warn(unknown.size() + " of the " + (known.size() + unknown.size()) + " names in " + file
                    + " are not among the genes analysed, and their rules are left out (for example " + examples
                    + ").");
        }
    }
}
