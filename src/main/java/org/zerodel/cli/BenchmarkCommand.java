package org.zerodel.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.zerodel.Method;
import org.zerodel.Model;
import org.zerodel.Options;
import org.zerodel.evaluate.Accuracy;
import org.zerodel.evaluate.Trial;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.prepare.GeneList;
import org.zerodel.simulate.GraphKind;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.Scenario;
import org.zerodel.simulate.SimulatedData;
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
        name = "benchmark",
        description = "Simulate, search the data without dropout, with deletion and without it, and print accuracy,"
                + " time and memory as a table.")
final class BenchmarkCommand implements Runnable {
    private static final String HEADER = "seed\tdropout\tmethod\tarm\tf1\tprecision\trecall\tshd\tarrowhead_precision"
            + "\tarrowhead_recall\tedges\tscreen_seconds\tsearch_seconds\tpeak_heap_mb\tpartial"
            + "\tscenario\tregulator_list\tedges_q05\tfalse_share_q05\trecall_q05";

    enum Arm {
        ORACLE,
        DELETION,
        NONE,
        DEFAULT
    }

    enum RegulatorList {
        WITH,
        WITHOUT
    }

    /** One simulation, with its scenario's name as the table gives it. */
    private record Sample(SimulationSpec spec, String scenario, SimulatedData data) {}

    @Spec
    private CommandSpec command;

    @Option(names = "--genes", paramLabel = "N", description = "Default: 500, or 1000 with umi.")
    private @Nullable Integer genes;

    @Option(names = "--cells", paramLabel = "N", description = "Default: 20000, or 5000 with umi.")
    private @Nullable Integer cells;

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
    private @Nullable Values values;

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            split = ",",
            converter = UmiOptions.Scenarios.class,
            completionCandidates = UmiOptions.Scenarios.class,
            description = "One or more of ${COMPLETION-CANDIDATES}. Implies --values umi.")
    private @Nullable List<Scenario> scenarios;

    @Mixin
    private UmiOptions ingredients;

    @Option(
            names = "--regulator-list",
            paramLabel = "with|without",
            split = ",",
            converter = RegulatorLists.class,
            description = "With umi, whether the search is told the regulators. Default: both.")
    private @Nullable List<RegulatorList> lists;

    @Option(
            names = "--dropout",
            paramLabel = "HOW",
            split = ",",
            converter = SimulateCommand.Mechanisms.class,
            description = "One or more of simulate's mechanisms. Default: logistic, or none with umi.")
    private @Nullable List<Mechanism> mechanisms;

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
            description = "One or more of infer's methods that need no pseudotime. Default: local.")
    private List<Method> methods;

    @Option(
            names = "--arms",
            paramLabel = "ARM",
            split = ",",
            converter = Arms.class,
            description = "Any of oracle (the data before dropout), deletion, none (no deletion) and default (as infer"
                    + " would choose). Default: the first three, or default with umi.")
    private @Nullable List<Arm> arms;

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

    static final class RegulatorLists extends Choices<RegulatorList> {
        RegulatorLists() {
            super(RegulatorList.class);
        }
    }

    @Override
    public void run() {
        if (runs < 1) {
            throw new InputException("--runs must be at least 1, but is " + runs + ".");
        }
        if (methods.stream().anyMatch(Method::needsPseudotime)) {
            throw new InputException("--method names one that needs pseudotime, which simulated cells do not have.");
        }
        Options options = running.applyTo(testing.applyTo(Options.DEFAULT)).withUntestable(untestable);
        options = bounded == null ? options : options.withBound(bounded);
        options = maxDepth == null ? options : options.withMaxDepth(maxDepth);
        options = timeLimit == null ? options : options.withTimeLimit(timeLimit);
        Map<String, SimulationSpec> specs = specs();
        List<Arm> chosen = arms(options);
        print(HEADER);
        try (ConsoleMonitor monitor = console.open()) {
            for (long seed = options.seed(); seed < options.seed() + runs; seed++) {
                for (Map.Entry<String, SimulationSpec> spec : specs.entrySet()) {
                    runArms(spec.getValue().withSeed(seed), spec.getKey(), chosen, options, monitor);
                }
            }
        }
    }

    private boolean umi() {
        return values == null ? scenarios != null : values == Values.UMI;
    }

    /** By the name of their scenario. */
    private Map<String, SimulationSpec> specs() {
        IdleFlags idle = new IdleFlags(command);
        idle.refuseUnless(umi(), "with --values umi", "--scenario", "--regulator-list");
        idle.refuseUnless(umi(), "with --values umi", UmiOptions.FLAGS);
        idle.refuseUnless(!umi(), "without --values umi, which has its own network", "--degree", "--graph");
        idle.refuseUnless(!umi() || mechanisms != null, "with a --dropout, and umi has none by default", "--rate");
        SimulationSpec spec = SimulationSpec.DEFAULT
                .withGenes(requireNonNullElse(genes, umi() ? UmiRecipe.USUAL_GENES : 500))
                .withCells(requireNonNullElse(cells, umi() ? UmiRecipe.USUAL_CELLS : 20_000))
                .withDegree(degree)
                .withGraph(graph)
                .withValues(requireNonNullElse(values, Values.GAUSSIAN))
                .withRate(rate);
        if (!umi()) {
            return Map.of("NA", spec);
        }
        Map<String, SimulationSpec> specs = new LinkedHashMap<>();
        for (Scenario scenario : requireNonNullElse(scenarios, List.of(Scenario.PLAIN))) {
            specs.put(Words.of(scenario), spec.withRecipe(ingredients.applyTo(scenario)));
        }
        return specs;
    }

    private List<Arm> arms(Options options) {
        boolean counts =
                options.model() == Model.COUNTS || options.hidden().count().orElse(0) > 0;
        if (arms == null) {
            return umi() || counts ? List.of(Arm.DEFAULT) : List.of(Arm.ORACLE, Arm.DELETION, Arm.NONE);
        }
        if (counts && !arms.stream().allMatch(Arm.DEFAULT::equals)) {
            throw new InputException("The arms oracle, deletion and none use the dropout model, but --model or --hidden"
                    + " asks for the count model. Choose --arms default.");
        }
        return arms;
    }

    private void runArms(SimulationSpec spec, String scenario, List<Arm> chosen, Options options, Monitor monitor) {
        // Once, since true expression is the same under every mechanism.
        if (chosen.contains(Arm.ORACLE)) {
            search(
                    simulate(spec.withDropout(Mechanism.NONE), scenario, options, monitor),
                    Arm.ORACLE,
                    options,
                    monitor);
        }
        List<Arm> observed = chosen.stream()
                .filter(arm -> arm != Arm.ORACLE)
                .distinct()
                .sorted()
                .toList();
        if (observed.isEmpty()) {
            return;
        }
        for (Mechanism mechanism :
                requireNonNullElse(mechanisms, List.of(umi() ? Mechanism.NONE : Mechanism.LOGISTIC))) {
            Sample sample = simulate(spec.withDropout(mechanism), scenario, options, monitor);
            observed.forEach(arm -> search(sample, arm, options, monitor));
        }
    }

    private static Sample simulate(SimulationSpec spec, String scenario, Options options, Monitor monitor) {
        monitor.stage("Simulating", -1);
        return new Sample(spec, scenario, Simulator.run(spec, new Workers(options.threads())));
    }

    private void search(Sample sample, Arm arm, Options options, Monitor monitor) {
        SimulatedData data = sample.data();
        boolean counted = umi() || values == Values.COUNTS;
        ExpressionMatrix matrix = arm == Arm.ORACLE && counted ? data.oracle() : data.observed();
        Options unlisted =
                switch (arm) {
                    case DEFAULT -> options;
                    case ORACLE, DELETION -> options.withModel(Model.DROPOUT);
                    case NONE -> options.withModel(Model.DROPOUT).withDeletion(DeletionRule.NONE);
                };
        for (RegulatorList list :
                requireNonNullElse(lists, umi() ? List.of(RegulatorList.values()) : List.of(RegulatorList.WITHOUT))) {
            Options own = list == RegulatorList.WITHOUT
                    ? unlisted
                    : unlisted.withPreparation(unlisted.preparation()
                            .withRegulators(new GeneList(data.regulators(), "simulated regulators")));
            for (Method method : methods) {
                print(row(sample, arm, list, method, Trial.run(matrix, data.dag(), own.withMethod(method), monitor)));
            }
        }
    }

    private static String row(Sample sample, Arm arm, RegulatorList list, Method method, Trial trial) {
        Accuracy accuracy = trial.accuracy();
        return String.format(
                Locale.ROOT,
                "%d\t%s\t%s\t%s\t%.3f\t%.3f\t%.3f\t%d\t%.3f\t%.3f\t%d\t%.2f\t%.2f\t%d\t%b\t%s\t%s\t%d\t%.3f\t%.3f",
                sample.spec().seed(),
                Words.of(sample.spec().dropout()),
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
                trial.partial(),
                sample.scenario(),
                Words.of(list),
                trial.discoveries().edges(),
                trial.discoveries().falseShare(),
                trial.discoveries().recall());
    }

    private void print(String line) {
        PrintWriter out = command.commandLine().getOut();
        out.println(line);
        out.flush();
    }
}
