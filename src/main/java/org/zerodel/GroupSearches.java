package org.zerodel;

import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.InputException;
import org.zerodel.support.Job;
import org.zerodel.support.JobRunner;
import org.zerodel.support.Monitor;

/** One network for each group of cells. Every group is prepared here, and a runner may search it elsewhere. */
final class GroupSearches {
    /** Prepares the cells at these positions. */
    interface Preparer {
        ZeroDel prepare(String label, int[] cells, Options options, Journal journal);
    }

    private final SortedMap<String, int[]> groups;
    private final Preparer preparer;
    private final Options options;
    private final Journal journal;
    private final long start = System.nanoTime();
    private final SortedMap<String, Result> results = new TreeMap<>();
    private final Map<String, InputException> refusals = new HashMap<>();
    private final Map<String, Journal> branches = new HashMap<>();

    GroupSearches(SortedMap<String, int[]> groups, Preparer preparer, Options options, Journal journal) {
        this.groups = groups;
        this.preparer = preparer;
        this.options = options;
        this.journal = journal;
    }

    /** The runner gets the groups or their bootstrap samples, whichever are more. */
    SortedMap<String, Result> run(JobRunner runner) {
        if (runner.isHere() || options.bootstrap() >= groups.size()) {
            searchInTurn(runner);
        } else {
            searchElsewhere(runner);
        }
        if (results.isEmpty() && refusals.containsKey(groups.lastKey())) {
            throw refusals.get(groups.lastKey());
        }
        for (String label : groups.keySet()) {
            if (refusals.containsKey(label)) {
                journal.warn("Left out the group " + label + ". "
                        + refusals.get(label).getMessage());
            } else if (!results.containsKey(label)) {
                journal.warn("Left out the group " + label + ": the run was stopped before it.");
            }
        }
        return results;
    }

    private void searchInTurn(JobRunner runner) {
        for (String label : groups.keySet()) {
            if (!journal.stopRequested() || results.isEmpty()) {
                unlessRefused(label, () -> prepare(label, 1).infer(runner))
                        .ifPresent(result -> results.put(label, result));
            }
        }
    }

    private void searchElsewhere(JobRunner runner) {
        Iterator<Group> prepared = groups.keySet().stream()
                .flatMap(label ->
                        unlessRefused(
                                label,
                                () -> new Group(
                                        label, prepare(label, runner.width()).portable()))
                                .stream())
                .iterator();
        runner.run(new Search(), prepared, this::keep, journal);
    }

    private void keep(Answer answer) {
        Journal branch = Objects.requireNonNull(branches.get(answer.label()));
        answer.notes().forEach(branch::note);
        answer.warnings().forEach(branch::warn);
        if (answer.result() == null) {
            refusals.put(answer.label(), new InputException(answer.refusal()));
        } else {
            results.put(answer.label(), answer.result());
        }
    }

    /** With an equal share of the time that is left, where {@code width} groups are searched at once. */
    private ZeroDel prepare(String label, int width) {
        int rounds = Math.ceilDiv(groups.tailMap(label).size(), width);
        Options own = options.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - start).dividedBy(rounds))
                .map(share -> options.withTimeLimit(share.isPositive() ? share : Duration.ofMillis(1)))
                .orElse(options);
        Journal branch = journal.branch(label + ": ");
        branches.put(label, branch);
        return preparer.prepare(label, Objects.requireNonNull(groups.get(label)), own, branch);
    }

    private <T> Optional<T> unlessRefused(String label, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (CancellationException stopped) {
            if (results.isEmpty()) {
                throw stopped;
            }
            return Optional.empty();
        } catch (InputException refusal) {
            refusals.put(label, refusal);
            return Optional.empty();
        }
    }

    private record Group(String label, ZeroDel.Portable analysis) {}

    /** A result, or else the reason why there is none. */
    private record Answer(
            String label, @Nullable Result result, String refusal, List<String> notes, List<String> warnings) {}

    private record Search() implements Job<Group, Answer> {
        @Override
        public Answer run(Group group, int threads, Monitor monitor) {
            Journal said = new Journal(monitor);
            try {
                Result result = group.analysis().resume(threads, said).infer();
                return new Answer(group.label(), result, "", said.notes(), said.warnings());
            } catch (InputException refusal) {
                String why = String.valueOf(refusal.getMessage());
                return new Answer(group.label(), null, why, said.notes(), said.warnings());
            }
        }
    }
}
