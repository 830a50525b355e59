package org.zerodel.evaluate;

import java.util.OptionalInt;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Monitor;

/**
 * A network scored on a knockout screen, as CausalBench does (Chevalley et al. 2022): if A regulates B, B should differ
 * between the controls and the cells in which A was targeted.
 *
 * @param knockouts the targeted genes that could be sources
 * @param candidates the pairs from one of those to another gene
 * @param unscoredEdges the network's edges that are no candidates
 * @param edges its edges that are
 * @param omitted the candidates that no directed path of the network joins
 */
public record ScreenScores(int cells, int knockouts, long candidates, int unscoredEdges, Pairs edges, Pairs omitted) {
    /**
     * Some ordered pairs of genes. The share and the mean of none are 0.
     *
     * @param tested fewer than {@code size} if a sample stood in for them
     * @param responding the tested pairs whose target differs at p &lt; 0.05
     */
    public record Pairs(long size, int tested, int responding, double meanWasserstein) {
        /** The precision of edges, and the false omission rate of omitted pairs. */
        public double respondingShare() {
            return tested == 0 ? 0 : (double) responding / tested;
        }
    }

    /**
     * Pairs count only among the genes that both the prediction and the screen have.
     *
     * @param top how many of the best ranked candidates make the network; empty for the prediction's own edges
     * @param screen normalised, and with perturbations
     */
    public static ScreenScores of(Prediction prediction, OptionalInt top, Prepared screen, Monitor monitor) {
        return new ScreenScorer(prediction, screen, monitor).score(top);
    }
}
