package org.zerodel.io.hdf5;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.hdf5.StoredMatrix.Values;
import org.zerodel.io.text.Problems;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Chooses among the matrices of a file that has a main one, layers, and perhaps raw values. */
public final class Layers {
    /** The name of anndata's matrix from before scaling and gene selection. */
    public static final String RAW = "raw";

    private static final Pattern COUNTS = Pattern.compile("(?i).*(count|umi|raw).*");

    private Layers() {}

    /** The name of the matrix to read: the wanted one, or else the main one unless it is absent or scaled. */
    public static String choose(
            String file,
            String main,
            Map<String, Supplier<StoredMatrix>> matrices,
            @Nullable String wanted,
            Monitor monitor) {
        if (matrices.isEmpty()) {
            throw new InputException(file + " holds no expression values: it has no " + main
                    + ", no raw and no layers. Save it with its counts.");
        }
        if (wanted != null) {
            return require(file, "layer", List.copyOf(matrices.keySet()), wanted);
        }
        Supplier<StoredMatrix> first = matrices.get(main);
        if (first != null && (matrices.size() == 1 || first.get().values() != Values.SCALED)) {
            return main;
        }
        List<Candidate> candidates = new ArrayList<>();
        matrices.forEach((name, matrix) ->
                candidates.add(new Candidate(name, matrix.get().values())));
        Optional<Candidate> best = candidates.stream()
                .filter(candidate -> first == null || candidate.mayReplaceScaled())
                .min(Comparator.comparing(Candidate::values).thenComparing(Candidate::rank));
        best.ifPresent(chosen ->
                monitor.note(main + (first == null ? " is absent" : " is scaled (it has negative values)") + ", so "
                        + (chosen.name().equals(RAW) ? RAW : "the layer " + chosen.name()) + " was read"
                        + (chosen.values() == Values.COUNTS ? ", which holds counts" : "") + ". " + Flags.LAYER
                        + " chooses among "
                        + String.join(", ", matrices.keySet()) + "."));
        return best.map(Candidate::name).orElse(main);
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

    private record Candidate(String name, Values values) {
        /** RNA velocity's layers hold counts too, but not of mature transcripts. */
        boolean mayReplaceScaled() {
            return values != Values.SCALED
                    && values != Values.BINARY
                    && !name.matches("(?i)unspliced|ambiguous|spanning|nascent");
        }

        int rank() {
            if (name.equalsIgnoreCase("counts")) {
                return 0;
            }
            return name.equals(RAW) ? 2 : COUNTS.matcher(name).matches() ? 1 : name.equals("spliced") ? 3 : 4;
        }
    }
}
