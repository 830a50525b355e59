package org.zerodel.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.zerodel.evaluate.Accuracy;
import org.zerodel.evaluate.Candidates;
import org.zerodel.evaluate.Evaluation;
import org.zerodel.evaluate.Prediction;
import org.zerodel.evaluate.Predictions;
import org.zerodel.evaluate.RankingAccuracy;
import org.zerodel.io.GeneLists;
import org.zerodel.io.ReferenceNetworks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "evaluate", description = "Score a result against a true or reference network.")
final class EvaluateCommand implements Runnable {
    private static final int FORMAT_VERSION = 1;

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "RESULT_DIR",
            description = "A folder that infer wrote, or another program's table of source, target and weight.")
    private Path result;

    @Option(
            names = "--truth",
            required = true,
            paramLabel = "FILE",
            description = "One edge a line, regulator first: simulate's truth.tsv, or a BEELINE or TRRUST file.")
    private Path truth;

    @Option(
            names = "--candidates",
            paramLabel = "WHICH",
            converter = CandidateChoices.class,
            completionCandidates = CandidateChoices.class,
            description =
                    "${COMPLETION-CANDIDATES}. reference scores only pairs from a source in the truth to a gene in"
                            + " it, as BEELINE does on real data. Default: all.")
    private Candidates candidates = Candidates.ALL;

    @Option(
            names = "--regulators",
            paramLabel = "FILE",
            description = "Score only pairs that start at one of these genes. Default: the run's own regulators.")
    private @Nullable Path regulators;

    @Option(
            names = "--genes",
            paramLabel = "FILE",
            description = "The genes to score. Default: those that were searched.")
    private @Nullable Path genes;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private ConsoleOptions console;

    static final class CandidateChoices extends Choices<Candidates> {
        CandidateChoices() {
            super(Candidates.class);
        }
    }

    @Override
    public void run() {
        Evaluation evaluation;
        try (ConsoleMonitor monitor = console.open()) {
            Prediction prediction = Predictions.read(result, monitor);
            if (genes != null) {
                prediction = prediction.withGenes(GeneLists.read(genes, monitor));
            }
            if (regulators != null) {
                prediction = prediction.withRegulators(GeneLists.read(regulators, monitor));
            }
            evaluation = Evaluation.of(prediction, ReferenceNetworks.read(truth, monitor), candidates, monitor);
        }
        PrintWriter out = command.commandLine().getOut();
        JsonObject figures = figures(evaluation);
        if (json) {
            figures.addProperty("format_version", FORMAT_VERSION);
            out.println(new GsonBuilder().setPrettyPrinting().create().toJson(figures));
        } else {
            figures.asMap().forEach((name, value) -> {
                boolean share = value.getAsJsonPrimitive().isNumber() && value.getAsNumber() instanceof Double;
                out.printf(
                        Locale.ROOT,
                        "%-28s %s%n",
                        name,
                        share ? String.format(Locale.ROOT, "%.4f", value.getAsDouble()) : value.getAsString());
            });
        }
    }

    private static JsonObject figures(Evaluation evaluation) {
        JsonObject figures = new JsonObject();
        figures.addProperty("genes", evaluation.genes());
        if (evaluation.network().isPresent()) {
            Accuracy network = evaluation.network().get();
            figures.addProperty("edges", network.edges());
            figures.addProperty("true_edges", network.trueEdges());
            figures.addProperty("correct_edges", network.correctEdges());
            figures.addProperty("skeleton_precision", network.precision());
            figures.addProperty("skeleton_recall", network.recall());
            figures.addProperty("skeleton_f1", network.f1());
            figures.addProperty("cpdag_shd", network.shd());
            figures.addProperty("shd_against", evaluation.againstCpdag() ? "cpdag" : "cyclic-reference");
            figures.addProperty("arrowhead_precision", network.arrowheadPrecision());
            figures.addProperty("arrowhead_recall", network.arrowheadRecall());
        }
        RankingAccuracy ranking = evaluation.ranking();
        figures.addProperty("candidates", evaluation.candidates());
        figures.addProperty("true_candidates", evaluation.trueEdges());
        figures.addProperty("average_precision", ranking.averagePrecision());
        figures.addProperty("auprc_ratio", ranking.auprcRatio());
        figures.addProperty("early_precision", ranking.earlyPrecision());
        figures.addProperty("early_precision_ratio", ranking.earlyPrecisionRatio());
        figures.addProperty(
                "skeleton_average_precision", evaluation.skeletonRanking().averagePrecision());
        figures.addProperty("skeleton_best_f1", evaluation.skeletonRanking().bestF1());
        evaluation.discoveries().ifPresent(discoveries -> {
            figures.addProperty("edges_q05", discoveries.edges());
            figures.addProperty("false_share_q05", discoveries.falseShare());
            figures.addProperty("recall_q05", discoveries.recall());
        });
        return figures;
    }
}
