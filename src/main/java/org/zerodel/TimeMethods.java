package org.zerodel;

import java.util.Map;
import java.util.TreeMap;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.prepare.Prepared;
import org.zerodel.prepare.Pseudotimes;
import org.zerodel.rank.time.Leap;
import org.zerodel.rank.time.Scode;
import org.zerodel.rank.time.Scribe;
import org.zerodel.rank.time.Sincerities;
import org.zerodel.rank.time.TimeArrows;
import org.zerodel.rank.time.TimeRanker;
import org.zerodel.search.Outcome;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/** Where the options that concern pseudotime are checked, and become trajectories, a ranker or arrows. */
final class TimeMethods {
    private static final Map<Method, Flag<?>> OWN_FLAG = new TreeMap<>(Map.of(
            Method.LEAP, Flags.MAX_LAG,
            Method.SINCERITIES, Flags.TIME_BINS,
            Method.SCRIBE, Flags.DELAY,
            Method.SCODE, Flags.EXPONENTIALS));

    private TimeMethods() {}

    static void check(Options options, Monitor monitor) {
        Method method = options.method();
        String named = Flags.METHOD + " " + Words.of(method);
        if (method.needsPseudotime() && options.pseudotime().isEmpty()) {
            throw new InputException(
                    named + " needs the cells' times. Give a file or an annotation with " + Flags.PSEUDOTIME + ".");
        } else if (method == Method.SCRIBE && options.bootstrap() > 0) {
            throw new InputException(Flags.BOOTSTRAP + " cannot go with " + named
                    + ": a cell that is drawn twice would be its own past and its own neighbour.");
        } else if (!options.pseudotime().isEmpty() && !usesTime(options)) {
            monitor.warn("Ignored " + Flags.PSEUDOTIME + ": " + named + " has no use for it.");
        }
        OWN_FLAG.forEach((owner, flag) -> {
            if (owner != method && options.names(flag)) {
                monitor.warn("Ignored " + flag + ": only " + Words.of(owner) + " uses it.");
            }
        });
    }

    /** With the trajectories, if the method has a use for them. */
    static Prepared timed(Prepared prepared, Dataset data, Options options, Monitor monitor) {
        return usesTime(options)
                ? prepared.withTrajectories(Pseudotimes.of(data, options.pseudotime(), prepared.summary(), monitor))
                : prepared;
    }

    /** A search's outcome, with the arrows that the trajectories add. */
    static Outcome directed(Outcome outcome, Prepared prepared, Options options, Monitor monitor) {
        return usesTime(options) && !options.method().ranksPairs()
                ? outcome.withNetwork(
                        TimeArrows.addTo(outcome.network(), prepared, new Workers(options.threads()), monitor))
                : outcome;
    }

    private static boolean usesTime(Options options) {
        return !options.pseudotime().isEmpty()
                && (options.method().needsPseudotime() || !options.method().ranksPairs());
    }

    static TimeRanker ranker(Options options, SearchSettings settings) {
        return switch (options.method()) {
            case LEAP -> new Leap(options.value(Flags.MAX_LAG), options.deletion(), settings);
            case SINCERITIES -> new Sincerities(options.value(Flags.TIME_BINS), options.deletion(), settings);
            case SCRIBE -> new Scribe(options.value(Flags.DELAY), options.deletion(), settings);
            case SCODE -> new Scode(options.value(Flags.EXPONENTIALS), options.seed(), options.deletion(), settings);
            default -> throw new IllegalArgumentException(options.method() + " does not follow pseudotime.");
        };
    }
}
