package org.zerodel.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.counts.CountRecovery;
import org.zerodel.io.counts.FractionalCounts;
import org.zerodel.io.counts.Values;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** Several inputs as one data set: their cells one after another, and the genes that all have. Not thread-safe. */
final class JoinedInputs {
    /** Counts cannot be recognised or recovered in a handful of cells, so so many of a file are read at least. */
    private static final int FEWEST_READ = 500;

    private final List<Path> paths;
    private final List<Input> inputs;
    private final ReadOptions options;
    /** Where each input's cells start, and then where the last one's end. */
    private final int[] starts;

    private final JoinedCells cells;
    /** What the first read found in each input, without the cells. */
    private final List<Loaded> first = new ArrayList<>();

    private @Nullable SharedGenes genes;

    JoinedInputs(List<Path> paths, List<Input> inputs, ReadOptions options) {
        this.paths = paths;
        this.inputs = inputs;
        this.options = options;
        List<Dataset> each =
                inputs.stream().map(input -> input.matrix().cells()).toList();
        Limits.checkShape(
                "The inputs together",
                1,
                each.stream().mapToLong(own -> own.matrix().cellCount()).sum());
        starts = new int[inputs.size() + 1];
        for (int at = 0; at < inputs.size(); at++) {
            starts[at + 1] = starts[at] + each.get(at).matrix().cellCount();
        }
        cells = JoinedCells.of(paths, each, starts);
    }

    static void requireDistinct(List<Path> paths) {
        if (paths.isEmpty()) {
            throw new InputException("No input was given.");
        }
        Set<Path> seen = new HashSet<>();
        for (Path path : paths) {
            if (!seen.add(path.toAbsolutePath().normalize())) {
                throw new InputException(
                        path + " is given twice, and its cells would count double. Give each input once.");
            }
        }
    }

    Dataset cells() {
        return cells.all();
    }

    String fileColumn() {
        return cells.fileColumn();
    }

    Loaded read(CellChoice chosen, Monitor monitor) {
        int count = chosen.count(starts[inputs.size()]);
        Map<Integer, Dataset> parts = new TreeMap<>();
        for (int input = 0, next = 0; input < inputs.size(); input++) {
            int from = next;
            while (next < count && chosen.position(next) < starts[input + 1]) {
                next++;
            }
            int start = starts[input];
            int[] own = IntStream.range(from, next)
                    .map(at -> chosen.position(at) - start)
                    .toArray();
            // The first read needs the genes of every input.
            if (own.length > 0 || genes == null) {
                parts.put(input, part(input, own, monitor));
            }
        }
        if (genes == null) {
            requireOneKind(parts);
            genes = SharedGenes.of(paths, List.copyOf(parts.values()), monitor);
            cells.explain(monitor);
        }
        return loaded(genes, parts, chosen.in(cells.all()));
    }

    private Dataset part(int input, int[] own, Monitor monitor) {
        int size = starts[input + 1] - starts[input];
        int[] read = own.length >= FEWEST_READ
                ? own
                : IntStream.concat(IntStream.of(own), IntStream.range(0, Math.min(size, FEWEST_READ)))
                        .distinct()
                        .sorted()
                        .toArray();
        Loaded loaded =
                inputs.get(input).read(read.length == size ? CellChoice.ALL : CellChoice.of(read), options, monitor);
        Dataset data = options.seeksCounts()
                ? CountRecovery.countsOf(loaded.dataset(), new Workers(options.threads()), monitor)
                        .orElse(loaded.dataset())
                : loaded.dataset();
        if (first.size() == input) {
            first.add(loaded.with(data.selectCells(new int[0])));
        }
        Loaded before = first.get(input);
        if (!before.layer().equals(loaded.layer())
                || (before.dataset().countOrigin() == null) != (data.countOrigin() == null)) {
            throw new InputException(
                    paths.get(input) + " does not hold counts in the same way in all its cells. Give raw counts,"
                            + " and name their matrix with " + Flags.LAYER + ".");
        }
        return read.length == own.length
                ? data
                : data.selectCells(IntStream.of(own)
                        .map(cell -> Arrays.binarySearch(read, cell))
                        .toArray());
    }

    private void requireOneKind(Map<Integer, Dataset> parts) {
        Map<Boolean, Path> examples = new HashMap<>();
        parts.forEach((input, data) -> examples.putIfAbsent(holdsCounts(data), paths.get(input)));
        if (examples.size() > 1) {
            throw new InputException(examples.get(true) + " holds counts and " + examples.get(false)
                    + " does not, so they cannot be one data set. Give raw counts of both.");
        }
    }

    private boolean holdsCounts(Dataset data) {
        return options.seeksCounts()
                ? data.countOrigin() != null
                : IntStream.range(0, data.matrix().geneCount())
                                .mapToObj(gene ->
                                        Values.of(data.matrix().column(gene).nonZeroValues()))
                                .allMatch(values -> values == Values.COUNTS || values == Values.BINARY)
                        || FractionalCounts.areIn(data.matrix());
    }

    /** Depth comes from the shared genes alone, so that it means the same in every input. */
    private Loaded loaded(SharedGenes shared, Map<Integer, Dataset> parts, Dataset described) {
        CountOrigin origin = first.getFirst().dataset().countOrigin() == null
                ? null
                : first.stream()
                        .flatMap(own -> Objects.requireNonNull(own.dataset().countOrigin()).recoveredFrom().stream())
                        .findFirst()
                        .map(CountOrigin::recovered)
                        .orElse(CountOrigin.AS_STORED);
        Dataset data = new Dataset(
                shared.join(parts, new Workers(options.threads())),
                shared.ids(),
                described.cellNames(),
                described.cellTable(),
                origin,
                first.getFirst().dataset().repeats());
        return new Loaded(data, distinct(Loaded::format), first.getFirst().genesInRows(), "", distinct(Loaded::layer));
    }

    private String distinct(Function<Loaded, String> word) {
        return first.stream().map(word).filter(own -> !own.isEmpty()).distinct().collect(Collectors.joining("+"));
    }
}
