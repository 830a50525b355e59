package org.zerodel.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.zerodel.Options;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.output.AtomicFiles;
import org.zerodel.simulate.GraphKind;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.Scenario;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationFolder;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.UmiRecipe;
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
        description =
                "Simulate UMI counts or expression with dropout from a known network, or add dropout to a matrix.")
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

    @Option(names = "--genes", paramLabel = "N", description = "How many genes. Default: 30, or 1000 with umi.")
    private @Nullable Integer genes;

    @Option(names = "--cells", paramLabel = "N", description = "How many cells. Default: 10000, or 5000 with umi.")
    private @Nullable Integer cells;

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
            description = "${COMPLETION-CANDIDATES}. counts are Poisson, in cells of varying depth; umi is like 10x"
                    + " data. Default: gaussian, or umi with --scenario.")
    private @Nullable Values values;

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            converter = UmiOptions.Scenarios.class,
            completionCandidates = UmiOptions.Scenarios.class,
            description =
                    "${COMPLETION-CANDIDATES}. A set of umi's ingredients, which their own flags override. Default: plain.")
    private @Nullable Scenario scenario;

    @Mixin
    private UmiOptions ingredients;

    @Option(
            names = "--dropout",
            paramLabel = "HOW",
            converter = Mechanisms.class,
            completionCandidates = Mechanisms.class,
            description = "${COMPLETION-CANDIDATES}. Default: truncation, or none with umi.")
    private @Nullable Mechanism dropout;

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
            Mechanism mechanism = folder.spec().dropout();
            if (rate != null && !mechanism.usesRate()) {
                monitor.warn("--dropout " + Words.of(mechanism) + " has no rate, so --rate is ignored.");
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
        if (values() == Values.UMI) {
            monitor.note("Wrote " + folder.regulators() + ": "
                    + Words.count(data.regulators().size(), "regulator") + ". What is true of each cell is in "
                    + folder.cells() + ".");
        }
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

    private Values values() {
        return requireNonNullElse(values, scenario == null ? DEFAULT.values() : Values.UMI);
    }

    private SimulationSpec spec() {
        boolean umi = values() == Values.UMI;
        int geneCount = requireNonNullElse(genes, umi ? UmiRecipe.USUAL_GENES : DEFAULT.genes());
        SimulationSpec spec = DEFAULT.withGenes(geneCount)
                .withCells(requireNonNullElse(cells, umi ? UmiRecipe.USUAL_CELLS : DEFAULT.cells()))
                .withDegree(degree != null ? degree : Math.min(DEFAULT.degree(), geneCount - 1))
                .withGraph(graph)
                .withValues(values())
                .withDrivenGenes(drivenGenes)
                .withMeanCount(meanCount)
                .withDepthSpread(depthSpread);
        spec = dropout == null ? spec : spec.withDropout(dropout);
        spec = umi ? spec.withRecipe(ingredients.applyTo(requireNonNullElse(scenario, Scenario.PLAIN))) : spec;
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

    private void refuseIdleFlags() {
        IdleFlags idle = new IdleFlags(command);
        idle.refuseUnless(
                from == null, "without --from", "--genes", "--cells", "--degree", "--graph", "--values", "--scenario");
        idle.refuseUnless(from != null, "with --from", "--genes-in", "--layer");
        idle.refuseUnless(values() == Values.COUNTS, "with --values counts", "--mean-count", "--depth-spread");
        idle.refuseUnless(values() == Values.UMI, "with --values umi", "--scenario");
        idle.refuseUnless(values() == Values.UMI, "with --values umi", UmiOptions.FLAGS);
        idle.refuseUnless(
                values() != Values.UMI, "without --values umi, which has its own network", "--degree", "--graph");
        idle.refuseUnless(dropout == Mechanism.OTHER_GENE, "with --dropout other-gene", "--driven-genes");
    }
}
