package org.zerodel.tetrad;

import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Untestable;
import org.zerodel.network.Network;
import org.zerodel.search.SearchSettings;

/**
 * Tetrad's own PC and FGES on our tests. They print nothing, and their results depend neither on the number of threads
 * nor on the order of the genes.
 */
public final class TetradSearches {
    private TetradSearches() {}

    /**
     * With no limit on the depth, it searches again below one that proves futile. When stopped, it gives the pairs that
     * were tested and not yet separated, oriented by the knowledge alone.
     */
    public static Network pc(GeneTest test, SearchSettings settings) {
        Variables variables = Variables.sorted(test.matrix().genes());
        boolean mayNeverEnd =
                settings.maxDepth() == SearchSettings.UNLIMITED && settings.untestable() == Untestable.KEEP;
        try {
            return new StockPc(mayNeverEnd ? new FutileDepth(test) : test, variables, settings).run();
        } catch (FutileDepth.Reached futile) {
            int depth = futile.size - 1;
            settings.monitor()
                    .warn("Nearly every test given " + futile.size + " genes was untestable, so PC went no deeper than "
                            + depth + ". Edges with NA as their p-value were never tested.");
            return new StockPc(test, variables, settings.withMaxDepth(depth)).run();
        }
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
