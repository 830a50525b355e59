package org.zerodel.search;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Untestable;
import org.zerodel.latent.dropout.Forecast;

/**
 * A BIC difference from a test and its {@link Forecast} together. A search conditions on all of a gene's parents, which
 * leaves the test alone too few cells to admit the last of them.
 *
 * @param cost the z² that a new edge must pass
 * @param keeps the z² under which an edge is deleted; between the two the gain is 0
 */
record ForecastBic(GeneTest test, Associations pairs, double cost, double keeps, Untestable untestable)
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
            return EdgeWeigher.gain(
                    Forecast.of(pairs, parent, child, given),
                    () -> conditioned().test(child, parent),
                    pairs.cells(),
                    cost,
                    keeps,
                    untestable);
        }

        private GeneTest.Conditioned conditioned() {
            if (conditioned == null) {
                conditioned = test.given(given);
            }
            return conditioned;
        }
    }
}
