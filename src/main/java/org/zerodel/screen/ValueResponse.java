package org.zerodel.screen;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Values that are logarithms already, or are used as they are: covariates and knockouts add to them. */
final class ValueResponse implements Response {
    private final double[] residuals;
    private final double variance;

    ValueResponse(float[] values, Adjustment adjustment) {
        residuals = new double[values.length];
        Arrays.setAll(residuals, cell -> values[cell]);
        double[] slopes =
                adjustment.step(new double[adjustment.width], ones(values.length), residuals, Adjustment.LEAST_RIDGE);
        Arrays.setAll(residuals, cell -> values[cell] - adjustment.predict(cell, slopes));
        variance = StatUtils.variance(residuals);
    }

    @Override
    public Sample in(int[] cells, IntToDoubleFunction others) {
        double[] values = new double[cells.length];
        Arrays.setAll(values, i -> residuals[cells[i]] - others.applyAsDouble(cells[i]));
        return new Sample(values, ones(cells.length));
    }

    @Override
    public double unit() {
        return Math.sqrt(variance);
    }

    @Override
    public double change(Sample targeted, Sample controls) {
        return targeted.mean - controls.mean;
    }

    @Override
    public double standardError(Sample targeted, Sample controls, double worth) {
        double ofControls = controls.variance(variance);
        return Math.sqrt(targeted.variance(ofControls) / targeted.size + ofControls / worth);
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
