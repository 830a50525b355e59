package org.zerodel.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zerodel.Options;
import org.zerodel.ZeroDel;
import org.zerodel.cli.Queries.Query;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.Dataset;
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

    @Parameters(index = "1..2", arity = "0..2", paramLabel = "GENE", description = "The two genes of a single query.")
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

    @Mixin
    private RunOptions running;

    @Mixin
    private ConsoleOptions console;

    /** For each query, its genes as the matrix names them: x, y, and then the conditioning set. */
    private record Ready(ZeroDel analysis, List<List<String>> genes) {}

    @Override
    public void run() {
        List<Query> queries = queries();
        List<TestResult> results;
        try (ConsoleMonitor monitor = console.open()) {
            Options options =
                    running.applyTo(testing.applyTo(Options.DEFAULT)).withPreparation(preparing.preparation(monitor));
            Ready ready = prepare(queries, options, monitor);
            GeneTest test = ready.analysis().test();
            monitor.stage("Testing", queries.size());
            results = new Workers(options.threads()).map(queries.size(), query -> {
                TestResult result = answer(test, ready.genes().get(query));
                monitor.advance(1);
                return result;
            });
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

    private Ready prepare(List<Query> queries, Options options, Monitor monitor) {
        Dataset data = preparing.annotate(reading.read(input, monitor).dataset(), monitor);
        GeneMatcher matcher = GeneMatcher.of(data);
        List<List<String>> genes =
                queries.stream().map(query -> resolve(query, matcher, data)).toList();
        List<String> asked = genes.stream().flatMap(List::stream).distinct().toList();
        Options keeping = options.withPreparation(options.preparation().withProtectedGenes(asked));
        return new Ready(ZeroDel.prepare(data, keeping, monitor), genes);
    }

    private static List<String> resolve(Query query, GeneMatcher matcher, Dataset data) {
        List<String> conditioning =
                Queries.split(query.given(), name -> matcher.find(name).isPresent());
        List<String> genes = Stream.concat(Stream.of(query.x(), query.y()), conditioning.stream())
                .map(name -> data.matrix().genes().get(matcher.require(name, query.place())))
                .toList();
        for (String tested : genes.subList(0, 2)) {
            if (genes.indexOf(tested) != genes.lastIndexOf(tested)) {
                throw new InputException(query.place() + tested
                        + " appears twice. The two genes must differ, and neither may be conditioned on.");
            }
        }
        return genes.stream().distinct().toList();
    }

    private static TestResult answer(GeneTest test, List<String> genes) {
        int[] at = genes.stream()
                .mapToInt(gene -> test.matrix()
                        .indexOf(gene)
                        .orElseThrow(() -> new InputException(gene + " is a covariate, so no query may name it.")))
                .toArray();
        return test.test(at[0], at[1], Arrays.copyOfRange(at, 2, at.length));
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
