package org.zerodel.regression;

import java.util.ArrayList;
import java.util.List;

/**
 * Arrays as long as the cells kept, which one gene's regression after another overwrites. Fresh ones would cost more in
 * cache misses than the arithmetic does. For one thread.
 */
public final class Scratch {
    private final int cells;
    private final List<float[]> picked = new ArrayList<>();
    private final List<float[]> hinges = new ArrayList<>();

    public Scratch(int cells) {
        this.cells = cells;
    }

    /** For a column in a gene's non-zero cells. */
    public float[] picked(int column) {
        return from(picked, column);
    }

    /** For a hinge of a gene's own index. */
    float[] hinge(int knot) {
        return from(hinges, knot);
    }

    private float[] from(List<float[]> arrays, int number) {
        while (arrays.size() <= number) {
            arrays.add(new float[cells]);
        }
        return arrays.get(number);
    }
}
