package org.zerodel.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Spelling;
import org.zerodel.support.Words;

/** Turns the named columns of a cell table, or failing that of the matrix, into covariates. */
final class CellAnnotations {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
    static final Set<String> NO_NUMBER = Set.of("", "na", "nan", "n/a", "#n/a", "null", "none");

    /** Batches are often numbered. As categories they lose nothing, while as a quantity they would be ordered. */
    private static final int MOST_NUMBERED_CATEGORIES = 20;

    private static final int MOST_CATEGORIES = 200;

    /** The highest number over how many there are. A sample of cells may lack a few small clusters. */
    private static final double MOST_GAPS = 1.2;

    private static final Pattern HEADS_CATEGORIES = Pattern.compile(
            "(?i)clust|leiden|louvain|snn_res|batch|sample|donor|patient|subject|individual|plate|lane|pool|library|ident|type|group|replicate");
    private static final Pattern HEADS_QUANTITY = Pattern.compile(
            "(?i)(^|[^a-z])(age|days?|hours?|weeks?|dose|umis?|n|num)([^a-z]|$)|time|count|genes|feature|reads|depth|size|total|score|percent|pct|rank");

    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final List<String> takenFromMatrix = new ArrayList<>();
    private final int cellCount;

    /** A label or a number for each cell. The label of a missing value is empty. */
    private record Column(List<String> labels, boolean numeric) {}

    CellAnnotations(Dataset data, List<String> names) {
        cellCount = data.matrix().cellCount();
        for (String asked : names) {
            Optional<String> annotation = data.cellTable().heading(asked);
            List<String> genes = data.matrix().genes();
            Optional<String> gene = annotation.isEmpty() || (!annotation.get().equals(asked) && genes.contains(asked))
                    ? Spelling.meant(asked, genes)
                    : Optional.empty();
            String name = gene.or(() -> annotation).orElse(asked);
            List<String> text = new ArrayList<>();
            if (gene.isPresent()) {
                takenFromMatrix.add(name);
                for (float value : data.matrix().column(genes.indexOf(name)).values()) {
                    text.add(Float.toString(value));
                }
            } else {
                text.addAll(column(data, name, Flags.COVARIATES.toString()));
            }
            columns.put(
                    name, interpret(name, text, data.cellTable().categorical().contains(name)));
        }
    }

    /** A column of the cell table, or a refusal that lists those there are. */
    static List<String> column(Dataset data, String name, String flag) {
        List<String> column =
                data.cellTable().columns().get(data.cellTable().heading(name).orElse(name));
        if (column == null) {
            Set<String> known = data.cellTable().columns().keySet();
            throw new InputException(flag + " names " + name + ", but "
                    + (known.isEmpty()
                            ? "the cells have no annotations. Give a table of them with " + Flags.CELL_TABLE + "."
                            : "the cell table has no such column." + Spelling.suggestion(name, known) + " It has: "
                                    + String.join(", ", known) + "."));
        }
        return column;
    }

    /** The matrix's columns that are covariates, and so no genes. */
    List<String> takenFromMatrix() {
        return takenFromMatrix;
    }

    /** The cells that have a value for every covariate. */
    CellSet completeCells(Monitor monitor) {
        CellSet complete = CellSet.all(cellCount);
        for (Map.Entry<String, Column> column : columns.entrySet()) {
            List<String> labels = column.getValue().labels();
            CellSet known = CellSet.where(cellCount, cell -> !labels.get(cell).isEmpty());
            if (known.size() == 0) {
                throw new InputException("No cell has a value for the covariate " + column.getKey() + ".");
            }
            if (!known.isAll()) {
                monitor.warn("Left out " + Words.count(cellCount - known.size(), "cell")
                        + " with no value for the covariate " + column.getKey() + ".");
            }
            complete = complete.and(known);
        }
        return complete;
    }

    /** These covariates, in the given complete cells. */
    Covariates in(int[] cells, Monitor monitor) {
        Covariates all = Covariates.NONE;
        for (Map.Entry<String, Column> column : columns.entrySet()) {
            String name = column.getKey();
            List<String> labels = Arrays.stream(cells)
                    .mapToObj(column.getValue().labels()::get)
                    .toList();
            long levels = labels.stream().distinct().count();
            if (levels == 1) {
                monitor.note("The covariate " + name + " is the same in every cell, so it changes nothing.");
            } else if (column.getValue().numeric()) {
                monitor.note("Every test adjusts for " + name + ", as a quantity.");
                all = all.withNumeric(name, centred(labels));
            } else if (levels > Math.min(MOST_CATEGORIES, cells.length / 2)) {
                throw new InputException("The covariate " + name + " has " + Words.number(levels) + " categories in "
                        + Words.count(cells.length, "cell") + ", too many to adjust for."
                        + labels.stream()
                                .filter(label -> !isNumber(label))
                                .findFirst()
                                .map(label -> " If it is a quantity, note that \"" + label + "\" is not a number.")
                                .orElse(""));
            } else {
                monitor.note("Every test adjusts for " + name + ", as " + levels + " categories.");
                all = all.withCategorical(name, labels);
            }
        }
        return all;
    }

    private static Column interpret(String name, List<String> text, boolean declaredCategorical) {
        List<String> labels = text.stream().map(String::strip).toList();
        List<String> numbers = labels.stream()
                .map(label -> NO_NUMBER.contains(label.toLowerCase(Locale.ROOT)) ? "" : label)
                .toList();
        if (declaredCategorical || !numbers.stream().allMatch(label -> label.isEmpty() || isNumber(label))) {
            return new Column(labels, false);
        }
        double[] levels = numbers.stream()
                .filter(label -> !label.isEmpty())
                .mapToDouble(CellAnnotations::parse)
                .distinct()
                .toArray();
        boolean numbered = levels.length <= Math.min(mostCategories(name, levels), labels.size() / 2)
                && Arrays.stream(levels).allMatch(level -> level == Math.rint(level));
        return new Column(numbers, !numbered);
    }

    /** Many whole numbers are categories if the heading says so, or if they count up from 0 or 1 with hardly a gap. */
    private static int mostCategories(String name, double[] levels) {
        boolean countUp = Arrays.stream(levels).allMatch(level -> level >= 0 && level <= MOST_GAPS * levels.length);
        return !HEADS_QUANTITY.matcher(name).find()
                        && (countUp || HEADS_CATEGORIES.matcher(name).find())
                ? MOST_CATEGORIES
                : MOST_NUMBERED_CATEGORIES;
    }

    static boolean isNumber(String label) {
        return NUMBER.matcher(label).matches() && Math.abs(parse(label)) < Float.MAX_VALUE / 2;
    }

    static double parse(String number) {
        return Double.parseDouble(number.replace(',', '.'));
    }

    /** Centred first, since a float cannot tell apart large numbers such as timestamps. */
    private static float[] centred(List<String> numbers) {
        double[] values = numbers.stream().mapToDouble(CellAnnotations::parse).toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        float[] centred = new float[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            centred[cell] = (float) (values[cell] - mean);
        }
        return centred;
    }
}
