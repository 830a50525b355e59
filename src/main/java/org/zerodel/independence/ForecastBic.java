package org.zerodel.independence;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A BIC difference from a test and its {@link Forecast} together. A search conditions on all of a gene's parents, which
 * leaves the test alone too few cells to admit the last of them.
 *
 * <p>The likelihood is that of all cells, and the cost grows by the share of information lost. So the sign is that of a
 * test, while strong edges rank as they would without dropout; ranking them by z would misplace a third of the arrows.
 *
 * @param cost the z² that a new edge must pass
 * @param keeps the z² under which an edge is deleted; between the two the gain is 0
 */
public record ForecastBic(GeneTest test, Associations pairs, double cost, double keeps, Untestable untestable)
        implements GeneScore {
    @Override
    public double gain(int parent, int child, int... parents) {
        return gains(child, parents).applyAsDouble(parent);
    }

    @Override
    public IntToDoubleFunction gains(int child, int... parents) {
        return new Gains(child, parents);
    }

    private final class Gains implements IntToDoubleFunction {
        private final int child;
        private final int[] given;
        private GeneTest.@Nullable Conditioned conditioned;

        Gains(int child, int[] parents) {
            this.child = child;
            given = parents.clone();
            Arrays.sort(given);
        }

        @Override
        public double applyAsDouble(int parent) {
            Forecast forecast = Forecast.of(pairs, parent, child, given);
            double z = forecast.statistic();
            if (!forecast.beyondDoubt()) {
                if (conditioned == null) {
                    conditioned = test.given(given);
                }
                TestResult result = conditioned.test(child, parent);
                if (!result.testable() && (untestable == Untestable.REMOVE || !forecast.informative())) {
                    return untestable == Untestable.KEEP ? 0 : -cost;
                }
                z = forecast.with(result);
                boolean anyPower = forecast.informative()
                        || (result.information() >= Forecast.INFORMATIVE && z == result.statistic());
                if ((!anyPower || forecast.leavesMuch(result)) && z * z <= cost && untestable == Untestable.KEEP) {
                    return 0;
                }
            }
            if (z * z <= cost) {
                return Math.min(0, z * z - keeps);
            }
            double likelihood = -pairs.cells() * Math.log1p(-Math.pow(forecast.correlation(), 2));
            return Math.max(likelihood, z * z) * (1 - cost / (z * z));
        }
    }
}
