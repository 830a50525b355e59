package org.zerodel.prepare;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Spelling;
import org.zerodel.support.Words;

/**
 * Two groups of cells to compare.
 *
 * @param column the annotation that holds the groups
 * @param labels the two to compare, in order; empty if the column has just two
 * @param samples the annotation with each cell's donor or replicate; null if cells are the unit of evidence
 */
public record Contrast(
        String column, List<String> labels, @Nullable String samples) {
    /** Fewer cells say next to nothing of an effect. */
    private static final int FEWEST_CELLS = 20;

    /** The cells of both groups, with the two labels. */
    public record Chosen(Dataset data, List<String> labels) {}

    public Chosen choose(Dataset all, Monitor monitor) {
        List<String> groups = values(all, column, "--by");
        List<String> two = two(
                new TreeSet<>(groups.stream().filter(label -> !label.isEmpty()).toList()));
        List<String> units =
                samples == null ? Collections.nCopies(groups.size(), "all") : values(all, samples, "--samples");
        Map<List<String>, Integer> sizes = new HashMap<>();
        IntPredicate inGroups = cell -> two.contains(groups.get(cell));
        IntStream.range(0, groups.size())
                .filter(inGroups)
                .filter(cell -> !units.get(cell).isEmpty())
                .forEach(cell -> sizes.merge(List.of(groups.get(cell), units.get(cell)), 1, Integer::sum));
        sizes.values().removeIf(size -> size < FEWEST_CELLS);
        for (String label : two) {
            long found = sizes.keySet().stream()
                    .filter(key -> key.getFirst().equals(label))
                    .count();
            if (found < (samples == null ? 1 : 2)) {
                throw new InputException(
                        samples == null
                                ? "The group " + label + " has fewer than " + FEWEST_CELLS
                                        + " cells, too few to compare."
                                : "The group " + label + " has " + Words.count(found, "value") + " of " + samples
                                        + " with " + FEWEST_CELLS
                                        + " cells or more. Samples can be the unit of evidence only if each group has two.");
            }
        }
        int[] kept = IntStream.range(0, groups.size())
                .filter(cell -> sizes.containsKey(List.of(groups.get(cell), units.get(cell))))
                .toArray();
        if (kept.length < groups.size()) {
            monitor.warn("Left out " + Words.count(groups.size() - kept.length, "cell") + " of neither group"
                    + (samples == null
                            ? "."
                            : ", with no " + samples + ", or in a sample of fewer than " + FEWEST_CELLS + " cells."));
        }
        Dataset data = kept.length == groups.size() ? all : CellGroups.select(all, kept);
        Set<String> categorical = new HashSet<>(data.cellTable().categorical());
        categorical.addAll(covariates());
        return new Chosen(data.withCellTable(new CellTable(data.cellTable().columns(), categorical)), two);
    }

    /** What the shared network adjusts for, so that a difference in mean expression makes no edge. */
    public List<String> covariates() {
        return samples == null ? List.of(column) : List.of(column, samples);
    }

    /** Each cell's group. */
    public List<String> groups(Dataset data) {
        return values(data, column, "--by");
    }

    /** Each cell's sample as a number; empty if there are none. */
    public int[] sampleNumbers(Dataset data) {
        Map<String, Integer> numbers = new HashMap<>();
        return samples == null
                ? new int[0]
                : values(data, samples, "--samples").stream()
                        .mapToInt(name -> numbers.computeIfAbsent(name, unused -> numbers.size()))
                        .toArray();
    }

    private List<String> two(SortedSet<String> present) {
        String has =
                column + " has " + Words.count(present.size(), "value") + ": " + Words.some(List.copyOf(present)) + ".";
        if (labels.isEmpty() && present.size() != 2) {
            throw new InputException(
                    has + (present.size() > 2 ? " Choose two with --groups A,B." : " A comparison needs two."));
        } else if (labels.isEmpty()) {
            return List.copyOf(present);
        } else if (labels.size() != 2 || labels.get(0).equals(labels.get(1))) {
            throw new InputException("--groups must name two different values. " + has);
        }
        for (String label : labels) {
            if (!present.contains(label)) {
                throw new InputException("No cell has the " + column + " " + label + "."
                        + Spelling.suggestion(label, present) + " " + has);
            }
        }
        return labels;
    }

    private static List<String> values(Dataset data, String name, String flag) {
        return CellAnnotations.column(data, name, flag).stream()
                .map(String::strip)
                .toList();
    }
}
