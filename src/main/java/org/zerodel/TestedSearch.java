package org.zerodel;

import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Tally;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.option.Flags;
import org.zerodel.search.GreedySearch;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.tetrad.TetradSearches;

/** PC and both kinds of FGES, which run on the test of either model. */
final class TestedSearch {
    /** Tetrad's PC starts from every pair, as objects. */
    private static final int TETRAD_BYTES_PER_PAIR = 150;

    /** A gene's candidates, near misses and edges. */
    private static final int SEARCH_BYTES_PER_GENE = 6_000;

    /** With more, Tetrad's searches can take hours. */
    private static final int MANY_GENES_FOR_TETRAD = 1000;

    private TestedSearch() {}

    /** The heap that a search needs besides its test. */
    static long bytesFor(Options options, long genes) {
        long pairs = options.method() == Method.PC ? genes * (genes - 1) / 2 : 0;
        return genes * SEARCH_BYTES_PER_GENE + pairs * TETRAD_BYTES_PER_PAIR;
    }

    static void warnIfSlow(Options options, ExpressionMatrix matrix, Monitor monitor) {
        boolean stock = options.method() == Method.PC || options.method() == Method.TETRAD_FGES;
        if (stock && matrix.geneCount() > MANY_GENES_FOR_TETRAD) {
            monitor.warn(Flags.METHOD + " " + Words.of(options.method()) + " can take hours on "
                    + Words.count(matrix.geneCount(), "gene") + ". Consider " + Flags.TOP_GENES + " or " + Flags.METHOD
                    + " local.");
        }
    }

    static Network run(Options options, GeneTest test, Tally tally, SearchSettings settings) {
        GeneTest counted = tally.counting(test);
        return switch (options.method()) {
            case FGES -> GreedySearch.run(counted, options.penalty(), options.bounded(), settings);
            case PC -> TetradSearches.pc(counted, settings);
            case TETRAD_FGES ->
                TetradSearches.fges(
                        test, GreedySearch.score(counted, options.penalty(), options.untestable()), settings);
            case LOCAL, PPCOR, PIDC, LEAP, SINCERITIES, SCRIBE, SCODE ->
                throw new IllegalArgumentException(options.method() + " is for each model to run in its own way.");
        };
    }
}
