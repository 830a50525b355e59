package org.zerodel.io.layers;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.counts.Values;
import org.zerodel.io.text.Problems;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The matrices of a source that has a main one, layers, and perhaps raw values; and the choice among them. */
public final class Layers {
    /** The name of anndata's matrix from before scaling and gene selection. */
    public static final String RAW = "raw";

    private static final Pattern COUNTS = Pattern.compile("(?i).*(count|umi|raw).*");

    private final String source;
    private final String main;
    private final Map<String, Layer> matrices = new LinkedHashMap<>();
    private boolean hasRaw;

    /** The data to analyse, and the name of the matrix that it came from. */
    public record Chosen(String name, Dataset dataset) {}

    /**
     * What the user and the other options ask of the choice.
     *
     * @param name the matrix to read; null to have one chosen
     * @param threads for recovering counts
     */
    public record Request(@Nullable String name, boolean seeksCounts, int threads) {}

    /** {@code source} starts a message, and {@code main} is the name of the main matrix, present or not. */
    public Layers(String source, String main) {
        this.source = source;
        this.main = main;
    }

    public void addMain(Layer layer) {
        matrices.put(main, layer);
    }

    public void addRaw(Layer layer) {
        matrices.put(RAW, layer);
        hasRaw = true;
    }

    /** Add these last: one whose name is taken gets "layers/" in front. */
    public void add(String name, Layer layer) {
        matrices.put(matrices.containsKey(name) ? "layers/" + name : name, layer);
    }

    /**
     * Reads the matrix that is named. If none is, it reads the counts wherever they are, if those are sought; and
     * otherwise the main matrix, unless that is absent or scaled.
     */
    public Chosen read(Request request, Monitor monitor) {
        String wanted = request.name();
        if (matrices.isEmpty()) {
            throw new InputException(source + " holds no expression values: it has no " + main
                    + ", no raw and no layers. Save it with its counts.");
        }
        if (wanted != null || matrices.size() == 1) {
            String name = wanted == null ? unscaled(monitor) : require(source, "layer", names(), wanted);
            return new Chosen(name, get(name).read(monitor));
        }
        CountSearch search = new CountSearch(this, new Workers(request.threads()), monitor);
        Optional<Chosen> counts = request.seeksCounts() ? search.find() : Optional.empty();
        if (counts.isPresent()) {
            return counts.get();
        }
        String name = unscaled(monitor);
        if (!request.seeksCounts()) {
            search.noteUnused(name);
        }
        return new Chosen(name, search.read(name));
    }

    /** The name among those present that the user means, with or without "layers/". */
    public static String require(String file, String thing, List<String> present, String wanted) {
        return present.stream()
                .filter(wanted::equals)
                .findFirst()
                .or(() -> present.stream()
                        .filter(name -> wanted.equalsIgnoreCase(name) || wanted.equals("layers/" + name))
                        .findFirst())
                .orElseThrow(() -> new InputException(file + " has no " + thing + " " + Problems.quote(wanted) + ". "
                        + (present.isEmpty()
                                ? "Leave out " + Flags.LAYER + "."
                                : "Give " + Flags.LAYER + " one of: " + String.join(", ", present) + ".")));
    }

    String source() {
        return source;
    }

    String main() {
        return main;
    }

    List<String> names() {
        return List.copyOf(matrices.keySet());
    }

    Layer get(String name) {
        return Objects.requireNonNull(matrices.get(name));
    }

    /** Only anndata's own raw has genes of its own; a layer may merely be called so. */
    boolean isRaw(String name) {
        return hasRaw && name.equals(RAW);
    }

    /** As a sentence names it. */
    String describe(String name) {
        return name.equals(main) || isRaw(name) ? name : "the layer " + name;
    }

    String howToChoose() {
        return Flags.LAYER + " chooses among " + String.join(", ", names()) + ".";
    }

    /** Lower for a name that is more likely that of the counts. */
    static int rank(String name) {
        if (name.equalsIgnoreCase("counts")) {
            return 0;
        }
        return name.equals(RAW) ? 2 : saysCounts(name) ? 1 : name.equals("spliced") ? 3 : 4;
    }

    static boolean saysCounts(String name) {
        return COUNTS.matcher(name).matches();
    }

    private String unscaled(Monitor monitor) {
        Layer first = matrices.get(main);
        if (first != null && (matrices.size() == 1 || Values.of(first.sample()) != Values.SCALED)) {
            return main;
        }
        Optional<Candidate> best = names().stream()
                .map(name -> new Candidate(name, Values.of(get(name).sample())))
                .filter(candidate -> first == null || candidate.mayReplaceScaled())
                .min(Comparator.comparing(Candidate::values).thenComparing(candidate -> rank(candidate.name())));
        best.ifPresent(
                chosen -> monitor.note(main + (first == null ? " is absent" : " is scaled (it has negative values)")
                        + ", so " + describe(chosen.name()) + " was read"
                        + (chosen.values() == Values.COUNTS ? ", which holds counts" : "") + ". " + howToChoose()));
        return best.map(Candidate::name).orElse(main);
    }

    private record Candidate(String name, Values values) {
        /** RNA velocity's layers hold counts too, but not of mature transcripts. */
        boolean mayReplaceScaled() {
            return values != Values.SCALED
                    && values != Values.BINARY
                    && !name.matches("(?i)unspliced|ambiguous|spanning|nascent");
        }
    }
}
