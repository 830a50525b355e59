package org.zerodel.io.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/**
 * Finds the counts in a matrix. Normalisation multiplies a cell's counts by one number, its unit, and may then take
 * log(1 + x). That is undone only if every value of every cell is a whole multiple of a unit, to within rounding.
 */
public final class CountRecovery {
    /** From here on a float cannot hold every whole number, and is itself always one. */
    static final float LARGEST_COUNT = 0x1p24f;

    /** Values that are no counts fail within a few cells, so these many are tried before the whole matrix is. */
    private static final int TRIAL_CELLS = 64;

    /** Values that are no counts fit this well with a chance of exp(-50). */
    private static final double LEAST_EVIDENCE = 50;

    /** Rounding blurs the largest counts first, where one more or less hardly matters. This share may be blurred. */
    private static final double VAGUE_SHARE = 1e-4;

    /** A cell whose counts are all even looks like one with half of each. This share of cells may be expected so. */
    private static final double HALVED_SHARE = 1e-3;

    /** Scaled counts have units that differ among cells by more than this factor; values rounded to a step have not. */
    private static final double LEAST_SPREAD_OF_UNITS = 1.01;

    private static final double MILLION = 1e6;

    /** Rounding TPM or CPM to whole numbers moves a cell's total by less than this share. */
    private static final double NEAR_MILLION = 0.01;

    private final ExpressionMatrix matrix;
    private final Rounding rounding;
    private final Workers workers;

    /** @param scaled whether cells have units of their own */
    private record Way(Scale scale, boolean scaled) {}

    /** @param halved the expected number of cells whose counts came out as a fraction of the true ones */
    private record Recovered(Multiples multiples, double halved) {}

    private CountRecovery(ExpressionMatrix matrix, Rounding rounding, Workers workers) {
        this.matrix = matrix;
        this.rounding = rounding;
        this.workers = workers;
    }

    /** The same data with counts as its values, and with their origin; empty, and silent, if it holds none. */
    public static Optional<Dataset> countsOf(Dataset data, Workers workers, Monitor monitor) {
        ExpressionMatrix matrix = data.matrix();
        if (data.countOrigin() != null) {
            return Optional.of(data);
        }
        if (holdsCounts(matrix, workers)) {
            return Optional.of(data.withCounts(matrix, CountOrigin.AS_STORED));
        }
        CountRecovery trial = trial(matrix, workers);
        CountRecovery whole = new CountRecovery(matrix, trial.rounding, workers);
        for (Way way : trial.plausibleWays()) {
            Optional<Recovered> found = whole.recover(way).filter(CountRecovery::isExact);
            if (found.isPresent()) {
                explain(way, found.get(), monitor);
                return Optional.of(data.withCounts(
                        found.get().multiples().counts(),
                        CountOrigin.recovered(way.scale().label())));
            }
        }
        return fractional(data, workers, monitor);
    }

    private static Optional<Dataset> fractional(Dataset data, Workers workers, Monitor monitor) {
        if (!FractionalCounts.areIn(data.matrix()) || isRoundedPerMillion(someCells(data.matrix()))) {
            return Optional.empty();
        }
        Optional<Dataset> counts = FractionalCounts.rounded(data, workers);
        if (counts.isPresent()) {
            monitor.note(
                    "The values are fractional counts, as ambient-RNA correction and multi-mapping reads leave them."
                            + " Each was rounded up or down, by a chance that keeps its mean.");
        }
        return counts;
    }

    /** Whether a few cells of these normalised values give counts back. It takes no pass over the matrix. */
    public static boolean seemsPossible(ExpressionMatrix matrix, Workers workers) {
        CountRecovery trial = trial(matrix, workers);
        return trial.plausibleWays().stream()
                .anyMatch(
                        way -> trial.recover(way).filter(CountRecovery::isExact).isPresent());
    }

    private static boolean holdsCounts(ExpressionMatrix matrix, Workers workers) {
        List<Values> genes = workers.map(
                matrix.geneCount(), gene -> Values.of(matrix.column(gene).nonZeroValues()));
        return genes.contains(Values.COUNTS)
                && genes.stream().allMatch(values -> values == Values.COUNTS || values == Values.BINARY)
                && !isRoundedPerMillion(someCells(matrix));
    }

    /** Counts that were sampled down to a million have exactly that total. */
    private static boolean isRoundedPerMillion(ExpressionMatrix matrix) {
        DoubleSummaryStatistics totals =
                Arrays.stream(matrix.cellTotals()).filter(total -> total > 0).summaryStatistics();
        return totals.getMin() < totals.getMax()
                && totals.getMin() > (1 - NEAR_MILLION) * MILLION
                && totals.getMax() < (1 + NEAR_MILLION) * MILLION;
    }

    private static ExpressionMatrix someCells(ExpressionMatrix matrix) {
        int step = Math.max(1, matrix.cellCount() / TRIAL_CELLS);
        CellSet cells = CellSet.where(matrix.cellCount(), cell -> cell % step == 0);
        List<GeneColumn> columns = IntStream.range(0, matrix.geneCount())
                .mapToObj(gene -> GeneColumn.of(matrix.column(gene).valuesIn(cells)))
                .toList();
        return new ExpressionMatrix(matrix.genes(), columns, cells.size());
    }

    private static CountRecovery trial(ExpressionMatrix matrix, Workers workers) {
        ExpressionMatrix some = someCells(matrix);
        double[] positive = IntStream.range(0, some.geneCount())
                .mapToObj(gene -> some.column(gene).nonZeroValues())
                .flatMapToDouble(values -> IntStream.range(0, values.length).mapToDouble(i -> values[i]))
                .filter(value -> value > 0)
                .toArray();
        return new CountRecovery(some, Rounding.of(positive), workers);
    }

    /** A unit of one comes first: with it even a cell with a single non-zero value is beyond doubt. */
    private List<Way> plausibleWays() {
        return Stream.of(false, true)
                .flatMap(scaled -> Arrays.stream(Scale.values()).map(scale -> new Way(scale, scaled)))
                .filter(way -> way.scaled() || way.scale() != Scale.LINEAR)
                // Lenient, since a few cells can hold more than their share of the largest counts.
                .filter(way -> recover(way)
                        .filter(found -> found.multiples().vague() <= Math.sqrt(VAGUE_SHARE) * matrix.nonZeroCount())
                        .isPresent())
                .toList();
    }

    private Optional<Recovered> recover(Way way) {
        if (!way.scaled()) {
            return Multiples.of(
                            matrix, Collections.nCopies(matrix.cellCount(), Unit.ONE), way.scale(), rounding, workers)
                    .map(multiples -> new Recovered(multiples, 0));
        }
        SmallestValues smallest = new SmallestValues(matrix);
        return units(smallest, way.scale())
                .flatMap(units -> Multiples.of(matrix, units, way.scale(), rounding, workers))
                .map(multiples -> new Recovered(multiples, halved(smallest, multiples)));
    }

    private Optional<List<Unit>> units(SmallestValues smallest, Scale scale) {
        List<Unit> units = new ArrayList<>();
        List<Unit> measured = new ArrayList<>();
        for (int cell = 0; cell < smallest.cellCount(); cell++) {
            float[] values = smallest.of(cell);
            if (values.length == 0) {
                units.add(Unit.ONE);
                continue;
            }
            Optional<Unit> unit = values[0] < 0 ? Optional.empty() : Unit.of(values, scale, rounding);
            if (unit.isEmpty()) {
                return Optional.empty();
            }
            units.add(unit.get());
            measured.add(unit.get());
        }
        boolean convincing = measured.stream().mapToDouble(Unit::evidence).sum() >= LEAST_EVIDENCE
                && (scale != Scale.LINEAR || vary(measured));
        return convincing ? Optional.of(units) : Optional.empty();
    }

    private static boolean vary(List<Unit> units) {
        double[] sorted = units.stream().mapToDouble(Unit::middle).sorted().toArray();
        return sorted[sorted.length * 3 / 4] > LEAST_SPREAD_OF_UNITS * sorted[sorted.length / 4];
    }

    private double halved(SmallestValues smallest, Multiples multiples) {
        double even = (double) multiples.even() / matrix.nonZeroCount();
        return IntStream.range(0, smallest.cellCount())
                .map(smallest::detected)
                .filter(genes -> genes > 0)
                .mapToDouble(genes -> Math.pow(even, genes))
                .sum();
    }

    private static boolean isExact(Recovered found) {
        ExpressionMatrix counts = found.multiples().counts();
        return found.multiples().aboveOne() > 0
                && found.multiples().vague() <= VAGUE_SHARE * counts.nonZeroCount()
                && found.halved() <= HALVED_SHARE * counts.cellCount();
    }

    private static void explain(Way way, Recovered found, Monitor monitor) {
        String values = way.scale() == Scale.LINEAR
                ? "counts scaled in each cell"
                : way.scale().label() + " of counts" + (way.scaled() ? " scaled in each cell" : "");
        long vague = found.multiples().vague();
        long halved = Math.round(found.halved());
        monitor.note("The values are " + values + ", and the counts were recovered from them."
                + (vague == 0 ? "" : " Rounding leaves " + Words.number(vague) + " of the largest slightly uncertain.")
                + (halved == 0
                        ? ""
                        : " In about " + Words.count(halved, "cell")
                                + " with very few genes, they may be half the true ones."));
    }
}
