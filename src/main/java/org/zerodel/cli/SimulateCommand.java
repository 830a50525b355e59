package org.zerodel.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.zerodel.Options;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.output.AtomicFiles;
import org.zerodel.simulate.GraphKind;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationFolder;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.Values;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Simulate expression with dropout from a known network, or add dropout to a matrix.")
final class SimulateCommand implements Runnable {
    private static final SimulationSpec DEFAULT = SimulationSpec.DEFAULT;

    @Spec
    private CommandSpec command;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for observed.csv, oracle.csv and truth.tsv. Earlier ones in it are replaced.")
    private Path output;

    @Option(names = "--genes", paramLabel = "N", description = "How many genes. Default: ${DEFAULT-VALUE}.")
    private int genes = DEFAULT.genes();

    @Option(names = "--cells", paramLabel = "N", description = "How many cells. Default: ${DEFAULT-VALUE}.")
    private int cells = DEFAULT.cells();

    @Option(
            names = "--degree",
            paramLabel = "D",
            description = "The mean number of edges at a gene. Default: 3, or less if there are too few genes.")
    private @Nullable Double degree;

    @Option(
            names = "--graph",
            paramLabel = "KIND",
            converter = Graphs.class,
            completionCandidates = Graphs.class,
            description = "${COMPLETION-CANDIDATES}. Default: erdos-renyi.")
    private GraphKind graph = DEFAULT.graph();

    @Option(
            names = "--values",
            paramLabel = "KIND",
            converter = ValueKinds.class,
            completionCandidates = ValueKinds.class,
            description = "${COMPLETION-CANDIDATES}. counts are Poisson, in cells of varying depth. Default: gaussian.")
    private Values values = DEFAULT.values();

    @Option(
            names = "--dropout",
            paramLabel = "HOW",
            converter = Mechanisms.class,
            completionCandidates = Mechanisms.class,
            description = "${COMPLETION-CANDIDATES}. Default: truncation.")
    private Mechanism dropout = DEFAULT.dropout();

    @Option(
            names = "--rate",
            paramLabel = "R|LOW-HIGH",
            description = "Each gene's share of dropouts, or a range to draw it from, such as 0.3-0.7. Default: 0.5.")
    private @Nullable String rate;

    @Option(
            names = "--driven-genes",
            paramLabel = "N",
            description = "With other-gene, how many genes' dropout another gene drives. Default: all.")
    private int drivenGenes = DEFAULT.drivenGenes();

    @Option(names = "--mean-count", paramLabel = "M", description = "With counts, the median gene's mean. Default: 2.")
    private double meanCount = DEFAULT.meanCount();

    @Option(names = "--depth-spread", paramLabel = "S", description = "With counts, the log-sd of depth. Default: 0.5.")
    private double depthSpread = DEFAULT.depthSpread();

    @Option(
            names = "--from",
            paramLabel = "INPUT",
            description = "Add the dropout to this matrix instead of simulating one.")
    private @Nullable Path from;

    @Option(
            names = "--format",
            paramLabel = "EXT",
            description = "The matrices' format: csv, tsv, csv.gz or tsv.gz. Default: csv.")
    private String format = "csv";

    @Option(names = "--no-oracle", description = "Do not write the data before dropout, which are large.")
    private boolean noOracle;

    @Mixin
    private InputOptions reading;

    @Mixin
    private RunOptions running;

    @Mixin
    private ConsoleOptions console;

    static final class Graphs extends Choices<GraphKind> {
        Graphs() {
            super(GraphKind.class);
        }
    }

    static final class ValueKinds extends Choices<Values> {
        ValueKinds() {
            super(Values.class);
        }
    }

    static final class Mechanisms extends Choices<Mechanism> {
        Mechanisms() {
            super(Mechanism.class);
        }
    }

    @Override
    public void run() {
        refuseIdleFlags();
        if (!format.matches("[ct]sv(\\.gz)?")) {
            throw new InputException("--format is " + format + ". Choose csv, tsv, csv.gz or tsv.gz.");
        }
        AtomicFiles.checkFolder(output);
        Options options = running.applyTo(Options.DEFAULT);
        SimulationFolder folder = new SimulationFolder(output, format, spec().withSeed(options.seed()));
        Workers workers = new Workers(options.threads());
        try (ConsoleMonitor monitor = console.open()) {
            if (rate != null && !dropout.usesRate()) {
                monitor.warn("--dropout " + Words.of(dropout) + " has no rate, so --rate is ignored.");
            }
            ExpressionMatrix observed =
                    from == null ? simulate(folder, workers, monitor) : addDropout(from, folder, workers, monitor);
            monitor.close();
            monitor.note(String.format(
                    Locale.ROOT,
                    "Wrote %s: %s by %s, %.0f%% zeros.",
                    folder.observed(),
                    Words.count(observed.cellCount(), "cell"),
                    Words.count(observed.geneCount(), "gene"),
                    100 * observed.zeroShare()));
        }
    }

    private ExpressionMatrix simulate(SimulationFolder folder, Workers workers, Monitor monitor) {
        monitor.stage("Simulating", -1);
        SimulatedData data = Simulator.run(folder.spec(), workers);
        monitor.stage("Writing", -1);
        folder.write(data, !noOracle);
        monitor.note("Wrote " + folder.truth() + ": " + Words.count(data.arcs().size(), "edge") + ".");
        return data.observed();
    }

    private ExpressionMatrix addDropout(Path input, SimulationFolder folder, Workers workers, Monitor monitor) {
        Dataset data = reading.read(input, monitor).dataset();
        try {
            if (Files.exists(folder.observed()) && Files.isSameFile(input, folder.observed())) {
                throw new InputException("That would overwrite the input, " + input + ". Choose another folder.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ExpressionMatrix observed = Simulator.addDropout(data.matrix(), folder.spec(), workers);
        folder.write(new Dataset(observed, data.geneIds(), data.cellNames(), data.cellTable()), input);
        return observed;
    }

    private SimulationSpec spec() {
        SimulationSpec spec = DEFAULT.withGenes(genes)
                .withCells(cells)
                .withDegree(degree != null ? degree : Math.min(DEFAULT.degree(), genes - 1))
                .withGraph(graph)
                .withValues(values)
                .withDropout(dropout)
                .withDrivenGenes(drivenGenes)
                .withMeanCount(meanCount)
                .withDepthSpread(depthSpread);
        if (rate == null) {
            return spec;
        }
        String[] ends = rate.strip().split("\\s*(\\.\\.|[:,]|(?<=\\d)-)\\s*", 2);
        try {
            return spec.withRate(Double.parseDouble(ends[0]), Double.parseDouble(ends[ends.length - 1]));
        } catch (NumberFormatException e) {
            throw new InputException(
                    "--rate is " + rate + ". Write a share such as 0.5, or a range such as 0.3-0.7.", e);
        }
    }

    /** A flag that changes nothing would let the user believe in data that were not made. */
    private void refuseIdleFlags() {
        refuseUnless(from == null, "without --from", "--genes", "--cells", "--degree", "--graph", "--values");
        refuseUnless(from != null, "with --from", "--genes-in", "--layer");
        refuseUnless(values == Values.COUNTS, "with --values counts", "--mean-count", "--depth-spread");
        refuseUnless(dropout == Mechanism.OTHER_GENE, "with --dropout other-gene", "--driven-genes");
    }

    private void refuseUnless(boolean applies, String when, String... flags) {
        for (String flag : List.of(flags)) {
            if (!applies && command.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new InputException(flag + " applies only " + when + ".");
            }
        }
    }
}
