package org.zerodel;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.GeneTest;
import org.zerodel.kernel.Kernels;
import org.zerodel.matrix.CellSource;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.prepare.CellGroups;
import org.zerodel.prepare.Contrast;
import org.zerodel.prepare.Prepared;
import org.zerodel.rank.AllPairs;
import org.zerodel.rank.Ranking;
import org.zerodel.response.Comparison;
import org.zerodel.screen.EffectEstimator;
import org.zerodel.screen.Effects;
import org.zerodel.search.Advice;
import org.zerodel.search.Bootstrap;
import org.zerodel.search.KnockoutArrows;
import org.zerodel.search.Outcome;
import org.zerodel.stream.Streaming;
import org.zerodel.support.ForwardingMonitor;
import org.zerodel.support.InputException;
import org.zerodel.support.JobRunner;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/**
 * The entry point: a matrix and options in, a result out. The same input, options and seed give the same edges,
 * whatever the number of threads or the order of the genes.
 *
 * <p>An instance is data prepared for one run. It does not hold the data as read, so a caller that is short of memory
 * can call {@link #prepare}, let go of its own reference, and then call {@link #infer()}. Not thread-safe.
 */
public final class ZeroDel {
    private final Prepared prepared;
    private final Intake intake;
    private final Options options;
    private final PriorKnowledge knowledge;
    private final Workers workers;
    private final Engine engine;
    private final Journal journal;

    private ZeroDel(Intake intake, Options options, PriorKnowledge knowledge, Workers workers, Journal journal) {
        this.prepared = intake.prepared();
        this.intake = intake;
        this.options = options;
        this.knowledge = knowledge;
        this.workers = workers;
        this.engine = Engine.of(options, intake, knowledge, workers, journal);
        this.journal = journal;
    }

    /** Prepares and searches. Data or options that cannot give a network end in an {@link InputException}. */
    public static Result infer(ExpressionMatrix matrix, Options options) {
        return infer(Dataset.of(matrix), options, Monitor.SILENT);
    }

    /** As above, for data with gene IDs or cell annotations, and with progress, messages and a way to stop. */
    public static Result infer(Dataset data, Options options, Monitor monitor) {
        return prepare(data, options, monitor).infer();
    }

    /**
     * One network for each value of a column of the cell table. Each group gets an equal share of the time that is
     * left. A group that cannot give a network, or is not reached before a stop, is left out with a warning.
     */
    public static SortedMap<String, Result> inferByGroup(
            Dataset data, String column, Options options, Monitor monitor) {
        return inferByGroup(CellSource.of(data), column, options, Streaming.DEFAULT, monitor);
    }

    /** As above, for cells that need not fit in memory. The runner also searches the groups or their bootstrap samples. */
    public static SortedMap<String, Result> inferByGroup(
            CellSource source, String column, Options options, Streaming streaming, Monitor monitor) {
        Journal journal = Journal.of(monitor);
        CellSource all = Intake.forGroups(source, column, options, journal);
        SortedMap<String, int[]> groups = CellGroups.of(all.cells(), column, journal);
        GroupSearches.Preparer preparer = (label, cells, own, branch) ->
                prepare(all.view(cells, CellGroups.select(all.cells(), cells)), own, streaming.forGroup(label), branch);
        return new GroupSearches(groups, preparer, options, journal).run(streaming.runner(options.threads()));
    }

    /** One network for two groups of cells together, with each edge tested for a different effect in them. */
    public static Result compare(Dataset data, Contrast contrast, Options options, Monitor monitor) {
        Journal journal = Journal.of(monitor);
        Options own = GroupComparison.forNetwork(options, contrast);
        Contrast.Chosen cells = contrast.choose(data, journal);
        return prepare(cells.data(), own, journal)
                .infer(JobRunner.here(own.threads()), Optional.of(new GroupComparison(contrast, cells)));
    }

    /** Chooses the model and the genes, and refuses a run that would not fit in the heap. */
    public static ZeroDel prepare(Dataset data, Options options, Monitor monitor) {
        return prepare(CellSource.of(data), options, Streaming.DEFAULT, monitor);
    }

    /**
     * As above, for cells that need not fit in memory. If they are more than {@link Options#sampleCells()}, the count
     * model sums them in blocks, and {@link #prepared()} holds a sample. The source is not needed afterwards.
     *
     * @throws java.util.concurrent.CancellationException if the monitor asks to stop while cells are being summed
     */
    public static ZeroDel prepare(CellSource source, Options options, Streaming streaming, Monitor monitor) {
        Journal journal = Journal.of(monitor);
        Workers workers = new Workers(options.threads());
        Kernels.advice().ifPresent(journal::note);
        TimeMethods.check(options, journal);
        Intake intake = Intake.of(source, options, streaming, workers, journal);
        Prepared prepared = intake.prepared();
        ExpressionMatrix matrix = prepared.matrix();
        PriorKnowledge knowledge = options.knowledge().about(matrix.genes(), journal);
        if (!prepared.regulators().isEmpty()) {
            int[] regulators = prepared.regulators().stream()
                    .flatMapToInt(name -> matrix.indexOf(name).stream())
                    .toArray();
            knowledge = knowledge.withRegulators(matrix.geneCount(), regulators);
        }
        return new ZeroDel(
                intake, options, new PriorUse(options).addTo(knowledge, prepared, journal), workers, journal);
    }

    public Prepared prepared() {
        return prepared;
    }

    /** The test that a search would use, on the genes of {@link #prepared()}. */
    public GeneTest test() {
        return engine.test(prepared, journal);
    }

    /** The same kind of test with the same covariates, on another matrix of the prepared cells. */
    public GeneTest test(ExpressionMatrix matrix, DeletionRule rule) {
        return new DropoutEngine(options.withDeletion(rule), PriorKnowledge.NONE, workers)
                .test(matrix, prepared.covariates(), journal);
    }

    /** Searches for the network. If the time runs out or the monitor asks to stop, the result is partial. */
    public Result infer() {
        return infer(JobRunner.here(workers.threads()));
    }

    /** As above, with the same result, where the runner searches the bootstrap samples. */
    public Result infer(JobRunner runner) {
        return infer(runner, Optional.empty());
    }

    private Result infer(JobRunner runner, Optional<GroupComparison> groups) {
        // Before the clock starts, so that a time limit leaves them whole.
        Optional<Effects> effects = effects(prepared, workers, journal);
        Monitor monitor = options.timeLimit()
                .map(limit -> ForwardingMonitor.stoppingAfter(limit, journal))
                .orElse(journal);
        Advice.aboutShape(intake.cellCount(), prepared.matrix().geneCount(), journal);
        Found found = search(effects, groups, monitor);
        Outcome outcome = found.outcome();
        Ranking ranking = rank(outcome);
        Bootstrap bootstrap = new Bootstrap(
                outcome.network(),
                prepared.matrix().cellCount(),
                new Resampling(prepared, options, knowledge),
                options.bootstrap(),
                options.seed(),
                runner,
                monitor);
        Advice.aboutOutcome(outcome, prepared, options.untestable(), journal);
        if (!outcome.network().partial() && bootstrap.samples() < options.bootstrap()) {
            journal.warn("The run was stopped after " + Words.number(bootstrap.samples()) + " of "
                    + Words.count(options.bootstrap(), "bootstrap sample") + ". The network itself is complete.");
        }
        return new Result(
                options, intake, outcome, effects, ranking, found.answers(), found.seconds(), bootstrap, journal);
    }

    private record Found(Outcome outcome, Answers answers, double seconds) {}

    /** A method of its own, so that the fit is garbage by the time the ranking and the bootstrap need the memory. */
    private Found search(Optional<Effects> effects, Optional<GroupComparison> groups, Monitor monitor) {
        long start = System.nanoTime();
        Engine.Fit fit = engine.search(prepared, () -> effects, monitor);
        Outcome outcome = TimeMethods.directed(fit.outcome(), prepared, options, journal);
        if (effects.isPresent() && outcome.knockouts().isEmpty()) {
            outcome = KnockoutArrows.orient(outcome, effects.get(), knowledge);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        Optional<Comparison> comparison = groups.map(two -> two.of(prepared, fit, workers, journal));
        return new Found(
                outcome,
                Answers.of(outcome, fit.sizes().apply(outcome.network()), knowledge, comparison, journal),
                seconds);
    }

    static Optional<Effects> effects(Prepared data, Workers workers, Monitor monitor) {
        return data.perturbations().isEmpty()
                ? Optional.empty()
                : Optional.of(EffectEstimator.run(data, workers, monitor));
    }

    /** A ranker's scores stand as they are, and a stopped run should end at once. */
    private Ranking rank(Outcome outcome) {
        Network network = outcome.network();
        if (options.method().needsPseudotime()) {
            return Ranking.asScored(network, options.ranked());
        } else if (options.method().ranksPairs() || network.partial() || options.ranked() == 0) {
            return Ranking.byWeights(network, Set.copyOf(prepared.regulators()), options.ranked());
        }
        journal.stage("Ranking all pairs", -1);
        return new AllPairs(prepared, network, outcome.programmes(), knowledge)
                .rank(options.ranked(), intake.cellCount(), workers);
    }

    Portable portable() {
        return new Portable(intake, options, knowledge, journal.notes(), journal.warnings());
    }

    /** A prepared run as plain data, which another process can go on with. */
    record Portable(
            Intake intake, Options options, PriorKnowledge knowledge, List<String> notes, List<String> warnings) {
        ZeroDel resume(int threads, Journal journal) {
            notes.forEach(journal::note);
            warnings.forEach(journal::warn);
            return new ZeroDel(intake, options, knowledge, new Workers(threads), journal);
        }
    }
}
