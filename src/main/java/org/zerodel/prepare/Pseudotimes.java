package org.zerodel.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.Trajectories;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/** Turns columns of a cell table into trajectories, and reports what is odd about their times. */
public final class Pseudotimes {
    /** As Python, R and Java write it. Diffusion pseudotime gives it to the cells that the root cannot reach. */
    private static final Pattern INFINITE = Pattern.compile("[-+]?inf(inity)?");

    private Pseudotimes() {}

    /** For the cells that preparation kept. */
    public static Trajectories of(Dataset data, List<String> columns, Prepared.Summary kept, Monitor monitor) {
        Set<Integer> leftOut = Set.copyOf(kept.cellsLeftOut());
        int[] cells = IntStream.range(0, kept.cellsRead())
                .filter(cell -> !leftOut.contains(cell))
                .toArray();
        Trajectories trajectories = Trajectories.NONE;
        BitSet timed = new BitSet();
        for (String column : columns) {
            List<String> labels = CellAnnotations.column(data, column, Flags.PSEUDOTIME.toString());
            double[] times = Arrays.stream(cells)
                    .mapToDouble(cell -> parse(labels.get(cell), column, cell, data))
                    .toArray();
            long infinite = Arrays.stream(times).filter(Double::isInfinite).count();
            if (infinite > 0) {
                monitor.warn(column + " is infinite in " + Words.count(infinite, "cell")
                        + ". They count as off that trajectory.");
                Arrays.setAll(times, cell -> Double.isInfinite(times[cell]) ? Double.NaN : times[cell]);
            }
            describe(column, times, monitor);
            IntStream.range(0, times.length)
                    .filter(cell -> !Double.isNaN(times[cell]))
                    .forEach(timed::set);
            trajectories = trajectories.with(column, times);
        }
        if (timed.isEmpty()) {
            throw new InputException("No cell has a finite pseudotime in " + Words.some(columns) + ".");
        }
        if (timed.cardinality() < cells.length) {
            monitor.warn("There is no pseudotime for " + Words.count(cells.length - timed.cardinality(), "cell")
                    + ", so nothing that follows time uses them.");
        }
        return trajectories;
    }

    private static double parse(String label, String column, int cell, Dataset data) {
        String text = label.strip().toLowerCase(Locale.ROOT);
        if (CellAnnotations.NO_NUMBER.contains(text)) {
            return Double.NaN;
        } else if (INFINITE.matcher(text).matches()) {
            return Double.POSITIVE_INFINITY;
        } else if (CellAnnotations.isNumber(text)) {
            // Adding zero makes -0 tie with 0.
            return CellAnnotations.parse(text) + 0.0;
        }
        throw new InputException(
                "The pseudotime " + column + " of cell "
                        + (data.cellNames().isEmpty()
                                ? Words.number(cell + 1)
                                : data.cellNames().get(cell)) + " is \"" + label
                        + "\", which is not a number. Each column must hold one trajectory's times, and NA for the cells off it.");
    }

    private static void describe(String column, double[] times, Monitor monitor) {
        double[] known = Arrays.stream(times).filter(Double::isFinite).sorted().toArray();
        long tied = IntStream.range(0, known.length)
                .filter(i -> (i > 0 && known[i] == known[i - 1]) || (i + 1 < known.length && known[i] == known[i + 1]))
                .count();
        monitor.note("The trajectory " + column + " has " + Words.count(known.length, "cell") + "."
                + (tied == 0
                        ? ""
                        : " Of these, " + Words.number(tied) + " share their time with another, and keep the matrix's"
                                + " order."));
    }
}
