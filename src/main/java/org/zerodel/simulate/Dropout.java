package org.zerodel.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.zerodel.support.InputException;

/** A mechanism with each gene's rate and driver settled. Thread-safe. */
final class Dropout {
    private static final double WIDEST_OFFSET = 100;
    private static final int DRIVER_ATTEMPTS = 100;

    private final SimulationSpec spec;
    private final double[] rates;
    private final int[] drivers;

    /**
     * @param logLevels the logarithm of each gene's mean level
     * @param adjacent the pairs to avoid, where possible, when choosing another gene as driver
     */
    Dropout(SimulationSpec spec, double[] logLevels, BiPredicate<Integer, Integer> adjacent) {
        this.spec = spec;
        rates = spec.dropout() == Mechanism.MICHAELIS_MENTEN ? saturating(logLevels) : uniform(logLevels.length);
        drivers = IntStream.range(0, logLevels.length).toArray();
        if (spec.dropout() == Mechanism.OTHER_GENE) {
            chooseDrivers(adjacent);
        }
    }

    private double[] uniform(int genes) {
        double width = spec.highestRate() - spec.lowestRate();
        return RandomStream.RATE
                .of(spec.seed())
                .doubles(genes)
                .map(r -> spec.lowestRate() + width * r)
                .toArray();
    }

    private double[] saturating(double[] logLevels) {
        double rate = (spec.lowestRate() + spec.highestRate()) / 2;
        double logK = solve(
                b -> Arrays.stream(logLevels)
                        .map(level -> logistic(b - level))
                        .average()
                        .orElse(rate),
                rate);
        return Arrays.stream(logLevels).map(level -> logistic(logK - level)).toArray();
    }

    private void chooseDrivers(BiPredicate<Integer, Integer> adjacent) {
        int genes = drivers.length;
        if (genes < 2) {
            throw new InputException("Dropout driven by another gene needs at least 2 genes.");
        }
        SplittableRandom random = RandomStream.DRIVERS.of(spec.seed());
        for (int gene : RandomGraphs.shuffled(genes, random).subList(0, Math.min(genes, spec.drivenGenes()))) {
            int attempts = 0;
            do {
                drivers[gene] = (gene + random.nextInt(1, genes)) % genes;
            } while (adjacent.test(gene, drivers[gene]) && ++attempts < DRIVER_ATTEMPTS);
        }
    }

    /** The gene whose value decides this gene's dropout: itself, unless the mechanism says otherwise. */
    int driverOf(int gene) {
        return drivers[gene];
    }

    /**
     * Writes the gene's dropouts into {@code readings} as zeros.
     *
     * @param truth the gene's true values, which may be the same array
     */
    void apply(int gene, float[] readings, float[] truth, Standardised driver) {
        SplittableRandom random = RandomStream.DROPOUT.of(spec.seed(), gene);
        double rate = rates[gene];
        float[] u = driver.values;
        switch (spec.dropout()) {
            case NONE -> {}
            case FIXED, MICHAELIS_MENTEN -> dropBelow(readings, u, Float.POSITIVE_INFINITY, rate, random);
            case TRUNCATION -> dropBelow(readings, u, driver.quantile(rate), 1, random);
            case BOOLODE -> dropBelow(readings, u, driver.quantile(rate), rate, random);
            case PAPER_LOGISTIC -> dropLogistically(readings, truth, 1.5, -0.5, random);
            case LOGISTIC, OTHER_GENE ->
                dropLogistically(readings, u, 2, solve(b -> driver.meanOf(v -> logistic(b - 2 * v)), rate), random);
            case PROBIT -> {
                double offset = solve(b -> driver.meanOf(v -> Erf.erfc((v - b) / Math.sqrt(2)) / 2), rate);
                for (int cell = 0; cell < readings.length; cell++) {
                    readings[cell] = dropIf(u[cell] + random.nextGaussian() < offset, readings[cell]);
                }
            }
        }
    }

    private static void dropBelow(float[] readings, float[] u, float limit, double chance, SplittableRandom random) {
        for (int cell = 0; cell < readings.length; cell++) {
            float ifLow = dropIf(random.nextDouble() < chance, readings[cell]);
            readings[cell] = u[cell] < limit ? ifLow : readings[cell];
        }
    }

    private static void dropLogistically(
            float[] readings, float[] cause, double slope, double offset, SplittableRandom random) {
        for (int cell = 0; cell < readings.length; cell++) {
            readings[cell] = dropIf(random.nextDouble() < logistic(offset - slope * cause[cell]), readings[cell]);
        }
    }

    /** Without a branch, which the processor would guess wrong half of the time. */
    private static float dropIf(boolean dropped, float reading) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(reading) & (dropped ? 0 : -1));
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    /** Where a rising function reaches the rate. */
    private static double solve(DoubleUnaryOperator share, double rate) {
        if (share.applyAsDouble(-WIDEST_OFFSET) >= rate) {
            return Double.NEGATIVE_INFINITY;
        }
        if (share.applyAsDouble(WIDEST_OFFSET) <= rate) {
            return WIDEST_OFFSET;
        }
        return new BrentSolver(1e-6).solve(1000, b -> share.applyAsDouble(b) - rate, -WIDEST_OFFSET, WIDEST_OFFSET, 0);
    }
}
