package org.zerodel.screen;

import java.util.function.IntToDoubleFunction;

/** One gene with the covariates taken out, on the scale on which knockouts act. */
interface Response {
    /** These cells' values, without the sum of effects that {@code others} gives for each. */
    Sample in(int[] cells, IntToDoubleFunction others);

    /** The size of a typical weighted residual. */
    double unit();

    double change(Sample targeted, Sample controls);

    /** {@code worth} is the number of cells that the controls count for. */
    double standardError(Sample targeted, Sample controls, double worth);
}
