package org.zerodel;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Forecasts;
import org.zerodel.independence.Untestable;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.prepare.HoldOut;
import org.zerodel.prepare.Normalization;
import org.zerodel.prepare.Preparation;
import org.zerodel.prepare.PriorList;
import org.zerodel.prepare.ScreenDesign;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/**
 * Everything that a run can be told. The getters give resolved values, so a default that depends on the method or the
 * test is right whatever the order of the {@code with} calls. Immutable.
 */
public final class Options {
    public static final Options DEFAULT =
            new Options(Map.of(), Preparation.DEFAULT, (genes, monitor) -> PriorKnowledge.NONE);

    /** The value of each option that was set, but for those that the preparation holds. */
    private final Map<Flag<?>, Object> given;

    private final Preparation preparation;
    private final Knowledge knowledge;

    /** Rules about edges, which can be put in terms of positions only once the genes are chosen and sorted. */
    @FunctionalInterface
    public interface Knowledge {
        PriorKnowledge about(List<String> genes, Monitor monitor);
    }

    /** What {@link Flags#PSEUDOTIME} comes to, once a front end has read any file that it names. */
    private record Columns(List<String> names) {}

    private Options(Map<Flag<?>, Object> given, Preparation preparation, Knowledge knowledge) {
        this.given = given;
        this.preparation = preparation;
        this.knowledge = knowledge;
    }

    /**
     * Sets an option by its name and value on the command line, as in {@code with("top-genes", "500")}. Those that
     * name a file, or say how to read or split the data, are refused.
     */
    public Options with(String name, String value) {
        Flag<?> flag = Flags.named(name);
        if (Flags.describesInput(flag)) {
            throw new InputException(flag + " describes the input, so it cannot be set among the options of a run.");
        } else if (flag.equals(Flags.NORMALIZE)) {
            return withPreparation(
                    preparation.withNormalization(Words.constant(Normalization.class, Flags.NORMALIZE.parse(value))));
        } else if (flag.equals(Flags.TOP_GENES)) {
            return withPreparation(preparation.withTopGenes(Flags.TOP_GENES.parse(value)));
        } else if (flag.equals(Flags.MIN_CELLS)) {
            return withPreparation(preparation.withMinCells(Flags.MIN_CELLS.parse(value)));
        } else if (flag.equals(Flags.COVARIATES)) {
            return withPreparation(preparation.withCovariates(Flags.COVARIATES.parse(value)));
        }
        return put(flag, flag.parse(value));
    }

    public Options withModel(Model model) {
        return set(Flags.MODEL, Words.of(model));
    }

    /** A number of programmes needs the count model. */
    public Options withHidden(Hidden hidden) {
        return set(Flags.HIDDEN, hidden.toString());
    }

    public Options withMethod(Method method) {
        return set(Flags.METHOD, Words.of(method));
    }

    /** Naming a test, even the default one, chooses the dropout model. */
    public Options withTest(TestKind test) {
        return set(Flags.TEST_KIND, Words.of(test));
    }

    public Options withDeletion(DeletionRule deletion) {
        return set(Flags.DELETION, Words.of(deletion));
    }

    /** Naming any, even the default, chooses the dropout model. */
    public Options withForecasts(Forecasts forecasts) {
        return set(Flags.FORECASTS, Words.of(forecasts));
    }

    /** The columns of the cell table that hold the cells' times, one for each trajectory. */
    public Options withPseudotime(List<String> columns) {
        return put(Flags.PSEUDOTIME, new Columns(columns.stream().distinct().toList()));
    }

    public Options withUntestable(Untestable untestable) {
        return set(Flags.UNTESTABLE, Words.of(untestable));
    }

    public Options withAlpha(double alpha) {
        return set(Flags.ALPHA, alpha);
    }

    /** The BIC penalty discount, in Tetrad's units. */
    public Options withPenalty(double penalty) {
        return set(Flags.PENALTY, penalty);
    }

    /** The largest conditioning set; -1, as in Tetrad, for no limit. */
    public Options withMaxDepth(int maxDepth) {
        return set(Flags.MAX_DEPTH, maxDepth);
    }

    /** Whether {@link Method#FGES} may link only the pairs that survive tests given no gene and one gene. */
    public Options withBound(boolean bounded) {
        return set(Flags.BOUND, bounded);
    }

    /** Gene selection, normalisation, regulators and covariates. */
    public Options withPreparation(Preparation preparation) {
        return new Options(given, preparation, knowledge);
    }

    public Options withKnowledge(Knowledge knowledge) {
        return new Options(given, preparation, knowledge);
    }

    /** Reads the data as a knockout screen. The column of the cell table holds each cell's targeted genes or guides. */
    public Options withPerturbed(String column) {
        return set(Flags.PERTURBED, column);
    }

    /** The labels of a screen's control cells, in place of the usual names. */
    public Options withControls(List<String> labels) {
        return set(Flags.CONTROL, List.copyOf(labels));
    }

    /** Keeps this share of the cells from the search, drawn by the seed. */
    public Options withHoldOut(double share) {
        return set(Flags.HOLD_OUT, share);
    }

    /** How many resamples of the cells to search as well, for each edge's frequency. */
    public Options withBootstrap(int bootstrap) {
        return set(Flags.BOOTSTRAP, bootstrap);
    }

    /** Pairs with outside evidence, which the data can overrule. */
    public Options withPrior(PriorList pairs) {
        return put(Flags.PRIOR, pairs);
    }

    /** Whether the prior's pairs are the only candidates. */
    public Options withPriorOnly(boolean only) {
        return set(Flags.PRIOR_ONLY, only);
    }

    /** Adjusts for one more annotation. */
    public Options withCovariate(String name) {
        return withPreparation(preparation()
                .withCovariates(Stream.concat(preparation().covariates().stream(), Stream.of(name))
                        .toList()));
    }

    /** The most cells that the count model holds at once. More are summed in blocks. */
    public Options withSampleCells(int cells) {
        return set(Flags.SAMPLE_CELLS, cells);
    }

    /** How many pairs {@link Result#ranking()} holds at most. With 0, the time to score them is saved. */
    public Options withRanked(int ranked) {
        return set(Flags.RANKED, ranked);
    }

    public Options withThreads(int threads) {
        return set(Flags.THREADS, threads);
    }

    public Options withSeed(long seed) {
        return set(Flags.SEED, seed);
    }

    /** How long searching may take, after which the best network so far comes back marked as partial. */
    public Options withTimeLimit(Duration timeLimit) {
        return set(Flags.TIME_LIMIT, timeLimit);
    }

    /** As it was set, since the data has a say: {@link Result#model()} is the one that was used. */
    public Model model() {
        return Words.constant(Model.class, value(Flags.MODEL));
    }

    /**
     * Whether the run takes the count model if there are counts. Give it to {@link
     * org.zerodel.io.ReadOptions#withCountsSought}, so that the reader finds them in any layer.
     *
     * @throws InputException if one option asks for the count model and another for the dropout model
     */
    public boolean seeksCounts() {
        return new ModelChoice(this).seeksCounts();
    }

    public Hidden hidden() {
        return Hidden.parse(value(Flags.HIDDEN));
    }

    public Method method() {
        return Words.constant(Method.class, value(Flags.METHOD));
    }

    public TestKind test() {
        return method().ranksPairs() ? TestKind.FISHER_Z : Words.constant(TestKind.class, value(Flags.TEST_KIND));
    }

    public DeletionRule deletion() {
        return test().resolve(Words.constant(DeletionRule.class, value(Flags.DELETION)));
    }

    /** The kernel test has none. */
    public Forecasts forecasts() {
        return test() == TestKind.KCI
                ? Forecasts.NONE
                : given(Flags.FORECASTS)
                        .map(word -> Words.constant(Forecasts.class, word))
                        .orElseGet(this::usualForecasts);
    }

    /** Those that the test and its deletion rule come with. */
    Forecasts usualForecasts() {
        return test() == TestKind.KCI
                ? Forecasts.NONE
                : deletion() == DeletionRule.NONE ? Forecasts.OBSERVED : Forecasts.MODEL;
    }

    /** Empty if there is no pseudotime. */
    public List<String> pseudotime() {
        return given.get(Flags.PSEUDOTIME) instanceof Columns columns ? columns.names() : List.of();
    }

    public Untestable untestable() {
        return Words.constant(Untestable.class, value(Flags.UNTESTABLE));
    }

    public double alpha() {
        return given(Flags.ALPHA).orElse(method().defaultAlpha());
    }

    public double penalty() {
        return value(Flags.PENALTY);
    }

    /** {@link SearchSettings#UNLIMITED} if there is no limit. */
    public int maxDepth() {
        return given(Flags.MAX_DEPTH)
                .map(depth -> depth < 0 ? SearchSettings.UNLIMITED : depth)
                .orElse(method().defaultDepth(test()));
    }

    /** By default the paper's test gets the paper's search, which has no bound. */
    public boolean bounded() {
        return given(Flags.BOUND).orElse(test() != TestKind.FISHER_Z);
    }

    boolean names(Flag<?> flag) {
        return given.containsKey(flag);
    }

    boolean namesTest() {
        return given(Flags.TEST_KIND).isPresent();
    }

    /** Whether a test was chosen that the method has no use for. */
    boolean ignoresTest() {
        return given(Flags.TEST_KIND)
                .filter(word -> !word.equals(Words.of(test())))
                .isPresent();
    }

    public Preparation preparation() {
        return preparation;
    }

    /** The column with each cell's targets; empty if the data is not read as a screen. */
    public Optional<String> perturbed() {
        return given(Flags.PERTURBED);
    }

    ScreenDesign screen() {
        if (perturbed().isEmpty() && given(Flags.CONTROL).isPresent()) {
            throw new InputException(Flags.CONTROL + " names the controls of a screen, so it needs " + Flags.PERTURBED
                    + " with the column of the labels.");
        }
        return new ScreenDesign(
                perturbed().orElse(null),
                given(Flags.CONTROL).orElse(List.of()),
                new HoldOut(given(Flags.HOLD_OUT).orElse(0.0), seed()));
    }

    public Knowledge knowledge() {
        return knowledge;
    }

    public int bootstrap() {
        return value(Flags.BOOTSTRAP);
    }

    public Optional<PriorList> prior() {
        return given.get(Flags.PRIOR) instanceof PriorList pairs ? Optional.of(pairs) : Optional.empty();
    }

    public boolean priorOnly() {
        return value(Flags.PRIOR_ONLY);
    }

    public int sampleCells() {
        return value(Flags.SAMPLE_CELLS);
    }

    public int ranked() {
        return value(Flags.RANKED);
    }

    public int threads() {
        return given(Flags.THREADS).orElse(Runtime.getRuntime().availableProcessors());
    }

    public long seed() {
        return value(Flags.SEED);
    }

    public Optional<Duration> timeLimit() {
        return given(Flags.TIME_LIMIT);
    }

    /**
     * Each option that {@link #with(String, String)} takes, resolved, by its key in run.json. A value is a word, a
     * number, a boolean or a list of names; or null, where the option is unset and has no default.
     */
    public Map<String, @Nullable Object> values() {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Flags.all().stream()
                .filter(flag -> !Flags.describesInput(flag))
                .forEach(flag -> values.put(flag.key(), given.containsKey(flag) ? given.get(flag) : flag.fallback()));
        // The rest of this method is for those that the preparation holds, or whose value depends on others.
        values.put(Flags.NORMALIZE.key(), Words.of(preparation.normalization()));
        values.put(Flags.TOP_GENES.key(), preparation.topGenes());
        values.put(Flags.MIN_CELLS.key(), preparation.minCells());
        values.put(Flags.COVARIATES.key(), preparation.covariates());
        values.put(Flags.TEST_KIND.key(), Words.of(test()));
        values.put(Flags.DELETION.key(), Words.of(deletion()));
        values.put(Flags.FORECASTS.key(), Words.of(forecasts()));
        values.put(Flags.ALPHA.key(), alpha());
        values.put(Flags.MAX_DEPTH.key(), maxDepth() == SearchSettings.UNLIMITED ? -1 : maxDepth());
        values.put(Flags.BOUND.key(), method() == Method.FGES && bounded());
        values.put(Flags.THREADS.key(), threads());
        values.put(
                Flags.TIME_LIMIT.key(),
                timeLimit().map(limit -> limit.toMillis() / 1e3).orElse(null));
        return Collections.unmodifiableMap(values);
    }

    private <T> Options set(Flag<T> flag, T value) {
        return put(flag, flag.check(value));
    }

    private Options put(Flag<?> flag, Object value) {
        Map<Flag<?>, Object> changed = new HashMap<>(given);
        changed.put(flag, value);
        return new Options(changed, preparation, knowledge);
    }

    <T> T value(Flag<T> flag) {
        return given(flag).orElseGet(flag::defaultValue);
    }

    @SuppressWarnings("unchecked") // Each value was parsed or checked by its own flag.
    private <T> Optional<T> given(Flag<T> flag) {
        return Optional.ofNullable((T) given.get(flag));
    }
}
