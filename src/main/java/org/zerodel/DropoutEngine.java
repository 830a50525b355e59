package org.zerodel;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.zerodel.independence.CalibratedTest;
import org.zerodel.independence.CalibratedTest.ZeroWeight;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.Forecasts;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.SteeredTest;
import org.zerodel.independence.Tally;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.option.Flags;
import org.zerodel.prepare.HeapCheck;
import org.zerodel.prepare.Prepared;
import org.zerodel.rank.Pidc;
import org.zerodel.rank.Ppcor;
import org.zerodel.screen.Effects;
import org.zerodel.search.DeletedSlopes;
import org.zerodel.search.LocalSearch;
import org.zerodel.search.Outcome;
import org.zerodel.search.PriorEdges;
import org.zerodel.search.QValues;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;
import org.zerodel.tetrad.KciTest;

/** Test-wise deletion: where a {@link TestKind} becomes a test and a {@link Method} a search. */
record DropoutEngine(Options options, PriorKnowledge knowledge, Workers workers) implements Engine {
    static long bytesFor(Options options, ExpressionMatrix matrix) {
        // The screen holds residuals, and the calibrated test reshaped values.
        int copies = options.test() == TestKind.CALIBRATED ? 2 : 1;
        long genes = matrix.geneCount();
        long tested = options.forecasts() == Forecasts.NONE ? genes * (genes - 1) / 2 * SteeredTest.BYTES_PER_PAIR : 0;
        return copies * HeapCheck.bytesOf(matrix) + tested + TestedSearch.bytesFor(options, genes);
    }

    @Override
    public GeneTest test(Prepared data, Monitor monitor) {
        return test(data.matrix(), data.covariates(), monitor);
    }

    GeneTest test(ExpressionMatrix matrix, Covariates covariates, Monitor monitor) {
        return switch (options.test()) {
            case CALIBRATED -> CalibratedTest.of(matrix, covariates, options.deletion(), knowledge, workers, monitor);
            case FISHER_Z -> new FisherZ(matrix, covariates, options.deletion());
            case KCI -> new KciTest(matrix, covariates, options.deletion(), options.seed());
        };
    }

    @Override
    public Fit search(Prepared data, Supplier<Optional<Effects>> effects, Monitor monitor) {
        ExpressionMatrix matrix = data.matrix();
        warnAboutMethod(matrix, monitor);
        GeneTest test = test(data, monitor);
        Tally tally = new Tally();
        SearchSettings settings = new SearchSettings(
                options.alpha(), options.maxDepth(), options.untestable(), knowledge, workers, monitor);
        Network network =
                switch (options.method()) {
                    case LOCAL -> LocalSearch.run(tally.counting(steered(test, data, monitor)), settings);
                    case FGES, TETRAD_FGES -> TestedSearch.run(options, steered(test, data, monitor), tally, settings);
                    case PC -> TestedSearch.run(options, test, tally, settings);
                    case PPCOR -> Ppcor.rank(matrix, data.covariates(), options.deletion(), tally, settings);
                    case PIDC -> Pidc.rank(matrix, data.covariates(), options.deletion(), settings);
                    case LEAP, SINCERITIES, SCRIBE, SCODE ->
                        TimeMethods.ranker(options, settings).rank(data);
                };
        QValues qValues = QValues.benjaminiHochberg(network.edges(), knowledge.candidatePairs(matrix.geneCount()));
        List<ZeroWeight> zeros = test instanceof CalibratedTest calibrated ? calibrated.zeroWeights() : List.of();
        Outcome outcome = new Outcome(network, qValues, tally.rows(), zeros);
        return options.method().ranksPairs()
                ? Fit.withoutSizes(outcome)
                : new Fit(
                        PriorEdges.weigh(outcome, knowledge),
                        found -> slopes(data).all(found, workers),
                        this::slopes);
    }

    private DeletedSlopes slopes(Prepared data) {
        return new DeletedSlopes(data.matrix(), data.covariates(), options.deletion() != DeletionRule.NONE);
    }

    /** With the forecasts that were asked for. A test's own follow from its deletion rule, so others need another. */
    private GeneTest steered(GeneTest test, Prepared data, Monitor monitor) {
        if (options.forecasts() == options.usualForecasts()) {
            return test;
        } else if (options.forecasts() == Forecasts.NONE) {
            return new SteeredTest(test, null);
        }
        DeletionRule rule = options.forecasts() == Forecasts.MODEL ? DeletionRule.AUTO : DeletionRule.NONE;
        return new SteeredTest(
                test, new DropoutEngine(options.withDeletion(rule), knowledge, workers).test(data, monitor));
    }

    private void warnAboutMethod(ExpressionMatrix matrix, Monitor monitor) {
        if (options.ignoresTest()) {
            monitor.warn("Ignored " + Flags.TEST_KIND + ": " + Flags.METHOD + " " + Words.of(options.method())
                    + " has a statistic of its own.");
        }
        if (options.names(Flags.FORECASTS)
                && (options.method().ranksPairs() || options.method() == Method.PC || options.test() == TestKind.KCI)) {
            monitor.warn("Ignored " + Flags.FORECASTS + ": this method or test has none.");
        }
        TestedSearch.warnIfSlow(options, matrix, monitor);
    }
}
