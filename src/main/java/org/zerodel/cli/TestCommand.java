package org.zerodel.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zerodel.Model;
import org.zerodel.Options;
import org.zerodel.ZeroDel;
import org.zerodel.check.Variable;
import org.zerodel.check.ZeroIndicators;
import org.zerodel.cli.Queries.Query;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.output.Fields;
import org.zerodel.prepare.GeneMatcher;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "test", description = "Test whether two genes are independent given others, and print a table.")
final class TestCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "INPUT", description = "The expression matrix, as for infer.")
    private Path input;

    @Parameters(
            index = "1..2",
            arity = "0..2",
            paramLabel = "GENE",
            description =
                    "The two genes of a single query. In any query, zero:GENE stands for whether the gene is zero.")
    private List<String> pair = new ArrayList<>();

    @Option(names = "--given", paramLabel = "A,B", description = "The conditioning genes of a single query.")
    private List<String> given = new ArrayList<>();

    @Option(
            names = "--queries",
            paramLabel = "FILE",
            description = "One query a line, as X<TAB>Y<TAB>A,B. The third field may be empty.")
    private @Nullable Path queryFile;

    @Mixin
    private InputOptions reading;

    @Mixin
    private PrepareOptions preparing;

    @Mixin
    private TestOptions testing;

    /** Taken so that the flags which select the paper's method serve both commands. Either way a test prints NA. */
    @Option(names = "--untestable", hidden = true, converter = Choices.Untestables.class)
    private Untestable unusedUntestable = Untestable.KEEP;

    @Mixin
    private RunOptions running;

    @Mixin
    private ConsoleOptions console;

    private record Ready(ZeroDel analysis, List<NamedQuery> queries) {}

    @Override
    public void run() {
        List<Query> queries = queries();
        List<TestResult> results;
        try (ConsoleMonitor monitor = console.open()) {
            Options options = preparing.applyTo(running.applyTo(testing.applyTo(Options.DEFAULT)), monitor);
            results = answer(
                    prepare(queries, withModelFor(queries, options, monitor), monitor),
                    new Workers(options.threads()),
                    monitor);
            long untestable =
                    results.stream().filter(result -> !result.testable()).count();
            if (untestable > 0) {
                monitor.warn(Words.count(untestable, "test") + " gave NA: too few cells were left, or a gene did not"
                        + " vary in them.");
            }
        }
        print(queries, results);
    }

    private List<Query> queries() {
        if (queryFile == null ? pair.size() != 2 : !pair.isEmpty() || !given.isEmpty()) {
            throw new ParameterException(
                    command.commandLine(), "Give either two genes, with or without --given, or --queries FILE");
        }
        return queryFile == null
                ? List.of(new Query(pair.get(0), pair.get(1), String.join(",", given), ""))
                : Queries.read(queryFile);
    }

    /** Whether a gene is zero means something only under the dropout model. */
    private static Options withModelFor(List<Query> queries, Options options, Monitor monitor) {
        if (!options.seeksCounts() || queries.stream().noneMatch(NamedQuery::mentionsZeros)) {
            return options;
        }
        if (options.model() == Model.COUNTS) {
            throw new InputException(
                    "zero:GENE belongs to the dropout model, and cannot go with --model counts. Leave out one of them.");
        }
        monitor.note("A query names zero:GENE, so every query is answered under the dropout model.");
        return options.withModel(Model.DROPOUT);
    }

    private Ready prepare(List<Query> queries, Options options, Monitor monitor) {
        Dataset data = preparing.annotate(reading.read(input, options, monitor).dataset(), monitor);
        GeneMatcher matcher = GeneMatcher.of(data);
        List<NamedQuery> named = queries.stream()
                .map(query -> NamedQuery.of(query, matcher, data.matrix().genes()))
                .toList();
        List<String> asked = named.stream()
                .flatMap(query -> query.terms().stream())
                .map(NamedQuery.Term::gene)
                .distinct()
                .toList();
        Options keeping = options.withPreparation(options.preparation().withProtectedGenes(asked));
        return new Ready(ZeroDel.prepare(data, keeping, monitor), named);
    }

    /** Makes only the tests that some query needs, since making one may screen every pair. */
    private static List<TestResult> answer(Ready ready, Workers workers, Monitor monitor) {
        ZeroDel analysis = ready.analysis();
        ExpressionMatrix matrix = analysis.prepared().matrix();
        int[] indicated = ready.queries().stream()
                .flatMap(query -> query.variablesIn(matrix).stream())
                .filter(Variable::indicator)
                .mapToInt(Variable::gene)
                .toArray();
        ZeroIndicators ofZeros = indicated.length == 0
                ? null
                : new ZeroIndicators(matrix, indicated, coded -> analysis.test(coded, DeletionRule.ALL));
        GeneTest ofGenes = ready.queries().stream().allMatch(NamedQuery::hasIndicator) ? null : analysis.test();
        monitor.stage("Testing", ready.queries().size());
        return workers.map(ready.queries().size(), at -> {
            NamedQuery query = ready.queries().get(at);
            TestResult result = query.hasIndicator()
                    ? query.answer(requireNonNull(ofZeros), matrix)
                    : query.answer(requireNonNull(ofGenes));
            monitor.advance(1);
            return result;
        });
    }

    private void print(List<Query> queries, List<TestResult> results) {
        PrintWriter out = command.commandLine().getOut();
        out.print("x\ty\tgiven\tcells\tstatistic\tp_value\n");
        for (int i = 0; i < queries.size(); i++) {
            Query query = queries.get(i);
            TestResult result = results.get(i);
            out.print(String.join(
                            "\t",
                            Fields.text(query.x()),
                            Fields.text(query.y()),
                            Fields.text(query.given()),
                            Integer.toString(result.cells()),
                            Fields.number(result.statistic()),
                            Fields.number(result.pValue()))
                    + "\n");
        }
    }
}
