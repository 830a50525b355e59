package org.zerodel.independence;

import java.util.function.IntToDoubleFunction;

/**
 * The score of Dai et al. 2024: a test's evidence on the cells kept, restated as a BIC difference on all cells. On
 * Fisher's z without zeros it is Tetrad's SEM BIC. Only differences exist, because families that keep different cells
 * have no common total.
 *
 * @param penalty Tetrad's penalty discount; the paper's setting is 2
 */
public record RescaledBic(GeneTest test, double penalty, Untestable untestable) implements GeneScore {
    @Override
    public double gain(int parent, int child, int... parents) {
        return gain(test.test(child, parent, parents));
    }

    @Override
    public IntToDoubleFunction gains(int child, int... parents) {
        GeneTest.Conditioned conditioned = test.given(parents);
        return parent -> gain(conditioned.test(child, parent));
    }

    public double gain(TestResult result) {
        int cells = test.matrix().cellCount();
        double cost = penalty * Math.log(cells);
        if (!result.testable()) {
            // Zero, not negative: FGES would read a negative difference as a reason to delete the edge.
            return untestable == Untestable.KEEP ? 0 : -cost;
        }
        double r = Math.min(Math.abs(result.correlation()), FisherZ.LARGEST_CORRELATION);
        double rescaled = FisherZ.atanh(r) * Math.sqrt((result.cells() - 3.0) / (cells - 3.0));
        // -ln(1 - tanh²) is 2 ln cosh, which stays finite as the correlation nears 1.
        return 2 * cells * Math.log(Math.cosh(rescaled)) - cost;
    }
}
