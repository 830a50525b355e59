package org.zerodel.cli;

import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.zerodel.Journal;
import org.zerodel.io.MatrixFile;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.prepare.Inspection;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "inspect", description = "Show what a matrix holds, before any filtering, with advice.")
final class InspectCommand implements Runnable {
    private static final int EXAMPLES = 5;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "INPUT", description = "The expression matrix, as for infer.")
    private Path input;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private InputOptions reading;

    @Mixin
    private ConsoleOptions console;

    @Override
    public void run() {
        String text;
        try (ConsoleMonitor screen = console.open()) {
            Journal journal = new Journal(screen);
            MatrixFile file = reading.read(input, journal);
            Inspection found = Inspection.of(file.dataset().matrix(), Workers.all());
            text = json ? json(file, found, journal) : table(file, found);
        }
        command.commandLine().getOut().print(text);
    }

    private static String json(MatrixFile file, Inspection found, Journal journal) {
        Dataset data = file.dataset();
        ExpressionMatrix matrix = data.matrix();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("format", file.format());
        file.layer().ifPresent(layer -> facts.put("layer", layer));
        facts.put("genes_in", Words.of(file.genesIn()));
        facts.put("cells", matrix.cellCount());
        facts.put("genes", matrix.geneCount());
        facts.put("non_zeros", matrix.nonZeroCount());
        facts.put("zero_share", matrix.zeroShare());
        facts.put("values", Words.of(found.values()));
        facts.put("constant_genes", found.constantGenes());
        facts.put("rare_genes", found.rareGenes());
        facts.put("empty_cells", found.emptyCells());
        facts.put("first_genes", first(matrix.genes()));
        facts.put("first_cells", first(data.cellNames()));
        facts.put("annotations", data.cellTable().columns().keySet());
        facts.put("advice", found.advice());
        facts.put("notes", journal.notes());
        facts.put("warnings", journal.warnings());
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(facts) + "\n";
    }

    private static String table(MatrixFile file, Inspection found) {
        Dataset data = file.dataset();
        ExpressionMatrix matrix = data.matrix();
        StringBuilder table = new StringBuilder();
        row(
                table,
                "Format",
                file.format() + file.layer().map(layer -> " (" + layer + ")").orElse("") + ", genes in "
                        + file.genesIn());
        row(table, "Cells", counted(matrix.cellCount(), data.cellNames()));
        row(table, "Genes", counted(matrix.geneCount(), matrix.genes()));
        row(table, "Zeros", String.format(Locale.ROOT, "%.1f%%", 100 * matrix.zeroShare()));
        row(table, "Values", found.values().description());
        if (!data.cellTable().columns().isEmpty()) {
            row(
                    table,
                    "Annotations",
                    String.join(", ", data.cellTable().columns().keySet()));
        }
        for (int at = 0; at < found.advice().size(); at++) {
            row(table, at == 0 ? "Advice" : "", found.advice().get(at));
        }
        return table.toString();
    }

    private static void row(StringBuilder table, String label, String value) {
        table.append(String.format(Locale.ROOT, "%-13s", label))
                .append(ConsoleMonitor.printable(value))
                .append('\n');
    }

    private static String counted(int count, List<String> names) {
        return Words.number(count)
                + (names.isEmpty()
                        ? " (without names)"
                        : " (" + String.join(", ", first(names)) + (count > EXAMPLES ? ", ...)" : ")"));
    }

    private static List<String> first(List<String> names) {
        return names.stream().limit(EXAMPLES).toList();
    }
}
