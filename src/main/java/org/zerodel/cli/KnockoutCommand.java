package org.zerodel.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.zerodel.evaluate.SavedRun;
import org.zerodel.output.Fields;
import org.zerodel.output.ResponseFile;
import org.zerodel.response.Response;
import org.zerodel.response.ResponseModel;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "knockout", description = "Predict what knocking a gene out does to every other, from a result.")
final class KnockoutCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "RESULT_DIR", description = "A folder that infer wrote.")
    private Path result;

    @Parameters(index = "1", paramLabel = "GENE")
    private String gene;

    @Option(
            names = "--remaining",
            paramLabel = "SHARE",
            description =
                    "The share of the gene's expression that is left; above 1 for overexpression. Default: ${DEFAULT-VALUE}.")
    private double remaining = Response.USUAL_REMAINING;

    @Mixin
    private ConsoleOptions console;

    @Override
    public void run() {
        ResponseModel model = ResponseFile.read(result);
        List<Response> responses = model.knockout(gene, SavedRun.of(result).geneIds(), remaining);
        try (ConsoleMonitor monitor = console.open()) {
            if (model.links().isEmpty()) {
                monitor.warn(
                        "The result has no edge with an effect size, so nothing can be predicted. Rankers give none.");
            } else {
                explain(responses, monitor);
            }
        }
        PrintWriter out = command.commandLine().getOut();
        out.print("gene\tlog_fold_change\tlow\thigh\tpath\trests_on\n");
        for (Response own : responses) {
            out.print(String.join(
                            "\t",
                            Fields.text(own.gene()),
                            Fields.number(own.logFoldChange()),
                            Fields.number(own.low()),
                            Fields.number(own.high()),
                            Fields.text(own.path()),
                            own.restsOn())
                    + "\n");
        }
    }

    private void explain(List<Response> responses, Monitor monitor) {
        long reached = responses.stream().filter(own -> !own.path().isEmpty()).count();
        monitor.note("With " + gene + " at " + Fields.number(remaining) + " of its expression, the network moves "
                + Words.count(reached, "gene") + ". The rest have 0, which means that no path is known.");
        long undirected = responses.stream()
                .filter(own -> own.basis() == ResponseModel.Basis.UNKNOWN_DIRECTION)
                .count();
        long driven = responses.stream()
                .filter(own -> own.basis() == ResponseModel.Basis.CANDIDATE_DRIVER)
                .count();
        if (undirected > 0) {
            monitor.warn("For " + Words.count(undirected, "gene")
                    + " the prediction rests on an edge of unknown direction (--), which counts half.");
        }
        if (driven > 0) {
            monitor.warn("For " + Words.count(driven, "gene")
                    + " it rests on a candidate driver (~>), which may only mark its programme.");
        }
    }
}
