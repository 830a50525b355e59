package org.zerodel.prepare;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.Perturbations;
import org.zerodel.support.Monitor;

/**
 * The part that each cell plays: knockout, control, or held out for a later evaluation.
 *
 * @param perturbed the column of the cell table that holds each cell's targets; null if the data is no screen
 * @param controls the labels of control cells; empty to go by the usual names
 */
public record ScreenDesign(@Nullable String perturbed, List<String> controls, HoldOut holdOut) {
    public static final ScreenDesign NONE = new ScreenDesign(null, List.of(), HoldOut.NONE);

    public ScreenDesign {
        controls = List.copyOf(controls);
    }

    /** Of all the data's genes and cells, held out or not. */
    public Perturbations perturbations(Dataset data, Monitor monitor) {
        int[] cells = IntStream.range(0, data.matrix().cellCount()).toArray();
        return perturbed == null
                ? Perturbations.NONE
                : new ScreenLabels(data, perturbed, controls).in(data.matrix(), cells, monitor);
    }
}
