package org.zerodel.independence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zerodel.benchmark.Calibration;
import org.zerodel.benchmark.Calibration.Arm;
import org.zerodel.benchmark.Calibration.Outcome;
import org.zerodel.benchmark.Calibration.Setting;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.Values;

/** The calibration benchmark with fewer draws and cells, pooled so that the bounds still bite. */
class CalibrationTest {
    private static final int CELLS = 4000;
    private static final long SEED = 500_000;

    private static Outcome level(Values values) {
        List<double[]> pooled = new ArrayList<>();
        for (Mechanism dropout : Calibration.MECHANISMS) {
            for (int given = 1; given <= 3; given++) {
                pooled.addAll(new Setting(values, dropout, given, CELLS, 0.5)
                        .level(120, SEED)
                        .pValues());
            }
        }
        return new Outcome(pooled);
    }

    @Test
    void theDefaultHoldsItsLevelOnGaussianValuesWhereNoDeletionDoesNot() {
        Outcome outcome = level(Values.GAUSSIAN);
        assertThat(outcome.rejected(Arm.DEFAULT, 0.05)).isBetween(0.03, 0.08);
        assertThat(outcome.rejected(Arm.DEFAULT, 0.001)).isLessThanOrEqualTo(0.004);
        assertThat(outcome.rejected(Arm.FISHER_NONE, 0.05)).isGreaterThan(0.5);
    }

    @Test
    void theDefaultHoldsItsLevelOnLognormalValuesWhereFisherZDoesNot() {
        Outcome outcome = level(Values.LOGNORMAL);
        assertThat(outcome.rejected(Arm.DEFAULT, 0.05)).isBetween(0.03, 0.08);
        assertThat(outcome.rejected(Arm.DEFAULT, 0.001)).isLessThanOrEqualTo(0.004);
        assertThat(outcome.rejected(Arm.FISHER_CONDITIONING, 0.05)).isGreaterThan(0.15);
    }

    @ParameterizedTest
    @EnumSource(names = {"FIXED", "TRUNCATION"})
    void theDefaultHasThePowerOfTheBetterFisherZ(Mechanism dropout) {
        Outcome outcome = new Setting(Values.GAUSSIAN, dropout, 2, CELLS, 0.5).power(300, SEED);
        double better =
                Math.max(outcome.rejected(Arm.FISHER_CONDITIONING, 0.05), outcome.rejected(Arm.FISHER_ALL, 0.05));
        assertThat(better).isBetween(0.3, 0.95);
        assertThat(outcome.rejected(Arm.DEFAULT, 0.05)).isGreaterThan(better - 0.05);
    }
}
