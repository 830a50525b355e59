package org.zerodel.search.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;

class ParentSetTest {
    private static final EffectPrior PRIOR = new EffectPrior(List.of());

    @Property(tries = 30, seed = "1")
    void theTrueParentsAreChosenWithTheirSlopes(@ForAll long seed) {
        SimpleMatrix root = SimpleMatrix.random_DDRM(6, 30, -0.3, 0.3, new Random(seed));
        SimpleMatrix candidates = root.mult(root.transpose());
        SimpleMatrix slopes = new SimpleMatrix(new double[] {0, 0.5, 0, 0, -0.4, 0});
        SimpleMatrix covariance = new SimpleMatrix(7, 7);
        covariance.insertIntoThis(0, 0, candidates);
        covariance.insertIntoThis(0, 6, candidates.mult(slopes));
        covariance.insertIntoThis(6, 0, candidates.mult(slopes).transpose());
        covariance.set(6, 6, 1 + slopes.dot(candidates.mult(slopes)));
        ParentSet set = new ParentSet(problem(covariance.toArray2()));
        set.climb(-1);
        assertThat(set.members()).containsExactly(1, 4);
        assertThat(set.slope(1)).isCloseTo(0.5, within(1e-9));
        assertThat(set.without(1).logOdds()).isLessThan(set.logOddsWith(1));
    }

    /** Odds are subtracted from each other, and the differences are shared by all genes. */
    @Example
    void anImpossibleEffectHasAFinitePrice() {
        assertThat(PRIOR.price(50, 1e-4)).isFinite().isLessThan(-1000);
        assertThat(PRIOR.price(2.99, 1e-8)).isFinite().isLessThan(-100);
    }

    private static ParentSet.Problem problem(double[][] covariance) {
        int size = covariance.length - 1;
        double[] logOdds = new double[size];
        Arrays.fill(logOdds, -5);
        boolean[] isGene = new boolean[size];
        Arrays.fill(isGene, true);
        return new ParentSet.Problem(covariance, logOdds, isGene, new boolean[size], 5000, size, PRIOR);
    }
}
