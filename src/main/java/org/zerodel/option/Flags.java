package org.zerodel.option;

import static org.zerodel.option.Flag.Stage.PREPARE;
import static org.zerodel.option.Flag.Stage.READ;
import static org.zerodel.option.Flag.Stage.RUN;
import static org.zerodel.option.Flag.Stage.SEARCH;
import static org.zerodel.option.Flag.Stage.TEST;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zerodel.option.Flag.Parameter;
import org.zerodel.option.Flag.Stage;
import org.zerodel.support.InputException;

/**
 * Every option of a run, in the order of the help. The command line's flags, Tetrad's parameters, Python's keywords
 * and the keys of run.json all follow from these declarations.
 */
public final class Flags {
    private static final List<Flag<?>> ALL = new ArrayList<>();

    public static final Flag<String> GENES_IN = declare(
            READ,
            "genes-in",
            Range.oneOf("rows", "columns"),
            null,
            "Where a text matrix has its genes. Default: detected from the names, and reported.");

    public static final Flag<String> LAYER = declare(
            READ,
            "layer",
            Range.NAME,
            null,
            "The matrix to read from an .h5ad or .loom file (X, raw or a layer), or the genome of a 10x .h5 file."
                    + " Default: the counts, wherever they are; under the dropout model X, unless it is scaled or absent.");

    public static final Flag<Path> GENES =
            declare(PREPARE, "genes", Range.FILE, null, "Analyse only these genes: one symbol or ID a line.");

    public static final Flag<Integer> TOP_GENES = declare(
            PREPARE, "top-genes", Range.from(2, "must be at least 2"), null, "Analyse only the N most variable genes.");

    public static final Flag<Integer> MIN_CELLS = declare(
            PREPARE,
            "min-cells",
            Range.from(0, "must be 0 or more"),
            null,
            "Leave out genes that are non-zero in fewer cells. Default: 10, or 5% of the cells if that is less.");

    public static final Flag<String> NORMALIZE = declare(
            PREPARE,
            "normalize",
            Range.oneOf("auto", "log", "none"),
            "auto",
            "log scales cells to the median depth and takes log(1 + x). auto does that for raw counts under the dropout model. log and none choose that model.",
            new Parameter("zeroDelNormalize", "Normalisation"));

    public static final Flag<Path> CELL_TABLE = declare(
            PREPARE,
            "cell-table",
            Range.FILE,
            null,
            "Cell annotations: a header, then one row a cell. Adds to those in an .h5ad or .loom file.");

    public static final Flag<List<String>> COVARIATES = declare(
            PREPARE,
            "covariates",
            Range.NAMES,
            null,
            "Annotations or columns to adjust every test for, numeric or categorical, such as batch. Their zeros"
                    + " delete no cell, and they get no edges.",
            new Parameter("zeroDelCovariates", "Columns that are covariates, separated by commas"));

    public static final Flag<String> MODEL = declare(
            TEST,
            "model",
            Range.oneOf("auto", "counts", "dropout"),
            "auto",
            "counts reads each count as a noisy reading of true expression. dropout takes non-zero values as true, and"
                    + " deletes zeros. auto is counts wherever counts are found or can be recovered.",
            new Parameter("zeroDelModel", "Model"));

    public static final Flag<String> TEST_KIND = declare(
            TEST,
            "test",
            Range.oneOf("calibrated", "fisher-z", "kci"),
            "calibrated",
            "fisher-z is the test of Dai et al. 2024. The calibrated test also holds its level where dropout bends"
                    + " relations. Naming a test chooses the dropout model.",
            new Parameter("zeroDelTest", "Test"));

    public static final Flag<String> DELETION = declare(
            TEST,
            "deletion",
            Range.oneOf("auto", "conditioning", "all", "none"),
            "auto",
            "Whose zeros delete a cell from a test: the conditioning genes', also the tested pair's, or no one's."
                    + " auto also learns what each gene's zeros mean; with fisher-z or kci it is conditioning. Any but auto chooses the dropout model.",
            new Parameter("zeroDelDeletion", "Deletion rule"));

    public static final Flag<String> FORECASTS = declare(
            SEARCH,
            "forecasts",
            Range.oneOf("model", "observed", "none"),
            null,
            "Which correlations forecast the tests of local and fges: the dropout model's estimates for true expression, those observed, or none, so that the tests alone decide. Naming one chooses the dropout model. Default: model, or observed with --deletion none.");

    public static final Flag<String> METHOD = declare(
            SEARCH,
            "method",
            Range.oneOf(
                    "local", "pc", "fges", "tetrad-fges", "ppcor", "pidc", "leap", "sincerities", "scribe", "scode"),
            "local",
            "How to search for the network, or to rank the pairs. The last four need pseudotime.");

    public static final Flag<String> HIDDEN = declare(
            TEST,
            "hidden",
            Range.countOr("auto", "none"),
            "auto",
            "How many hidden programmes the count model allows for, such as cell types, states and batches that nobody"
                    + " annotated.",
            new Parameter("zeroDelHidden", "Hidden programmes"));

    public static final Flag<String> GROUP_BY = declare(
            SEARCH,
            "group-by",
            Range.NAME,
            null,
            "One network for each value of this annotation, each in its own subfolder.");

    public static final Flag<String> PERTURBED = declare(
            SEARCH,
            "perturbed",
            Range.COLUMN,
            null,
            "The annotation with each cell's targeted genes or guides in a knockout screen; guides for the guide"
                    + " features of a 10x file. Orients edges, and writes effects.tsv.");

    public static final Flag<List<String>> CONTROL = declare(
            SEARCH,
            "control",
            Range.LABELS,
            null,
            "The labels of the screen's control cells. Default: the usual names, such as control, non-targeting and NT.");

    public static final Flag<Double> HOLD_OUT = declare(
            SEARCH,
            "hold-out",
            Range.between(0, 1, "SHARE", "must lie between 0 and 1"),
            null,
            "Leave out this share of the cells, drawn by the seed, so that evaluate can score the network on them.");

    public static final Flag<Path> REGULATORS =
            declare(SEARCH, "regulators", Range.FILE, null, "Only these genes may be sources of edges.");

    public static final Flag<Path> KNOWLEDGE = declare(
            SEARCH, "knowledge", Range.FILE, null, "A Tetrad knowledge file: tiers, and forbidden and required edges.");

    public static final Flag<Path> PRIOR = declare(
            SEARCH,
            "prior",
            Range.FILE,
            null,
            "Regulator-target pairs with outside evidence, such as binding, and optional weights. How far to trust them is learnt from the data.");

    public static final Flag<Boolean> PRIOR_ONLY =
            declare(SEARCH, "prior-only", Range.SWITCH, false, "Let only the prior's pairs be edges.");

    public static final Flag<String> PSEUDOTIME = declare(
            SEARCH,
            "pseudotime",
            Range.FILE_OR_NAME,
            null,
            "The cells' times: annotations such as dpt_pseudotime, or a table with one column a trajectory and NA off it. A search directs its undirected edges by them.");

    public static final Flag<Double> MAX_LAG = declare(
            SEARCH,
            "max-lag",
            Range.between(0, 1, "SHARE", "must lie between 0 and 1"),
            0.33,
            "The largest lag of leap, as a share of the cells.");

    public static final Flag<Integer> TIME_BINS = declare(
            SEARCH,
            "time-bins",
            Range.from(5, 100, "must be from 5 to 100"),
            10,
            "How many bins of time sincerities compares.");

    public static final Flag<Integer> DELAY = declare(
            SEARCH,
            "delay",
            Range.from(1, "must be at least 1"),
            5,
            "How many cells earlier scribe reads a regulator.");

    public static final Flag<Integer> EXPONENTIALS = declare(
            SEARCH,
            "exponentials",
            Range.from(1, 100, "must be from 1 to 100"),
            10,
            "How many latent exponentials scode fits.");

    public static final Flag<Double> ALPHA = declare(
            SEARCH,
            "alpha",
            Range.between(0, 1, "LEVEL", "must lie between 0 and 1"),
            null,
            "For local and fges a false discovery rate; for pc, ppcor and pidc the level of each test. Default: 0.05,"
                    + " or 0.01 for a ranker.",
            new Parameter("zeroDelAlpha", "Share of chance edges allowed (between 0 and 1)"));

    public static final Flag<Double> PENALTY = declare(
            SEARCH,
            "penalty",
            Range.between(0, Double.POSITIVE_INFINITY, "C", "must be a number above 0"),
            2.0,
            "BIC penalty discount for FGES.");

    public static final Flag<Integer> MAX_DEPTH = declare(
            SEARCH,
            "max-depth",
            Range.from(-1, "must be 0 or more, or -1 for no limit"),
            null,
            "Largest conditioning set; -1 for no limit. Default: the method's own.",
            new Parameter("zeroDelDepth", "Largest conditioning set (-1 for the search's default)"));

    public static final Flag<Boolean> BOUND = declare(
            SEARCH,
            "bound",
            Range.SWITCH,
            null,
            "Let fges link only the pairs that survive shallow tests. Default: on, except with the test fisher-z.");

    public static final Flag<String> UNTESTABLE = declare(
            SEARCH,
            "untestable",
            Range.oneOf("keep", "remove"),
            "keep",
            "What becomes of an edge when a test has too few cells. Dai et al. 2024 remove it, which erases true"
                    + " edges where cells run out.",
            new Parameter("zeroDelUntestable", "An edge with too few cells left to test"));

    public static final Flag<Integer> BOOTSTRAP = declare(
            SEARCH,
            "bootstrap",
            Range.from(0, "must be 0 or more"),
            0,
            "Search N resamples of the cells too, and give each edge's frequency.");

    public static final Flag<Integer> RANKED = declare(
            SEARCH,
            "ranked",
            Range.from(0, "must be 0 or more"),
            1_000_000,
            "Write the best N candidate pairs to rankedEdges.csv.");

    public static final Flag<Integer> SAMPLE_CELLS = declare(
            SEARCH,
            "sample-cells",
            Range.from(1000, "must be at least 1000"),
            20_000,
            "The most cells that the count model holds at once. Of more, it chooses genes on a sample, sums all in"
                    + " blocks, and keeps the sums in the result folder.");

    public static final Flag<Duration> TIME_LIMIT = declare(
            SEARCH,
            "time-limit",
            Range.TIME,
            null,
            "Stop searching after this long, as in 90, 90s, 15m or 2h, and write the best network so far. Ctrl-C"
                    + " does the same.");

    public static final Flag<Integer> THREADS = declare(
            RUN,
            "threads",
            Range.from(1, "must be at least 1"),
            null,
            "Threads to use; the result does not depend on it. Default: one for each processor.");

    public static final Flag<Long> SEED = declare(
            RUN,
            "seed",
            Range.LONG,
            0L,
            "Seed of every random draw.",
            new Parameter("zeroDelSeed", "Seed of random draws, such as KCI's sample of cells"));

    private Flags() {}

    public static List<Flag<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** By its name with hyphens or with underscores. */
    public static Flag<?> named(String name) {
        return ALL.stream()
                .filter(flag -> flag.name().equals(name) || flag.key().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no option named " + name + "."));
    }

    /** Whether it says what to read or how to split it. A front end acts on those itself, and hands on the data. */
    public static boolean describesInput(Flag<?> flag) {
        return flag.stage() == READ
                || flag.range().kind() == Range.Kind.FILE
                || flag.equals(GROUP_BY)
                || flag.equals(PSEUDOTIME);
    }

    private static <T> Flag<T> declare(Stage stage, String name, Range<T> range, @Nullable T fallback, String help) {
        return declare(stage, name, range, fallback, help, null);
    }

    private static <T> Flag<T> declare(
            Stage stage, String name, Range<T> range, @Nullable T fallback, String help, @Nullable Parameter inTetrad) {
        Flag<T> flag = new Flag<>(stage, name, range, fallback, help, inTetrad);
        ALL.add(flag);
        return flag;
    }
}
