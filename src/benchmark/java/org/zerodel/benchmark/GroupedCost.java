package org.zerodel.benchmark;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.zerodel.independence.CalibratedTest;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.GeneTest;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * The cost of the calibrated test over Fisher's z, both grouped: one gene against 50 others given one set, on 20,000
 * cells at 50% zeros. The two take turns, and each one's best round counts.
 */
public final class GroupedCost {
    private static final int CANDIDATES = 50;
    private static final int ROUNDS = 200;

    private GroupedCost() {}

    public static void main(String[] args) {
        SimulationSpec spec =
                SimulationSpec.DEFAULT.withGenes(60).withCells(20_000).withDropout(Mechanism.LOGISTIC);
        ExpressionMatrix matrix = Simulator.run(spec, Workers.all()).observed();
        GeneTest fisher = new FisherZ(matrix, Covariates.NONE, DeletionRule.CONDITIONING);
        GeneTest calibrated =
                CalibratedTest.of(matrix, Covariates.NONE, DeletionRule.AUTO, Workers.all(), Monitor.SILENT);
        for (int size = 1; size <= 3; size++) {
            int[] given = IntStream.range(55, 55 + size).toArray();
            double ofFisher = Double.POSITIVE_INFINITY;
            double ofCalibrated = Double.POSITIVE_INFINITY;
            double ofLoneFisher = Double.POSITIVE_INFINITY;
            for (int round = 0; round < ROUNDS; round++) {
                ofFisher = Math.min(ofFisher, microseconds(() -> fisher.given(given)));
                ofLoneFisher = Math.min(ofLoneFisher, microseconds(() -> (x, y) -> fisher.test(x, y, given)));
                ofCalibrated = Math.min(ofCalibrated, microseconds(() -> calibrated.given(given)));
            }
            System.out.printf(
                    "given %d: calibrated %.0f us, %.1f times grouped Fisher z and %.1f times a lone one%n",
                    size, ofCalibrated, ofCalibrated / ofFisher, ofCalibrated / ofLoneFisher);
        }
    }

    private static double microseconds(Supplier<GeneTest.Conditioned> group) {
        long start = System.nanoTime();
        GeneTest.Conditioned conditioned = group.get();
        for (int other = 1; other <= CANDIDATES; other++) {
            if (!conditioned.test(0, other).testable()) {
                throw new IllegalStateException("An untestable query costs nothing, and would flatter the figure.");
            }
        }
        return (System.nanoTime() - start) / 1e3 / CANDIDATES;
    }
}
