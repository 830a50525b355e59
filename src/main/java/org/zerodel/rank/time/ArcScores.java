package org.zerodel.rank.time;

import java.util.Arrays;
import org.zerodel.network.Arc;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.rank.RankedPairs;

/** The signed score of largest size that each regulator has had for each target. One thread may write to a target. */
final class ArcScores {
    private final int[] regulators;
    private final PriorKnowledge knowledge;
    private final float[][] scores;
    private final int[][] cells;

    ArcScores(int genes, int[] regulators, PriorKnowledge knowledge) {
        this.regulators = regulators;
        this.knowledge = knowledge;
        scores = new float[genes][regulators.length];
        cells = new int[genes][regulators.length];
    }

    /** The genes that may regulate this one, ascending. */
    int[] regulatorsOf(int target) {
        return Arrays.stream(regulators)
                .filter(gene -> gene != target && knowledge.allows(gene, target))
                .toArray();
    }

    /** NaN is no score. */
    void offer(int regulator, int target, double score, int cellsUsed) {
        int at = Arrays.binarySearch(regulators, regulator);
        if (!Double.isNaN(score) && (cells[target][at] == 0 || Math.abs(score) > Math.abs(scores[target][at]))) {
            scores[target][at] = (float) score;
            cells[target][at] = cellsUsed;
        }
    }

    /** Returns how many arcs never had a score. */
    long addTo(RankedPairs pairs) {
        long unscored = 0;
        for (int target = 0; target < scores.length; target++) {
            for (int regulator : regulatorsOf(target)) {
                int at = Arrays.binarySearch(regulators, regulator);
                unscored += cells[target][at] == 0 ? 1 : 0;
                pairs.addArc(regulator, target, scores[target][at], cells[target][at]);
            }
        }
        for (Arc arc : knowledge.required()) {
            if (!knowledge.isRegulator(arc.from())) {
                pairs.addArc(arc.from(), arc.to(), 0, 0);
            }
        }
        return unscored;
    }
}
