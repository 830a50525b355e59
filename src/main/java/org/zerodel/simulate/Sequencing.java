package org.zerodel.simulate;

import java.util.SplittableRandom;

/** Reads true expression as Poisson counts, in cells of varying depth. Thread-safe. */
final class Sequencing {
    /** exp(-mean) must not underflow, so a larger mean is drawn as a sum of Poisson parts. */
    private static final double LARGEST_PART = 500;

    private final long seed;
    private final double[] depths;

    Sequencing(SimulationSpec spec) {
        seed = spec.seed();
        double spread = spec.depthSpread();
        SplittableRandom random = RandomStream.DEPTH.of(seed);
        depths = new double[spec.cells()];
        for (int cell = 0; cell < depths.length; cell++) {
            depths[cell] = Math.exp(spread * random.nextGaussian() - spread * spread / 2);
        }
    }

    Sequencing(long seed, double[] depths) {
        this.seed = seed;
        this.depths = depths;
    }

    /** The logarithm of each gene's mean count, which lies within a factor of e of the median gene's. */
    static double[] logLevels(SimulationSpec spec, int genes) {
        double centre = Math.log(spec.meanCount());
        return RandomStream.LEVEL
                .of(spec.seed())
                .doubles(genes, centre - 1, centre + 1)
                .toArray();
    }

    float[] count(int gene, float[] expression) {
        SplittableRandom random = RandomStream.COUNTS.of(seed, gene);
        float[] counts = new float[expression.length];
        for (int cell = 0; cell < counts.length; cell++) {
            for (double left = depths[cell] * expression[cell]; left > 0; left -= LARGEST_PART) {
                counts[cell] += (float) poisson(Math.min(left, LARGEST_PART), random.nextDouble());
            }
        }
        return counts;
    }

    static int poisson(double mean, double uniform) {
        int count = 0;
        double mass = Math.exp(-mean);
        for (double left = uniform - mass; left > 0 && mass > 0; left -= mass) {
            mass *= mean / ++count;
        }
        return count;
    }
}
