package org.zerodel.stream;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.io.counts.CountRecovery;
import org.zerodel.io.counts.FractionalCounts;
import org.zerodel.io.counts.Values;
import org.zerodel.kernel.Floats;
import org.zerodel.latent.counts.Calibration;
import org.zerodel.latent.counts.CellSums;
import org.zerodel.latent.counts.ScoreAxes;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Job;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * How any block of one data set becomes sums.
 *
 * @param genes those analysed
 * @param covariates how many columns they have
 * @param fractional whether the sample held fractional counts, which a block then need not show by itself
 */
record BlockReading(
        List<String> genes,
        boolean showsDepth,
        boolean fractional,
        int covariates,
        Calibration calibration,
        ScoreAxes axes)
        implements Job<BlockReading.Task, BlockReading.Summed>, Serializable {
    /** A block with its values in all genes, and their origin if the reader has found them to be counts. */
    record Task(Block block, ExpressionMatrix values, Optional<CountOrigin> origin) {}

    record Summed(BlockPlaces places, CellSums sums) {}

    @Override
    public Summed run(Task task, int threads, Monitor monitor) {
        CellSums sums = noSums();
        return new Summed(addTo(sums, task, new Workers(threads)), sums);
    }

    CellSums noSums() {
        return new CellSums(calibration, covariates);
    }

    BlockPlaces addTo(CellSums sums, Task task, Workers workers) {
        Dataset data = counts(task, workers);
        CountOrigin origin = Objects.requireNonNull(data.countOrigin());
        double[] totals = data.matrix().cellTotals();
        Arrays.setAll(totals, cell -> totals[cell] + origin.otherTotal(cell));
        int[] kept = IntStream.range(0, totals.length)
                .filter(cell -> totals[cell] > 0 || !showsDepth)
                .toArray();
        if (kept.length == 0) {
            return new BlockPlaces(kept, new float[axes.weights().length][0]);
        }
        Counts counts = new Counts(chosen(data.matrix(), task.block()), totals, showsDepth, Covariates.NONE);
        float[][] columns = Arrays.stream(task.block().covariates())
                .map(column -> Floats.pick(column, kept, new float[kept.length]))
                .toArray(float[][]::new);
        return new BlockPlaces(
                kept,
                sums.add(
                        kept.length == totals.length ? counts : counts.selectCells(kept),
                        columns,
                        calibration,
                        axes,
                        workers));
    }

    private Dataset counts(Task task, Workers workers) {
        ExpressionMatrix values = task.values();
        Dataset stored = new Dataset(
                values, List.of(), List.of(), CellTable.EMPTY, task.origin().orElse(null));
        return CountRecovery.countsOf(stored, workers, Monitor.SILENT)
                .or(() -> fractional ? FractionalCounts.rounded(stored, workers) : Optional.empty())
                // Nearly empty cells may have no count above 1.
                .or(() -> Optional.of(stored.withCounts(values, CountOrigin.AS_STORED))
                        .filter(unused -> IntStream.range(0, values.geneCount())
                                .allMatch(gene -> Values.of(values.column(gene).nonZeroValues()) == Values.BINARY)))
                .orElseThrow(() -> new InputException(task.block().describe()
                        + " hold values that are not counts and do not give them back exactly, though"
                        + " a sample of all cells did. Give the raw counts, or " + Flags.MODEL + " dropout."));
    }

    private ExpressionMatrix chosen(ExpressionMatrix all, Block block) {
        return all.selectGenes(genes.stream()
                .mapToInt(gene -> all.indexOf(gene)
                        .orElseThrow(() -> new InputException(
                                block.describe() + " lack " + gene + ". Did the input change while it was read?")))
                .toArray());
    }
}
