package org.zerodel.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.zerodel.evaluate.Accuracy;
import org.zerodel.evaluate.BeelinePrecision;
import org.zerodel.evaluate.Candidates;
import org.zerodel.evaluate.Evaluation;
import org.zerodel.evaluate.Prediction;
import org.zerodel.evaluate.Predictions;
import org.zerodel.evaluate.RankingAccuracy;
import org.zerodel.evaluate.SavedRun;
import org.zerodel.evaluate.ScreenScores;
import org.zerodel.io.GeneLists;
import org.zerodel.io.ReferenceNetworks;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "evaluate",
        description = "Score a result against a true or reference network, or on a knockout screen.")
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
            paramLabel = "FILE",
            description = "One edge a line, regulator first: simulate's truth.tsv, or a BEELINE or TRRUST file.")
    private @Nullable Path truth;

    @Option(
            names = "--screen",
            paramLabel = "DATA",
            description = "In place of a truth: a knockout screen, for CausalBench's scores. If the run held cells out,"
                    + " only those count. The flags that read it default to the run's own.")
    private @Nullable Path screen;

    @Option(
            names = "--top",
            paramLabel = "K",
            description = "With --screen: score the K best ranked pairs that start at a targeted gene. Default: the"
                    + " network's edges, or every row of a table.")
    private @Nullable Integer top;

    @Option(
            names = "--candidates",
            paramLabel = "WHICH",
            converter = CandidateChoices.class,
            completionCandidates = CandidateChoices.class,
            description =
                    "${COMPLETION-CANDIDATES}. reference scores only pairs from a source in the truth to a gene in"
                            + " it, as BEELINE does on real data. Default: all.")
    private @Nullable Candidates candidates;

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
    private ScreenOptions screening;

    @Mixin
    private InputOptions reading;

    @Mixin
    private ConsoleOptions console;

    static final class CandidateChoices extends Choices<Candidates> {
        CandidateChoices() {
            super(Candidates.class);
        }
    }

    @Override
    public void run() {
        refuseIdleFlags();
        JsonObject figures;
        try (ConsoleMonitor monitor = console.open()) {
            Prediction prediction = Predictions.read(result, monitor);
            UnaryOperator<String> spelling = SavedRun.of(result).spelling();
            if (genes != null) {
                prediction = prediction.withGenes(GeneLists.read(genes, monitor).stream()
                        .map(spelling)
                        .distinct()
                        .toList());
            }
            if (regulators != null) {
                prediction = prediction.withRegulators(GeneLists.read(regulators, monitor).stream()
                        .map(spelling)
                        .toList());
            }
            figures = screen == null
                    ? onTruth(prediction, Objects.requireNonNull(truth), spelling, monitor)
                    : onScreen(prediction, screen, monitor);
        }
        PrintWriter out = command.commandLine().getOut();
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

    private void refuseIdleFlags() {
        if ((truth == null) == (screen == null)) {
            throw new InputException(
                    "Give either --truth FILE, a network to compare with, or --screen DATA, a knockout screen.");
        }
        Optional<String> ofScreen = screening
                .anyGiven()
                .or(reading::anyGiven)
                .map(Object::toString)
                .or(() -> Optional.ofNullable(top).map(given -> "--top"));
        if (screen == null && ofScreen.isPresent()) {
            throw new InputException(ofScreen.get() + " goes with --screen, and has no meaning with --truth.");
        } else if (screen != null && candidates != null) {
            throw new InputException(
                    "--candidates goes with --truth. On a screen, the pairs from a targeted gene count.");
        } else if (top != null && top < 1) {
            throw new InputException("--top must be at least 1, but is " + top + ".");
        }
    }

    private JsonObject onTruth(Prediction prediction, Path file, UnaryOperator<String> spelling, Monitor monitor) {
        List<ReferenceNetworks.Link> reference = ReferenceNetworks.read(file, monitor).stream()
                .map(link -> new ReferenceNetworks.Link(spelling.apply(link.source()), spelling.apply(link.target())))
                .toList();
        Candidates chosen = Objects.requireNonNullElse(candidates, Candidates.ALL);
        JsonObject figures = figures(Evaluation.of(prediction, reference, chosen, monitor));
        BeelinePrecision beeline = BeelinePrecision.of(prediction.ranking(), reference, chosen);
        figures.addProperty("beeline_early_precision", beeline.precision());
        figures.addProperty("beeline_epr", beeline.ratio());
        return figures;
    }

    private JsonObject onScreen(Prediction prediction, Path file, Monitor monitor) {
        Prepared cells = screening.read(file, reading, SavedRun.of(result), monitor);
        ScreenScores scores =
                ScreenScores.of(prediction, top == null ? OptionalInt.empty() : OptionalInt.of(top), cells, monitor);
        JsonObject figures = new JsonObject();
        figures.addProperty("cells", scores.cells());
        figures.addProperty("control_cells", cells.perturbations().controls().length);
        figures.addProperty("knockouts", scores.knockouts());
        figures.addProperty("candidates", scores.candidates());
        figures.addProperty("scored_edges", scores.edges().size());
        figures.addProperty("unscored_edges", scores.unscoredEdges());
        figures.addProperty("responding_edges", scores.edges().responding());
        figures.addProperty("responding_share", scores.edges().respondingShare());
        figures.addProperty("mean_wasserstein", scores.edges().meanWasserstein());
        figures.addProperty("omitted_pairs", scores.omitted().size());
        figures.addProperty("false_omission_rate", scores.omitted().respondingShare());
        figures.addProperty("omitted_mean_wasserstein", scores.omitted().meanWasserstein());
        return figures;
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
