package org.zerodel.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zerodel.Journal;
import org.zerodel.Options;
import org.zerodel.Result;
import org.zerodel.ZeroDel;
import org.zerodel.io.MatrixSource;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.output.AtomicFiles;
import org.zerodel.output.ResultFolder;
import org.zerodel.prepare.Contrast;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Test each edge for a different strength in two groups of cells.")
final class CompareCommand implements Runnable {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "As for infer. Two inputs can be compared with --by file.")
    private List<Path> inputs;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for differences.tsv and the shared network. Earlier results in it are replaced.")
    private Path output;

    @Option(
            names = "--by",
            required = true,
            paramLabel = "COLUMN",
            description = "The annotation that holds the groups.")
    private String column;

    @Option(
            names = "--groups",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "The two values to compare. Default: the only two, in alphabetical order.")
    private List<String> groups = List.of();

    @Option(
            names = "--samples",
            paramLabel = "COLUMN",
            description = "The annotation with each cell's donor or replicate, which are then the unit of evidence.")
    private @Nullable String samples;

    @Mixin
    private InputOptions reading;

    @Mixin
    private PrepareOptions preparing;

    @Mixin
    private NetworkOptions searching;

    @Mixin
    private RunOptions running;

    @Mixin
    private ConsoleOptions console;

    /** Those of the search's flags that have a meaning here. */
    static final class NetworkOptions extends SearchOptions {
        NetworkOptions() {
            super(List.of(
                    Flags.MODEL,
                    Flags.HIDDEN,
                    Flags.REGULATORS,
                    Flags.KNOWLEDGE,
                    Flags.PRIOR,
                    Flags.PRIOR_ONLY,
                    Flags.ALPHA,
                    Flags.MAX_DEPTH,
                    Flags.RANKED));
        }
    }

    @Override
    public void run() {
        AtomicFiles.checkFolder(output);
        try (ConsoleMonitor screen = console.open()) {
            Journal journal = new Journal(screen);
            Options options = searching.applyTo(preparing.applyTo(running.applyTo(Options.DEFAULT), journal), journal);
            try (MatrixSource file = reading.open(inputs, options, journal)) {
                Dataset data = preparing.annotate(file.readAll(journal), journal);
                Result result = ZeroDel.compare(
                        data,
                        new Contrast(column, groups, samples),
                        file.fileColumn().map(options::withCovariate).orElse(options),
                        journal);
                screen.stage("Writing", -1);
                ResultFolder.write(output, result, InferCommand.source(file, preparing, searching));
                screen.close();
                screen.note(Summaries.of(result, output));
            }
        }
    }
}
