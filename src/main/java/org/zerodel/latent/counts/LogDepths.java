package org.zerodel.latent.counts;

import org.zerodel.matrix.Counts;
import org.zerodel.support.Workers;

/** The count model's depths, for analyses that read the counts in their own way. */
public final class LogDepths {
    private LogDepths() {}

    /** The logarithm of each cell's depth; 0 throughout if the counts do not show depth. */
    public static float[] of(Counts counts, Workers workers) {
        CellDepths depths = DepthScale.learn(counts, workers);
        float[] logarithms = new float[depths.levels.length];
        for (int cell = 0; cell < logarithms.length; cell++) {
            logarithms[cell] = (float) (depths.scale.steps()[depths.levels[cell]] * PoissonLogNormal.STEP);
        }
        return logarithms;
    }
}
