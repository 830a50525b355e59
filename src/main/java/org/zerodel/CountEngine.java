package org.zerodel;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.zerodel.independence.CountTest;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Tally;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.option.Flags;
import org.zerodel.prepare.HeapCheck;
import org.zerodel.prepare.Prepared;
import org.zerodel.screen.Effects;
import org.zerodel.search.Outcome;
import org.zerodel.search.PriorEdges;
import org.zerodel.search.QValues;
import org.zerodel.search.SearchSettings;
import org.zerodel.search.counts.CountSearch;
import org.zerodel.stream.SummedCells;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/**
 * The count model: its own search, or another on the covariance of true expression that it estimates.
 *
 * @param summed all cells, if the prepared data is only a sample of them
 */
record CountEngine(Options options, PriorKnowledge knowledge, Optional<SummedCells> summed, Workers workers)
        implements Engine {
    static long bytesFor(Options options, ExpressionMatrix matrix) {
        long fit = HeapCheck.bytesOf(matrix) + CountSearch.bytesFor(matrix);
        return options.method() == Method.LOCAL
                ? fit
                : fit + CountTest.bytesFor(matrix) + TestedSearch.bytesFor(options, matrix.geneCount());
    }

    @Override
    public GeneTest test(Prepared data, Monitor monitor) {
        CountSearch fit = fit(data, settings(monitor))
                .filter(whole -> !monitor.stopRequested())
                .orElseThrow(() -> new CancellationException("Stopped before the count model was fitted."));
        return testOn(fit, data);
    }

    @Override
    public Fit search(Prepared data, Supplier<Optional<Effects>> effects, Monitor monitor) {
        TestedSearch.warnIfSlow(options, data.matrix(), monitor);
        SearchSettings settings = settings(monitor);
        Optional<CountSearch> fitted = fit(data, settings);
        if (fitted.isEmpty()) {
            return Fit.withoutSizes(CountSearch.stopped(data.matrix().genes()));
        }
        CountSearch fit = fitted.get();
        boolean own = options.method() == Method.LOCAL;
        Outcome outcome = own ? fit.outcome(effects.get()) : searchByTests(data, fit, settings);
        int found = outcome.programmes().size();
        if (found < options.hidden().count().orElse(0) && !outcome.network().partial()) {
            monitor.warn(Flags.HIDDEN + " " + options.hidden() + " was asked for, but the genes follow only "
                    + Words.count(found, "programme") + ".");
        }
        return new Fit(
                summed.map(all -> outcome.withProgrammes(all.withAllScores(outcome.programmes(), monitor)))
                        .orElse(outcome),
                network -> own
                        ? fit.slopes()
                        : fit.slopes().withArcs(fit.slopesInCells().sizes(network, workers)),
                cells -> fit.slopesIn(cells.counts().orElseThrow()));
    }

    /** Every method starts with the model's own search, since only that tells a programme from a regulator. */
    private Optional<CountSearch> fit(Prepared data, SearchSettings settings) {
        OptionalInt hidden = options.hidden().count();
        return summed.map(all -> CountSearch.run(all.covariance(), data.matrix().genes(), hidden, settings))
                .or(() -> CountSearch.run(data.counts().orElseThrow(), hidden, settings));
    }

    private Outcome searchByTests(Prepared data, CountSearch fit, SearchSettings settings) {
        Tally tally = new Tally();
        Network network = TestedSearch.run(options, testOn(fit, data), tally, settings);
        QValues qValues = QValues.benjaminiHochberg(
                network.edges(), knowledge.candidatePairs(data.matrix().geneCount()));
        return PriorEdges.weigh(new Outcome(network, qValues, tally.rows(), List.of(), fit.programmes()), knowledge);
    }

    private GeneTest testOn(CountSearch fit, Prepared data) {
        return new CountTest(data.matrix(), fit.trueCovariance());
    }

    private SearchSettings settings(Monitor monitor) {
        return new SearchSettings(
                options.alpha(), options.maxDepth(), options.untestable(), knowledge, workers, monitor);
    }
}
