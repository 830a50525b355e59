package org.zerodel.io.layers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.counts.CountRecovery;
import org.zerodel.io.counts.Values;
import org.zerodel.io.layers.Layers.Chosen;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/** Looks for the counts among a source's matrices. */
final class CountSearch {
    /** Whole numbers that are only a part of each gene's count, as RNA velocity's layers are, or no counts at all. */
    private static final Pattern NOT_THE_TOTAL =
            Pattern.compile("(?i).*(spliced|ambiguous|spanning|nascent|mature|intron|exon|binned|bins|rank|mask).*");

    private final Layers layers;
    private final Monitor monitor;
    private final Workers workers;
    private final Map<String, Values> kinds = new LinkedHashMap<>();
    private final List<String> passedOver = new ArrayList<>();

    /** The main matrix, if it was read and held no counts. It is then the likely choice, and is not read twice. */
    private @Nullable Reading mainAsStored;

    private record Reading(Dataset dataset, HeldMessages said) {}

    CountSearch(Layers layers, Workers workers, Monitor monitor) {
        this.workers = workers;
        this.layers = layers;
        this.monitor = monitor;
        for (String name : layers.names()) {
            try {
                if (!NOT_THE_TOTAL.matcher(name).matches()) {
                    float[] sample = layers.get(name).sample();
                    // Layers of fitted values often have gaps. Reading one could only fail.
                    if (IntStream.range(0, sample.length).allMatch(at -> Float.isFinite(sample[at]))) {
                        kinds.put(name, Values.of(sample));
                    }
                }
            } catch (RuntimeException unreadable) {
                // It is refused if it comes to be read. Until then it must not keep the other matrices from being used.
                passedOver.add(excuse(name, unreadable));
            }
        }
    }

    Optional<Chosen> find() {
        passedOver.forEach(monitor::warn);
        for (String name : candidates()) {
            Optional<Reading> found = kinds.get(name) == Values.COUNTS || name.equals(layers.main())
                    ? countsIn(name)
                    : ifReadable(name, () -> countsIn(name));
            if (found.isPresent()) {
                mainAsStored = null;
                Dataset counts = layers.isRaw(name)
                        ? found.get().dataset()
                        : withDepthOfRaw(found.get().dataset());
                explain(name);
                found.get().said().tell(monitor);
                CountOrigin origin = Objects.requireNonNull(counts.countOrigin());
                if (origin.otherGenes() > 0) {
                    monitor.note("Each cell's depth comes from all the genes of raw. Only the "
                            + Words.count(counts.matrix().geneCount(), "gene") + " of " + layers.main()
                            + " can be analysed; " + Flags.LAYER + " raw reads them all.");
                }
                return Optional.of(new Chosen(name, counts));
            }
        }
        return Optional.empty();
    }

    /** The values as they are stored. */
    Dataset read(String name) {
        if (mainAsStored != null && name.equals(layers.main())) {
            mainAsStored.said().tell(monitor);
            return mainAsStored.dataset();
        }
        mainAsStored = null;
        return layers.get(name).read(monitor);
    }

    /** Says where counts are stored, if the matrix that is read holds none. */
    void noteUnused(String read) {
        if (kinds.get(read) != Values.COUNTS) {
            stored().stream()
                    .findFirst()
                    .ifPresent(name -> monitor.note("The counts in " + layers.describe(name)
                            + " were not used. The count model reads them, and so does " + Flags.LAYER + " " + name
                            + "."));
        }
    }

    /** The matrices whose sample is of counts, the likeliest first. */
    private List<String> stored() {
        return kinds.keySet().stream()
                .filter(name -> kinds.get(name) == Values.COUNTS)
                .sorted(Comparator.comparing(name -> name.equals(layers.main()) ? -1 : Layers.rank(name)))
                .toList();
    }

    /** Counts that can be recovered are surer than whole numbers under a name that says nothing. */
    private List<String> candidates() {
        List<String> names =
                new ArrayList<>(stored().stream().filter(this::isNamedAsCounts).toList());
        List<String> normalised = kinds.keySet().stream()
                .filter(name -> kinds.get(name) == Values.NON_NEGATIVE)
                .toList();
        normalised.stream()
                .filter(name -> name.equals(layers.main()) || layers.isRaw(name))
                // Of more genes, a cell's unit is surer.
                .sorted(Comparator.comparing(name -> layers.isRaw(name) != rawIsWider()))
                .forEach(names::add);
        stored().stream().filter(name -> !isNamedAsCounts(name)).forEach(names::add);
        normalised.stream().filter(name -> !names.contains(name)).toList().forEach(names::add);
        return names;
    }

    private boolean isNamedAsCounts(String name) {
        return name.equals(layers.main()) || Layers.saysCounts(name);
    }

    private Optional<Reading> countsIn(String name) {
        HeldMessages said = new HeldMessages();
        boolean narrowed = layers.isRaw(name) && layers.names().contains(layers.main());
        Dataset stored = layers.get(name).read(narrowed ? Monitor.SILENT : said);
        if (name.equals(layers.main())) {
            mainAsStored = new Reading(stored, said);
        }
        HeldMessages all = new HeldMessages();
        said.tell(all);
        Optional<Dataset> counts = CountRecovery.countsOf(stored, workers, all);
        if (narrowed && counts.isPresent()) {
            counts = new RawGenes(counts.get())
                    .narrowTo(layers.get(layers.main()).genes().analysed(layers.source(), all));
            if (counts.isEmpty()) {
                monitor.note("The counts in raw could not be matched to the genes of " + layers.main() + ". "
                        + Flags.LAYER + " raw reads them as they are.");
            }
        }
        return counts.map(dataset -> new Reading(dataset, all));
    }

    /** For a matrix that was only a guess, such as a layer of fitted values with gaps in it. */
    private <T> Optional<T> ifReadable(String name, Supplier<Optional<T>> search) {
        try {
            return search.get();
        } catch (InputException unreadable) {
            monitor.warn(excuse(name, unreadable));
            return Optional.empty();
        }
    }

    private String excuse(String name, RuntimeException failure) {
        return "Did not look for counts in " + layers.describe(name) + ", which cannot be read."
                + (failure instanceof InputException ? " " + failure.getMessage() : "");
    }

    private boolean rawIsWider() {
        return layers.isRaw(Layers.RAW)
                && layers.names().contains(layers.main())
                && layers.get(Layers.RAW).genes().names().size()
                        > layers.get(layers.main()).genes().names().size();
    }

    /** Raw's further genes count towards depth only if it holds the same counts of the genes that both have. */
    private Dataset withDepthOfRaw(Dataset counts) {
        Values raw = kinds.get(Layers.RAW);
        if ((raw != Values.COUNTS && raw != Values.NON_NEGATIVE) || !rawIsWider()) {
            return counts;
        }
        return ifReadable(
                        Layers.RAW,
                        () -> CountRecovery.countsOf(
                                layers.get(Layers.RAW).read(Monitor.SILENT), workers, Monitor.SILENT))
                .flatMap(all -> new RawGenes(all)
                        .narrowTo(layers.get(layers.main()).genes().analysed(layers.source(), Monitor.SILENT)))
                .filter(same -> RawGenes.agree(same.matrix(), counts.matrix()))
                .map(same -> counts.withCounts(
                        counts.matrix(),
                        Objects.requireNonNull(counts.countOrigin())
                                .withOthersOf(Objects.requireNonNull(same.countOrigin()))))
                .orElse(counts);
    }

    private void explain(String name) {
        List<String> others = stored().stream()
                .filter(other -> !other.equals(name))
                .map(layers::describe)
                .toList();
        if (name.equals(layers.main()) && others.isEmpty()) {
            return;
        }
        String state = !layers.names().contains(layers.main())
                ? layers.main() + " is absent. "
                : kinds.get(layers.main()) == Values.SCALED ? layers.main() + " is scaled. " : "";
        monitor.note(state + "Took the counts from " + layers.describe(name) + "."
                + (others.isEmpty() ? "" : " There are whole numbers in " + String.join(" and ", others) + " too.")
                + " "
                + layers.howToChoose());
    }
}
