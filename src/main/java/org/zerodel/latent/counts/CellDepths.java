package org.zerodel.latent.counts;

import java.util.Arrays;

/** The cells, grouped into levels of nearly equal depth. Immutable. */
final class CellDepths {
    final DepthScale scale;

    /** Each cell's level. */
    final int[] levels;

    /** How many cells each level has. */
    final int[] sizes;

    CellDepths(DepthScale scale, double[] depths) {
        this.scale = scale;
        levels = Arrays.stream(depths).mapToInt(scale::level).toArray();
        sizes = new int[scale.steps().length];
        Arrays.stream(levels).forEach(level -> sizes[level]++);
    }
}
