package org.zerodel.simulate;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/**
 * Gene levels and cell depths like those of 10x Genomics' "3k PBMCs from a Healthy Donor" (2,700 cells), drawn from
 * their quantiles. These crowd at the top, because one gene in twenty holds most of the counts.
 */
final class Pbmc3k {
    private static final double[] SHARES = {
        0, .01, .05, .1, .2, .3, .4, .5, .6, .7, .8, .85, .9, .925, .95, .96, .97, .98, .99, .995, .998, .999, 1
    };

    /** The mean counts of the 3,855 genes seen in 5% of the cells. */
    private static final double[] LEVELS = {
        .0511, .0533, .0578, .0633, .0744, .0867, .104, .13, .161, .211, .315, .411, .648, .903, 1.62, 2.27, 3.74, 6.44,
        10.5, 16.6, 23.4, 29.2, 59.9
    };

    /** The cells' total counts, over their mean. */
    private static final double[] DEPTHS = {
        .231, .279, .404, .519, .69, .787, .861, .928, 1.01, 1.1, 1.24, 1.36, 1.5, 1.64, 1.78, 1.89, 2.03, 2.2, 2.5,
        2.84, 3.67, 4.43, 6.69
    };

    private Pbmc3k() {}

    static double[] logLevels(int genes, double scale, long seed) {
        return logsAt(RandomStream.LEVEL.of(seed).doubles(genes), LEVELS)
                .map(level -> level + Math.log(scale))
                .toArray();
    }

    /** Their mean is 1. */
    static double[] depths(int cells, long seed) {
        double[] depths = logsAt(RandomStream.DEPTH.of(seed).doubles(cells), DEPTHS)
                .map(Math::exp)
                .toArray();
        double mean = Arrays.stream(depths).sum() / cells;
        return Arrays.stream(depths).map(depth -> depth / mean).toArray();
    }

    private static DoubleStream logsAt(DoubleStream shares, double[] quantiles) {
        UnivariateFunction logQuantile = new LinearInterpolator()
                .interpolate(SHARES, Arrays.stream(quantiles).map(Math::log).toArray());
        return shares.map(logQuantile::value);
    }
}
