package org.zerodel.tetrad;

import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.network.Network;
import org.zerodel.search.SearchSettings;

/**
 * Tetrad's own PC and FGES on our tests. They print nothing, and their results depend neither on the number of threads
 * nor on the order of the genes.
 */
public final class TetradSearches {
    private TetradSearches() {}

    /** When stopped, gives the pairs that were tested and not yet separated, oriented by the knowledge alone. */
    public static Network pc(GeneTest test, SearchSettings settings) {
        return new StockPc(test, Variables.sorted(test.matrix().genes()), settings).run();
    }

    /**
     * When stopped, gives the edges inserted so far.
     *
     * @param test gives each edge its figures
     */
    public static Network fges(GeneTest test, GeneScore score, SearchSettings settings) {
        return new StockFges(test, score, Variables.sorted(test.matrix().genes()), settings).run();
    }
}
