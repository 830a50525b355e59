package org.zerodel.io.assembly;

import static org.zerodel.io.text.Problems.count;
import static org.zerodel.io.text.Problems.examples;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zerodel.io.text.Names;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.IntSets;
import org.zerodel.support.Lazy;
import org.zerodel.support.Monitor;

/**
 * What a source says about its features, which may repeat and need not all be genes.
 *
 * @param ids each feature's second name, or empty
 * @param types each feature's 10x type, such as "Antibody Capture", or empty
 * @param repeats as {@link Dataset#repeats}, once the names have been made unique
 */
public record Genes(List<String> names, List<String> ids, List<String> types, Map<String, String> repeats) {
    private static final Set<String> EXPRESSION = Set.of("Gene Expression", "GEX");
    private static final Set<String> OTHER_TYPES = Set.of(
            "Antibody Capture", GuideCalls.TYPE, "Multiplexing Capture", "Antigen Capture", "Peaks", "ADT", "ATAC");

    /** The target that a 10x feature reference gives a guide that is to play no part. */
    private static final String IGNORED_GUIDE = "Ignore";

    private static final Pattern SPREADSHEET_DATE = Pattern.compile("\\d{1,2}-(Mar|Sep|Dec|Oct)(-\\d+)?");

    public Genes(List<String> names, List<String> ids, List<String> types) {
        this(names, ids, types, Map.of());
    }

    public static Genes named(List<String> names) {
        return new Genes(names, List.of(), List.of());
    }

    /** The data set of these features' columns, with only genes in it, each under a name of its own. */
    public Dataset dataset(
            String source, List<GeneColumn> columns, List<String> cellNames, CellTable table, Monitor monitor) {
        int cells = columns.isEmpty() ? 0 : columns.getFirst().cellCount();
        Limits.checkShape(source, columns.size(), cells);
        requireOneEach(source, names, "gene name", columns.size(), "gene");
        requireOneEach(source, ids.isEmpty() ? names : ids, "gene ID", columns.size(), "gene");
        requireOneEach(source, types.isEmpty() ? names : types, "feature type", columns.size(), "gene");
        if (!cellNames.isEmpty()) {
            requireOneEach(source, cellNames, "cell name", cells, "cell");
        }
        int[] kept = genesAmongFeatures(source, monitor);
        Genes genes = among(kept, monitor);
        CellTable measured = withCellMeasures(table, columns, kept);
        int[] guides = IntStream.range(0, types.size())
                .filter(i ->
                        types.get(i).equals(GuideCalls.TYPE) && !names.get(i).equalsIgnoreCase(IGNORED_GUIDE))
                .toArray();
        return new Dataset(
                new ExpressionMatrix(genes.names, pick(columns, kept), cells),
                genes.ids,
                cellNames,
                guides.length == 0 ? measured : GuideCalls.addTo(measured, pick(names, guides), pick(columns, guides)),
                null,
                genes.repeats);
    }

    /** The genes that {@link #dataset} would hold, without their values. */
    public Genes analysed(String source, Monitor monitor) {
        requireOneEach(source, ids.isEmpty() ? names : ids, "gene ID", names.size(), "gene");
        requireOneEach(source, types.isEmpty() ? names : types, "feature type", names.size(), "gene");
        return among(genesAmongFeatures(source, monitor), monitor);
    }

    private Genes among(int[] kept, Monitor monitor) {
        List<String> symbols = IntStream.of(kept).mapToObj(this::nameOf).toList();
        warnOfDates(symbols, monitor);
        if (symbols.size() > 1
                && IntStream.range(0, symbols.size())
                        .allMatch(i -> symbols.get(i).equals(Integer.toString(i)))) {
            monitor.warn(
                    "The genes have only the numbers 0, 1, 2 and so on for names. Save the data with their symbols.");
        }
        List<String> unique = unique(symbols, monitor);
        Map<String, String> numbered = IntStream.range(0, unique.size())
                .filter(i -> !unique.get(i).equals(symbols.get(i)))
                .boxed()
                .collect(Collectors.toMap(unique::get, symbols::get));
        return new Genes(unique, ids.isEmpty() ? ids : pick(ids, kept), List.of(), numbered);
    }

    private CellTable withCellMeasures(CellTable table, List<GeneColumn> columns, int[] genes) {
        Map<String, List<String>> annotations = new LinkedHashMap<>(table.columns());
        for (int i = 0; i < names.size(); i++) {
            if (!IntSets.contains(genes, i) && NotGene.named(names.get(i)).equals(Optional.of(NotGene.CELL_MEASURE))) {
                float[] values = columns.get(i).values();
                annotations.putIfAbsent(
                        names.get(i),
                        Lazy.list(
                                values.length,
                                cell -> Float.toString(values[cell]).replaceFirst("\\.0$", "")));
            }
        }
        return new CellTable(annotations, table.categorical());
    }

    private static void requireOneEach(String source, List<String> labels, String label, int size, String thing) {
        if (labels.size() != size) {
            throw new InputException(source + " has " + count(labels.size(), label) + " for " + count(size, thing)
                    + ". The names do not belong to this matrix.");
        }
    }

    private String nameOf(int gene) {
        String name = names.get(gene);
        if (name.isBlank()) {
            return ids.isEmpty() || Names.isMissing(ids.get(gene)) ? "unnamed" : ids.get(gene);
        }
        return name;
    }

    /** A matrix of antibodies or spike-ins alone is analysed as it is. */
    private int[] genesAmongFeatures(String source, Monitor monitor) {
        int[] typed = genesByType(source, monitor);
        Map<NotGene, List<String>> others = new TreeMap<>();
        IntStream.Builder genes = IntStream.builder();
        for (int feature : typed) {
            String name = nameOf(feature);
            NotGene.named(name)
                    .ifPresentOrElse(
                            kind -> others.computeIfAbsent(kind, unused -> new ArrayList<>())
                                    .add(name),
                            () -> genes.add(feature));
        }
        int[] kept = genes.build().toArray();
        if (kept.length == 0) {
            return typed;
        }
        others.forEach((kind, found) -> monitor.note(kind.explain(found)));
        return kept;
    }

    private int[] genesByType(String source, Monitor monitor) {
        // A column of other words, such as biotypes, says nothing about the assay.
        if (types.stream().noneMatch(EXPRESSION::contains) && types.stream().noneMatch(OTHER_TYPES::contains)) {
            return IntStream.range(0, names.size()).toArray();
        }
        Map<String, Integer> others = new TreeMap<>();
        types.stream().filter(type -> !isGene(type)).forEach(type -> others.merge(type, 1, Integer::sum));
        String leftOut = examples(others.entrySet().stream()
                .map(type -> count(type.getValue(), type.getKey() + " feature"))
                .toList());
        int[] kept = IntStream.range(0, names.size())
                .filter(i -> isGene(types.get(i)))
                .toArray();
        if (kept.length == 0) {
            throw new InputException(source + " has no Gene Expression features, only " + leftOut + ".");
        }
        if (!others.isEmpty()) {
            monitor.note("Left out " + leftOut + ": only Gene Expression is analysed."
                    + (others.containsKey(GuideCalls.TYPE)
                            ? " Each cell's guides are called from their counts, for " + Flags.PERTURBED + " "
                                    + GuideCalls.COLUMN + "."
                            : ""));
        }
        return kept;
    }

    private static boolean isGene(String type) {
        return type.isEmpty() || EXPRESSION.contains(type);
    }

    /** Numbers the repeats as anndata does: TBCE, TBCE-1, TBCE-2, passing over names that are taken. */
    public static List<String> unique(List<String> names, Monitor monitor) {
        Set<String> taken = new HashSet<>(names);
        Map<String, Integer> suffixes = new HashMap<>();
        Set<String> repeated = new TreeSet<>();
        List<String> unique = new ArrayList<>(names.size());
        for (String name : names) {
            String free = name;
            if (suffixes.putIfAbsent(name, 0) != null) {
                repeated.add(name);
                while (!taken.add(free)) {
                    free = name + "-" + suffixes.merge(name, 1, Integer::sum);
                }
            }
            unique.add(free);
        }
        if (!repeated.isEmpty()) {
            monitor.warn("Made " + count(repeated.size(), "repeated gene name") + " unique (" + examples(repeated)
                    + "): the first gene keeps the name, and later ones get -1, -2 and so on.");
        }
        return unique;
    }

    private static void warnOfDates(List<String> names, Monitor monitor) {
        List<String> dates =
                names.stream().filter(SPREADSHEET_DATE.asMatchPredicate()).toList();
        if (!dates.isEmpty()) {
            monitor.warn("Some gene names look like dates (" + examples(dates)
                    + "). A spreadsheet may have changed symbols such as MARCH1 and SEPT2.");
        }
    }

    private static <T> List<T> pick(List<T> all, int[] chosen) {
        return IntStream.of(chosen).mapToObj(all::get).toList();
    }
}
