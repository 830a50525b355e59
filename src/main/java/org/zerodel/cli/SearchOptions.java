package org.zerodel.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zerodel.Method;
import org.zerodel.Options;
import org.zerodel.independence.Untestable;
import org.zerodel.io.GeneLists;
import org.zerodel.prepare.GeneList;
import org.zerodel.support.Monitor;
import org.zerodel.tetrad.KnowledgeFiles;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that choose and steer the search. */
final class SearchOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            converter = Choices.Methods.class,
            completionCandidates = Choices.Methods.class,
            description = "${COMPLETION-CANDIDATES}. Default: local.")
    private Method method = Options.DEFAULT.method();

    @Option(names = "--regulators", paramLabel = "FILE", description = "Only these genes may be sources of edges.")
    private @Nullable Path regulators;

    @Option(
            names = "--knowledge",
            paramLabel = "FILE",
            description = "A Tetrad knowledge file: tiers, and forbidden and required edges.")
    private @Nullable Path knowledge;

    @Option(names = "--alpha", paramLabel = "LEVEL", description = "Level of the tests. Default: the method's own.")
    private @Nullable Double alpha;

    @Option(names = "--penalty", paramLabel = "C", description = "BIC penalty discount for FGES. Default: 2.")
    private @Nullable Double penalty;

    @Option(
            names = "--max-depth",
            paramLabel = "N",
            description = "Largest conditioning set; -1 for no limit. Default: the method's own.")
    private @Nullable Integer maxDepth;

    @Option(
            names = "--bound",
            negatable = true,
            description =
                    "Let fges link only the pairs that survive shallow tests. Default: on, except with --test fisher-z.")
    private @Nullable Boolean bounded;

    @Option(
            names = "--untestable",
            paramLabel = "keep|remove",
            converter = Choices.Untestables.class,
            description = "What becomes of an edge when a test has too few cells. Default: keep.")
    private Untestable untestable = Options.DEFAULT.untestable();

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Search N resamples of the cells too, and give each edge's frequency.")
    private int bootstrap;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = TimeSpan.class,
            description = "Stop searching after this long, as in 90, 90s, 15m or 2h, and write the best network so"
                    + " far. Ctrl-C does the same.")
    private @Nullable Duration timeLimit;

    /** Reads the files, so call it before the matrix, and after the preparation is set. */
    Options applyTo(Options base, Monitor monitor) {
        Options options = base.withMethod(method).withUntestable(untestable).withBootstrap(bootstrap);
        options = alpha == null ? options : options.withAlpha(alpha);
        options = penalty == null ? options : options.withPenalty(penalty);
        options = maxDepth == null ? options : options.withMaxDepth(maxDepth);
        options = bounded == null ? options : options.withBound(bounded);
        options = timeLimit == null ? options : options.withTimeLimit(timeLimit);
        if (regulators != null) {
            GeneList list = new GeneList(GeneLists.read(regulators, monitor), "regulators in " + regulators);
            options = options.withPreparation(options.preparation().withRegulators(list));
        }
        Path rules = knowledge;
        return rules == null
                ? options
                : options.withKnowledge((genes, told) -> KnowledgeFiles.read(rules, genes, told));
    }

    /** The files given, by their key in run.json. */
    Map<String, String> files() {
        Map<String, String> files = new HashMap<>();
        if (regulators != null) {
            files.put("regulators", regulators.toString());
        }
        if (knowledge != null) {
            files.put("knowledge", knowledge.toString());
        }
        return files;
    }

    static final class TimeSpan implements ITypeConverter<Duration> {
        private static final Pattern SPAN = Pattern.compile("(\\d{1,9}(?:\\.\\d*)?|\\.\\d+) ?(ms|s|sec|m|min|h|d|)");

        @Override
        public Duration convert(String text) {
            Matcher span = SPAN.matcher(text.strip().toLowerCase(Locale.ROOT));
            if (!span.matches()) {
                throw new TypeConversionException("'" + text + "' is not a time such as 90, 90s, 15m or 2h");
            }
            long unit =
                    switch (span.group(2)) {
                        case "ms" -> 1;
                        case "m", "min" -> 60_000;
                        case "h" -> 3_600_000;
                        case "d" -> 86_400_000;
                        default -> 1000;
                    };
            return Duration.ofMillis((long) Math.ceil(Double.parseDouble(span.group(1)) * unit));
        }
    }
}
