package org.zerodel.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.zerodel.Journal;
import org.zerodel.Options;
import org.zerodel.Result;
import org.zerodel.ZeroDel;
import org.zerodel.io.MatrixSource;
import org.zerodel.io.TimedCells;
import org.zerodel.matrix.CellSource;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.output.AtomicFiles;
import org.zerodel.output.ResultFolder;
import org.zerodel.output.Source;
import org.zerodel.stream.Streaming;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "infer", description = "Infer a gene regulatory network from an expression matrix.")
final class InferCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description =
                    "A 10x folder, a Zarr store, or an .h5ad, 10x .h5, .loom, CSV or TSV file. Several are one data set,"
                            + " with the file as a covariate.")
    private List<Path> inputs;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for the results. Earlier ones in it are replaced.")
    private Path output;

    @Mixin
    private InputOptions reading;

    @Mixin
    private PrepareOptions preparing;

    @Mixin
    private TestOptions testing;

    @Mixin
    private SearchOptions searching;

    @Mixin
    private RunOptions running;

    @Mixin
    private ConsoleOptions console;

    private record Annotated(CellSource source, Options options) {}

    private record Ready(ZeroDel analysis, Source source) {}

    @Override
    public Integer call() {
        AtomicFiles.checkFolder(output);
        try (ConsoleMonitor screen = console.open()) {
            Journal journal = new Journal(screen);
            Options options = searching.applyTo(
                    preparing.applyTo(running.applyTo(testing.applyTo(Options.DEFAULT)), journal), journal);
            Optional<String> groupBy = searching.value(Flags.GROUP_BY);
            return groupBy.isEmpty()
                    ? inferOne(options, journal, screen)
                    : inferByGroup(groupBy.get(), options, journal, screen);
        }
    }

    private int inferOne(Options options, Journal journal, ConsoleMonitor screen) {
        Ready ready = prepare(options, journal);
        try (Interruption interruption = new Interruption(screen::requestStop)) {
            Result result = ready.analysis().infer();
            screen.stage("Writing", -1);
            ResultFolder.write(output, result, ready.source());
            screen.close();
            screen.note(Summaries.of(result, output));
            return interruption.exitCode();
        }
    }

    /** A method of its own, so that the matrix as read is garbage by the time the search needs the memory. */
    private Ready prepare(Options options, Journal journal) {
        try (MatrixSource file = reading.open(inputs, options, journal)) {
            Annotated cells = annotate(file, options, journal);
            return new Ready(
                    ZeroDel.prepare(cells.source(), cells.options(), Streaming.DEFAULT.keptIn(output), journal),
                    source(file, preparing, searching));
        }
    }

    private Annotated annotate(MatrixSource file, Options options, Journal journal) {
        Dataset data = preparing.annotate(file.cells(), journal);
        TimedCells timed = searching
                .value(Flags.PSEUDOTIME)
                .map(source -> TimedCells.of(source, data, journal))
                .orElse(new TimedCells(data, List.of()));
        Options own = options.withPseudotime(timed.columns());
        return new Annotated(
                file.describedAs(timed.data()),
                file.fileColumn().map(own::withCovariate).orElse(own));
    }

    private int inferByGroup(String column, Options options, Journal journal, ConsoleMonitor screen) {
        try (MatrixSource file = reading.open(inputs, options, journal)) {
            Annotated cells = annotate(file, options, journal);
            try (Interruption interruption = new Interruption(screen::requestStop)) {
                SortedMap<String, Result> results;
                try {
                    results = ZeroDel.inferByGroup(
                            cells.source(), column, cells.options(), Streaming.DEFAULT.keptIn(output), journal);
                } catch (CancellationException stopped) {
                    screen.warn("Stopped before any network was found. The same command goes on from the sums so far.");
                    return interruption.exitCode();
                }
                screen.stage("Writing", -1);
                ResultFolder.writeGroups(output, results, source(file, preparing, searching), journal.warnings());
                screen.close();
                screen.note(Summaries.of(results, output));
                return interruption.exitCode();
            }
        }
    }

    static Source source(MatrixSource file, PrepareOptions preparing, SearchOptions searching) {
        Map<String, String> flags = new HashMap<>(preparing.inputs());
        flags.putAll(searching.inputs());
        return new Source(
                file.name(),
                file.format(),
                file.sha256(Monitor.SILENT),
                Words.of(file.genesIn()),
                file.layer().orElse(null),
                flags);
    }
}
