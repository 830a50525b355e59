package org.zerodel;

import java.util.List;
import org.zerodel.independence.CalibratedTest;
import org.zerodel.independence.CalibratedTest.ZeroWeight;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Tally;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.prepare.HeapCheck;
import org.zerodel.rank.Pidc;
import org.zerodel.rank.Ppcor;
import org.zerodel.search.GreedySearch;
import org.zerodel.search.LocalSearch;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;
import org.zerodel.tetrad.KciTest;
import org.zerodel.tetrad.TetradSearches;

/** The one place where a {@link TestKind} becomes a test and a {@link Method} a search. */
record Engine(Options options, PriorKnowledge knowledge, Workers workers) {
    /** Tetrad's searches start from every pair, as objects. */
    private static final int TETRAD_BYTES_PER_PAIR = 150;

    /** A gene's candidates, near misses and edges. */
    private static final int SEARCH_BYTES_PER_GENE = 6_000;

    record Outcome(Network network, List<Tally.Row> tests, List<ZeroWeight> zeroWeights, double seconds) {
        long untestable() {
            return tests.stream().mapToLong(Tally.Row::untestable).sum();
        }
    }

    /** The heap that testing and searching need besides the prepared matrix itself. */
    static long bytesFor(Options options, ExpressionMatrix matrix) {
        // The screen holds residuals, the calibrated test reshaped values, and the bootstrap one sample.
        int copies = 1 + (options.test() == TestKind.CALIBRATED ? 1 : 0) + (options.bootstrap() > 0 ? 1 : 0);
        long genes = matrix.geneCount();
        long pairs = options.method() == Method.PC ? genes * (genes - 1) / 2 : 0;
        return copies * HeapCheck.bytesOf(matrix) + genes * SEARCH_BYTES_PER_GENE + pairs * TETRAD_BYTES_PER_PAIR;
    }

    GeneTest test(ExpressionMatrix matrix, Covariates covariates, Monitor monitor) {
        return switch (options.test()) {
            case CALIBRATED -> CalibratedTest.of(matrix, covariates, options.deletion(), knowledge, workers, monitor);
            case FISHER_Z -> new FisherZ(matrix, covariates, options.deletion());
            case KCI -> new KciTest(matrix, covariates, options.deletion(), options.seed());
        };
    }

    Outcome search(ExpressionMatrix matrix, Covariates covariates, Monitor monitor) {
        long start = System.nanoTime();
        GeneTest test = test(matrix, covariates, monitor);
        Tally tally = new Tally();
        SearchSettings settings = new SearchSettings(
                options.alpha(), options.maxDepth(), options.untestable(), knowledge, workers, monitor);
        Network network =
                switch (options.method()) {
                    case LOCAL -> LocalSearch.run(test, tally, settings);
                    case FGES -> GreedySearch.run(test, tally, options.penalty(), options.bounded(), settings);
                    case PC -> pc(tally.counting(test), settings);
                    case TETRAD_FGES -> TetradSearches.fges(test, score(tally.counting(test)), settings);
                    case PPCOR -> Ppcor.rank(matrix, covariates, options.deletion(), tally, settings);
                    case PIDC -> Pidc.rank(matrix, covariates, options.deletion(), settings);
                };
        List<ZeroWeight> zeros = test instanceof CalibratedTest calibrated ? calibrated.zeroWeights() : List.of();
        return new Outcome(network, tally.rows(), zeros, (System.nanoTime() - start) / 1e9);
    }

    /** With no limit on the depth, it searches again below one that proves futile. */
    private Network pc(GeneTest test, SearchSettings settings) {
        boolean mayNeverEnd = options.maxDepth() == SearchSettings.UNLIMITED && options.untestable() == Untestable.KEEP;
        try {
            return TetradSearches.pc(mayNeverEnd ? new FutileDepth(test) : test, settings);
        } catch (FutileDepth.Reached futile) {
            int depth = futile.size - 1;
            settings.monitor()
                    .warn("Nearly every test given " + futile.size + " genes was untestable, so PC went no deeper than "
                            + depth + ". Edges with NA as their p-value were never tested.");
            return TetradSearches.pc(
                    test,
                    new SearchSettings(
                            settings.alpha(), depth, settings.untestable(), knowledge, workers, settings.monitor()));
        }
    }

    private GeneScore score(GeneTest test) {
        return GeneScore.of(test, options.penalty(), options.untestable());
    }
}
