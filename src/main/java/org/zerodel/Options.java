package org.zerodel;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Untestable;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.prepare.Preparation;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * Everything that a run can be told. The getters give resolved values, so a default that depends on the method or the
 * test is right whatever the order of the {@code with} calls. Immutable.
 */
public final class Options {
    public static final Options DEFAULT = new Options();

    private Method method = Method.LOCAL;
    private @Nullable TestKind test;
    private DeletionRule deletion = DeletionRule.AUTO;
    private Untestable untestable = Untestable.KEEP;
    private @Nullable Double alpha;
    private double penalty = 2;
    private @Nullable Integer maxDepth;
    private @Nullable Boolean bounded;
    private Preparation preparation = Preparation.DEFAULT;
    private Knowledge knowledge = (genes, monitor) -> PriorKnowledge.NONE;
    private int bootstrap;
    private int threads = Runtime.getRuntime().availableProcessors();
    private long seed;
    private @Nullable Duration timeLimit;

    /** Rules about edges, which can be put in terms of positions only once the genes are chosen and sorted. */
    @FunctionalInterface
    public interface Knowledge {
        PriorKnowledge about(List<String> genes, Monitor monitor);
    }

    private Options() {}

    public Options withMethod(Method method) {
        return with(copy -> copy.method = method);
    }

    public Options withTest(TestKind test) {
        return with(copy -> copy.test = test);
    }

    public Options withDeletion(DeletionRule deletion) {
        return with(copy -> copy.deletion = deletion);
    }

    public Options withUntestable(Untestable untestable) {
        return with(copy -> copy.untestable = untestable);
    }

    public Options withAlpha(double alpha) {
        require(alpha > 0 && alpha < 1, "--alpha must lie between 0 and 1", alpha);
        return with(copy -> copy.alpha = alpha);
    }

    /** The BIC penalty discount, in Tetrad's units. */
    public Options withPenalty(double penalty) {
        require(penalty > 0 && Double.isFinite(penalty), "--penalty must be a number above 0", penalty);
        return with(copy -> copy.penalty = penalty);
    }

    /** The largest conditioning set; -1, as in Tetrad, for no limit. */
    public Options withMaxDepth(int maxDepth) {
        require(maxDepth >= -1, "--max-depth must be 0 or more, or -1 for no limit", maxDepth);
        return with(copy -> copy.maxDepth = maxDepth < 0 ? SearchSettings.UNLIMITED : maxDepth);
    }

    /** Whether {@link Method#FGES} may link only the pairs that survive tests given no gene and one gene. */
    public Options withBound(boolean bounded) {
        return with(copy -> copy.bounded = bounded);
    }

    /** Gene selection, normalisation, regulators and covariates. */
    public Options withPreparation(Preparation preparation) {
        return with(copy -> copy.preparation = preparation);
    }

    public Options withKnowledge(Knowledge knowledge) {
        return with(copy -> copy.knowledge = knowledge);
    }

    /** How many resamples of the cells to search as well, for each edge's frequency. */
    public Options withBootstrap(int bootstrap) {
        require(bootstrap >= 0, "--bootstrap must be 0 or more", bootstrap);
        return with(copy -> copy.bootstrap = bootstrap);
    }

    public Options withThreads(int threads) {
        require(threads >= 1, "--threads must be at least 1", threads);
        return with(copy -> copy.threads = threads);
    }

    public Options withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** How long searching may take, after which the best network so far comes back marked as partial. */
    public Options withTimeLimit(Duration timeLimit) {
        require(timeLimit.isPositive(), "--time-limit must be above 0", timeLimit.toSeconds());
        return with(copy -> copy.timeLimit = timeLimit);
    }

    public Method method() {
        return method;
    }

    public TestKind test() {
        return method.ranksPairs() ? TestKind.FISHER_Z : Objects.requireNonNullElse(test, TestKind.CALIBRATED);
    }

    public DeletionRule deletion() {
        return test().resolve(deletion);
    }

    public Untestable untestable() {
        return untestable;
    }

    public double alpha() {
        return Objects.requireNonNullElse(alpha, method.defaultAlpha());
    }

    public double penalty() {
        return penalty;
    }

    /** {@link SearchSettings#UNLIMITED} if there is no limit. */
    public int maxDepth() {
        return Objects.requireNonNullElse(maxDepth, method.defaultDepth(test()));
    }

    /** By default the paper's test gets the paper's search, which has no bound. */
    public boolean bounded() {
        return Objects.requireNonNullElse(bounded, test() != TestKind.FISHER_Z);
    }

    /** Whether a test was chosen that the method has no use for. */
    boolean ignoresTest() {
        return test != null && test != test();
    }

    public Preparation preparation() {
        return preparation;
    }

    public Knowledge knowledge() {
        return knowledge;
    }

    public int bootstrap() {
        return bootstrap;
    }

    public int threads() {
        return threads;
    }

    public long seed() {
        return seed;
    }

    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    private Options with(Consumer<Options> change) {
        Options copy = new Options();
        copy.method = method;
        copy.test = test;
        copy.deletion = deletion;
        copy.untestable = untestable;
        copy.alpha = alpha;
        copy.penalty = penalty;
        copy.maxDepth = maxDepth;
        copy.bounded = bounded;
        copy.preparation = preparation;
        copy.knowledge = knowledge;
        copy.bootstrap = bootstrap;
        copy.threads = threads;
        copy.seed = seed;
        copy.timeLimit = timeLimit;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean holds, String rule, Number value) {
        if (!holds) {
            throw new InputException(rule + ", but is " + value + ".");
        }
    }
}
