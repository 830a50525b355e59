package org.zerodel.stream;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.zerodel.latent.counts.CellSums;
import org.zerodel.latent.counts.ReadingCovariance;
import org.zerodel.latent.counts.Readings;
import org.zerodel.latent.counts.ScoreAxes;
import org.zerodel.matrix.CellSource;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.Dataset;
import org.zerodel.network.Programme;
import org.zerodel.prepare.CellSample;
import org.zerodel.prepare.Census;
import org.zerodel.prepare.HeapCheck;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Lazy;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/** All cells of a large data set, as the count model needs them. Immutable. */
public final class SummedCells {
    /** A cell's name, annotations, place on the axes and scores. */
    private static final int BYTES_PER_CELL = 500;

    private final ReadingCovariance covariance;
    private final CellScores scores;
    private final Census census;

    /** {@code sample} was prepared from the cells that {@code cells} drew, and a block has no more than those. */
    public SummedCells(
            CellSource source,
            CellSample cells,
            Prepared sample,
            Streaming streaming,
            Workers workers,
            Monitor monitor) {
        Counts counts = sample.counts().orElseThrow();
        Readings readings = new Readings(counts, workers, monitor);
        ScoreAxes axes = ScoreAxes.of(readings, workers);
        int count = Math.ceilDiv(cells.cells().length, cells.sample().length);
        int[] starts = IntStream.rangeClosed(0, count)
                .map(block -> CellSample.start(block, count, cells.cells().length))
                .toArray();
        List<Block> blocks = Lazy.list(count, block -> {
            int[] places = IntStream.range(starts[block], starts[block + 1]).toArray();
            return new Block(cells.positions(places), cells.covariateColumns(places));
        });
        BlockReading reading = new BlockReading(
                counts.matrix().genes(),
                counts.showsDepth(),
                Objects.requireNonNull(sample.summary().counts()).isRounded(),
                blocks.getFirst().covariates().length,
                readings.calibration(),
                axes);
        BlockSummer summer = new BlockSummer(source, reading, blocks, streaming.sumsFile(), monitor);
        summer.run(streaming.runner(workers.threads()), workers);
        Set<Integer> empty = Set.copyOf(sample.summary().cellsLeftOut());
        int[] sampled = IntStream.range(0, cells.sample().length)
                .filter(at -> !empty.contains(at))
                .map(at -> cells.sample()[at])
                .toArray();
        scores = new CellScores(cells, summer.blocks, starts, sampled);
        int[] kept = cells.positions(IntStream.range(0, count)
                .flatMap(block -> IntStream.of(scores.kept(block)))
                .toArray());
        if (kept.length < cells.cells().length) {
            monitor.warn("Of all cells, " + Words.number(cells.cells().length - kept.length)
                    + " were left out, since every gene is zero in them.");
        }
        census = census(source.cells(), kept, sample.summary(), summer.sums.cellsExpressing());
        covariance = summer.sums.covariance(readings, workers);
    }

    /** The heap that summing takes besides the prepared sample. {@code read} is the sample with all its genes. */
    public static long bytesFor(Dataset read, Prepared sample, int cells) {
        // A block as read, with a copy while it is regrouped; and its readings and the sample's.
        return 2 * HeapCheck.bytesOf(read.matrix())
                + 2 * HeapCheck.bytesOf(sample.matrix())
                + CellSums.bytesFor(sample.matrix().geneCount())
                + bytesKept(cells);
    }

    /** The heap that is in use until the run ends. */
    public static long bytesKept(int cells) {
        return (long) BYTES_PER_CELL * cells;
    }

    public ReadingCovariance covariance() {
        return covariance;
    }

    public Census census() {
        return census;
    }

    /** Programmes whose scores are those of the sample, with scores for all cells. */
    public List<Programme> withAllScores(List<Programme> programmes, Monitor monitor) {
        return scores.extend(programmes, monitor);
    }

    private static Census census(Dataset all, int[] kept, Prepared.Summary ofSample, List<Integer> expressing) {
        BitSet leftOut = new BitSet();
        leftOut.set(0, all.matrix().cellCount());
        IntStream.of(kept).forEach(leftOut::clear);
        List<String> names = all.cellNames().isEmpty()
                ? IntStream.of(kept).mapToObj(cell -> String.valueOf(cell + 1)).toList()
                : Dataset.pick(all.cellNames(), kept);
        return new Census(
                ofSample.withCells(
                        all.matrix().cellCount(), leftOut.stream().boxed().toList()),
                names,
                expressing);
    }
}
