package org.zerodel.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import org.zerodel.Journal;
import org.zerodel.Options;
import org.zerodel.Result;
import org.zerodel.ZeroDel;
import org.zerodel.io.MatrixFile;
import org.zerodel.io.TimedCells;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.output.AtomicFiles;
import org.zerodel.output.ResultFolder;
import org.zerodel.output.Source;
import org.zerodel.support.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "infer", description = "Infer a gene regulatory network from an expression matrix.")
final class InferCommand implements Callable<Integer> {
    @Parameters(paramLabel = "INPUT", description = "A 10x folder, or an .h5ad, 10x .h5, .loom, CSV or TSV file.")
    private Path input;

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
        MatrixFile file = reading.read(input, options, journal);
        TimedCells cells = annotate(file, journal);
        return new Ready(ZeroDel.prepare(cells.data(), options.withPseudotime(cells.columns()), journal), source(file));
    }

    private TimedCells annotate(MatrixFile file, Journal journal) {
        Dataset data = preparing.annotate(file.dataset(), journal);
        return searching
                .value(Flags.PSEUDOTIME)
                .map(source -> TimedCells.of(source, data, journal))
                .orElse(new TimedCells(data, List.of()));
    }

    private int inferByGroup(String column, Options options, Journal journal, ConsoleMonitor screen) {
        MatrixFile file = reading.read(input, options, journal);
        TimedCells cells = annotate(file, journal);
        try (Interruption interruption = new Interruption(screen::requestStop)) {
            SortedMap<String, Result> results =
                    ZeroDel.inferByGroup(cells.data(), column, options.withPseudotime(cells.columns()), journal);
            screen.stage("Writing", -1);
            ResultFolder.writeGroups(output, results, source(file), journal.warnings());
            screen.close();
            screen.note(Summaries.of(results, output));
            return interruption.exitCode();
        }
    }

    private Source source(MatrixFile file) {
        Map<String, String> flags = new HashMap<>(preparing.inputs());
        flags.putAll(searching.inputs());
        return new Source(
                input.toString(),
                file.format(),
                file.sha256(),
                Words.of(file.genesIn()),
                file.layer().orElse(null),
                flags);
    }
}
