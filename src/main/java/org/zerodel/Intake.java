package org.zerodel;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.zerodel.io.counts.CountRecovery;
import org.zerodel.matrix.CellSource;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.prepare.CellSample;
import org.zerodel.prepare.Census;
import org.zerodel.prepare.HeapCheck;
import org.zerodel.prepare.Prepared;
import org.zerodel.search.Advice;
import org.zerodel.stream.Streaming;
import org.zerodel.stream.SummedCells;
import org.zerodel.support.HeldMessages;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/**
 * The cells as a run holds them: all in memory, or a sample in memory and all as sums.
 *
 * @param heldOut the names of the cells that the options left out
 */
record Intake(Prepared prepared, Optional<SummedCells> summed, List<String> heldOut) {
    private record Sample(Prepared prepared, long bytesToSum) {}

    static Intake of(CellSource source, Options options, Streaming streaming, Workers workers, Monitor monitor) {
        return (maySum(source, options)
                        ? bySums(source, options, streaming, workers, monitor)
                        : Optional.<Intake>empty())
                .orElseGet(() -> whole(source.readAll(monitor), options, workers, monitor));
    }

    /** The cells to split into groups: as they are if groups may be summed, and otherwise read once for all of them. */
    static CellSource forGroups(CellSource source, String column, Options options, Monitor monitor) {
        if (maySum(source, options)
                && source.cells().cellTable().heading(column).isPresent()) {
            return source;
        }
        Dataset data = source.readAll(monitor);
        // From all cells at once, so that a small group gets the same model as the others.
        return CellSource.of(
                options.seeksCounts()
                        ? CountRecovery.countsOf(data, new Workers(options.threads()), monitor)
                                .orElse(data)
                        : data);
    }

    /** Whether the cells are many, and nothing is asked for that needs each of them again. */
    private static boolean maySum(CellSource source, Options options) {
        return source.cellCount() > options.sampleCells()
                && options.seeksCounts()
                && options.bootstrap() == 0
                && options.pseudotime().isEmpty()
                && options.screen().perturbed() == null
                && options.screen().holdOut().share() == 0
                && options.preparation().covariates().stream()
                        .allMatch(
                                name -> source.cells().cellTable().heading(name).isPresent());
    }

    static Intake of(Prepared all) {
        return new Intake(all, Optional.empty(), List.of());
    }

    int cellCount() {
        return summed.map(all -> all.census().cellNames().size())
                .orElse(prepared.matrix().cellCount());
    }

    Census census() {
        return summed.map(SummedCells::census).orElseGet(() -> Census.of(prepared));
    }

    private static Intake whole(Dataset data, Options options, Workers workers, Monitor monitor) {
        return new Intake(
                TimeMethods.timed(new ModelChoice(options).prepare(data, workers, monitor), data, options, monitor),
                Optional.empty(),
                options.screen().holdOut().names(data));
    }

    /** Empty, with nothing said, if the sample calls for the dropout model. */
    private static Optional<Intake> bySums(
            CellSource source, Options options, Streaming streaming, Workers workers, Monitor monitor) {
        HeldMessages held = new HeldMessages(monitor);
        CellSample cells = CellSample.of(
                source.cells(), options.preparation().covariates(), options.sampleCells(), options.seed(), held);
        if (cells.sample().length == cells.cells().length) {
            return Optional.empty();
        }
        held.note("Genes are chosen on a sample of " + Words.number(cells.sample().length) + " of the "
                + Words.count(cells.cells().length, "cell") + " (" + Flags.SAMPLE_CELLS
                + "). Then all cells are summed, a block at a time.");
        return sample(source, cells, options, streaming, workers, held).map(sample -> {
            held.release();
            Prepared prepared = sample.prepared();
            long toSearch = Engine.bytesFor(options, Model.COUNTS, prepared.matrix())
                    + SummedCells.bytesKept(source.cellCount());
            HeapCheck.require(
                    HeapCheck.bytesOf(prepared.matrix()) + Math.max(sample.bytesToSum(), toSearch),
                    Runtime.getRuntime().maxMemory(),
                    prepared.matrix().geneCount(),
                    source.cellCount());
            SummedCells summed = new SummedCells(source, cells, prepared, streaming, workers, monitor);
            return new Intake(prepared, Optional.of(summed), List.of());
        });
    }

    /** A method of its own, so that the genes that were not chosen are garbage by the time the blocks are read. */
    private static Optional<Sample> sample(
            CellSource source,
            CellSample cells,
            Options options,
            Streaming streaming,
            Workers workers,
            HeldMessages held) {
        int[] positions = cells.positions(cells.sample());
        Dataset read = held.releasedOnRefusal(() -> streaming
                .sampleFile()
                .map(file -> source.readKept(positions, file, held))
                .orElseGet(() -> source.read(positions, held)));
        Advice.aboutDroplets(read.matrix(), source.cellCount(), held);
        Options forSample = options.withPreparation(
                options.preparation().forShare((double) positions.length / cells.cells().length));
        Optional<Sample> sample = held.releasedOnRefusal(() -> new ModelChoice(forSample).onCounts(read, workers, held))
                .map(prepared -> new Sample(prepared, SummedCells.bytesFor(read, prepared, source.cellCount())));
        if (sample.isEmpty()) {
            streaming.sampleFile().map(Path::toFile).ifPresent(File::delete);
        }
        return sample;
    }
}
