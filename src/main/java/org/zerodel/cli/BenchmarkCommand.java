package org.zerodel.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.zerodel.Method;
import org.zerodel.Options;
import org.zerodel.evaluate.Accuracy;
import org.zerodel.evaluate.Trial;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.simulate.GraphKind;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;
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
        name = "benchmark",
        description = "Simulate, search the data without dropout, with deletion and without it, and print accuracy,"
                + " time and memory as a table.")
final class BenchmarkCommand implements Runnable {
    private static final String HEADER = "seed\tdropout\tmethod\tarm\tf1\tprecision\trecall\tshd\tarrowhead_precision"
            + "\tarrowhead_recall\tedges\tscreen_seconds\tsearch_seconds\tpeak_heap_mb\tpartial";

    enum Arm {
        ORACLE,
        DELETION,
        NONE
    }

    @Spec
    private CommandSpec command;

    @Option(names = "--genes", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int genes = 500;

    @Option(names = "--cells", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int cells = 20_000;

    @Option(names = "--degree", paramLabel = "D", description = "The mean number of edges at a gene. Default: 5.")
    private double degree = 5;

    @Option(
            names = "--graph",
            paramLabel = "KIND",
            converter = SimulateCommand.Graphs.class,
            description = "As for simulate.")
    private GraphKind graph = GraphKind.ERDOS_RENYI;

    @Option(
            names = "--values",
            paramLabel = "KIND",
            converter = SimulateCommand.ValueKinds.class,
            description = "As for simulate.")
    private Values values = Values.GAUSSIAN;

    @Option(
            names = "--dropout",
            paramLabel = "HOW",
            split = ",",
            converter = SimulateCommand.Mechanisms.class,
            defaultValue = "logistic",
            description = "One or more of simulate's mechanisms. Default: logistic.")
    private List<Mechanism> mechanisms;

    @Option(names = "--rate", paramLabel = "R", description = "Each gene's share of dropouts. Default: 0.7.")
    private double rate = 0.7;

    @Option(names = "--runs", paramLabel = "N", description = "How many seeds, counting up from --seed. Default: 1.")
    private int runs = 1;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            split = ",",
            converter = Choices.Methods.class,
            defaultValue = "local",
            description = "One or more of infer's methods. Default: local.")
    private List<Method> methods;

    @Option(
            names = "--arms",
            paramLabel = "ARM",
            split = ",",
            converter = Arms.class,
            defaultValue = "oracle,deletion,none",
            description = "Any of oracle (the data before dropout), deletion and none (no deletion). Default: all.")
    private List<Arm> arms;

    @Option(
            names = "--untestable",
            paramLabel = "keep|remove",
            converter = Choices.Untestables.class,
            description = "As for infer.")
    private Untestable untestable = Untestable.KEEP;

    @Option(names = "--bound", negatable = true, description = "As for infer.")
    private @Nullable Boolean bounded;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = SearchOptions.TimeSpan.class,
            description = "Cap each search, as in 90s or 15m. A capped one is marked partial.")
    private @Nullable Duration timeLimit;

    @Option(names = "--max-depth", paramLabel = "N", description = "As for infer.")
    private @Nullable Integer maxDepth;

    @Mixin
    private TestOptions testing;

    @Mixin
    private RunOptions running;

    @Mixin
    private ConsoleOptions console;

    static final class Arms extends Choices<Arm> {
        Arms() {
            super(Arm.class);
        }
    }

    @Override
    public void run() {
        if (runs < 1) {
            throw new InputException("--runs must be at least 1, but is " + runs + ".");
        }
        Options options = running.applyTo(testing.applyTo(Options.DEFAULT)).withUntestable(untestable);
        options = bounded == null ? options : options.withBound(bounded);
        options = maxDepth == null ? options : options.withMaxDepth(maxDepth);
        options = timeLimit == null ? options : options.withTimeLimit(timeLimit);
        SimulationSpec spec = SimulationSpec.DEFAULT
                .withGenes(genes)
                .withCells(cells)
                .withDegree(degree)
                .withGraph(graph)
                .withValues(values)
                .withRate(rate);
        print(HEADER);
        try (ConsoleMonitor monitor = console.open()) {
            for (long seed = options.seed(); seed < options.seed() + runs; seed++) {
                if (arms.contains(Arm.ORACLE)) {
                    runOracle(spec.withSeed(seed), options, monitor);
                }
                for (Mechanism mechanism :
                        arms.stream().allMatch(Arm.ORACLE::equals) ? List.<Mechanism>of() : mechanisms) {
                    runObserved(spec.withSeed(seed).withDropout(mechanism), options, monitor);
                }
            }
        }
    }

    /** Once for each seed, since true expression is the same under every mechanism. */
    private void runOracle(SimulationSpec spec, Options options, Monitor monitor) {
        SimulationSpec clean = spec.withDropout(Mechanism.NONE);
        SimulatedData data = simulate(clean, options, monitor);
        search(clean, Arm.ORACLE, values == Values.COUNTS ? data.oracle() : data.observed(), data, options, monitor);
    }

    private void runObserved(SimulationSpec spec, Options options, Monitor monitor) {
        SimulatedData data = simulate(spec, options, monitor);
        if (arms.contains(Arm.DELETION)) {
            search(spec, Arm.DELETION, data.observed(), data, options, monitor);
        }
        if (arms.contains(Arm.NONE)) {
            search(spec, Arm.NONE, data.observed(), data, options.withDeletion(DeletionRule.NONE), monitor);
        }
    }

    private static SimulatedData simulate(SimulationSpec spec, Options options, Monitor monitor) {
        monitor.stage("Simulating", -1);
        return Simulator.run(spec, new Workers(options.threads()));
    }

    private void search(
            SimulationSpec spec,
            Arm arm,
            ExpressionMatrix matrix,
            SimulatedData data,
            Options options,
            Monitor monitor) {
        for (Method method : methods) {
            Trial trial = Trial.run(matrix, data.dag(), options.withMethod(method), monitor);
            Accuracy accuracy = trial.accuracy();
            print(String.format(
                    Locale.ROOT,
                    "%d\t%s\t%s\t%s\t%.3f\t%.3f\t%.3f\t%d\t%.3f\t%.3f\t%d\t%.2f\t%.2f\t%d\t%b",
                    spec.seed(),
                    Words.of(spec.dropout()),
                    Words.of(method),
                    Words.of(arm),
                    accuracy.f1(),
                    accuracy.precision(),
                    accuracy.recall(),
                    accuracy.shd(),
                    accuracy.arrowheadPrecision(),
                    accuracy.arrowheadRecall(),
                    accuracy.edges(),
                    trial.screenSeconds(),
                    trial.searchSeconds(),
                    trial.peakBytes() >> 20,
                    trial.partial()));
        }
    }

    private void print(String line) {
        PrintWriter out = command.commandLine().getOut();
        out.println(line);
        out.flush();
    }
}
