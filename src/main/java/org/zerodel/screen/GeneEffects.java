package org.zerodel.screen;

import java.util.Arrays;

/** One gene's response to each target; NaN where the screen cannot tell. */
final class GeneEffects {
    /** As a share of a typical residual: less than the standard error of a mean of 100,000 cells. */
    private static final double TOLERANCE = 0.002;

    final float[] change;
    final float[] standardError;

    /** The size of the normal deviate that has the effect's two-sided p-value. */
    final float[] z;

    private GeneEffects(int targets) {
        change = new float[targets];
        Arrays.fill(change, Float.NaN);
        standardError = change.clone();
        z = change.clone();
    }

    static GeneEffects unknown(int targets) {
        return new GeneEffects(targets);
    }

    static GeneEffects of(Response response, Contrasts contrasts) {
        Sample controls = response.in(contrasts.controls, cell -> 0);
        double[] effects = new double[contrasts.cells.length];
        double[] sums = contrasts.settle(
                effects,
                TOLERANCE * response.unit(),
                (target, others) -> response.change(response.in(contrasts.cells[target], others), controls));
        ResamplingTest test = new ResamplingTest(controls, response.unit());
        GeneEffects found = new GeneEffects(effects.length);
        for (int target = 0; target < effects.length; target++) {
            if (contrasts.isEstimable(target)) {
                Sample targeted = response.in(contrasts.cells[target], contrasts.others(sums, effects[target]));
                double worth = contrasts.controlWorth(target);
                found.change[target] = (float) response.change(targeted, controls);
                found.standardError[target] = (float) response.standardError(targeted, controls, worth);
                found.z[target] = (float) test.z(targeted, worth);
            }
        }
        return found;
    }
}
