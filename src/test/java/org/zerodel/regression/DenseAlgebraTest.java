package org.zerodel.regression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.zerodel.matrix.DenseProduct;
import org.zerodel.support.Workers;

/** Against EJML. */
class DenseAlgebraTest {
    private static final Workers WORKERS = new Workers(2);

    @Property(tries = 25, seed = "1")
    void theBlockInverseIsTheInverse(@ForAll long seed, @ForAll @IntRange(min = 1, max = 150) int size) {
        SimpleMatrix root = SimpleMatrix.random_DDRM(size, 2 * size + 5, -1, 1, new Random(seed));
        SimpleMatrix matrix = root.mult(root.transpose());
        double[][] inverted = matrix.toArray2();
        BlockInverse.invert(inverted, WORKERS);
        assertThat(new SimpleMatrix(inverted).minus(matrix.invert()).elementMaxAbs())
                .isLessThan(1e-10);
    }

    @Property(tries = 25, seed = "2")
    void theDenseProductIsTheProduct(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 1100) int inner,
            @ForAll @IntRange(min = 1, max = 300) int columns) {
        float[][] left = random(rows, inner, seed);
        float[][] right = random(inner, columns, seed + 1);
        SimpleMatrix expected = new SimpleMatrix(left).mult(new SimpleMatrix(right));
        assertThat(new SimpleMatrix(DenseProduct.of(left, right, WORKERS))
                        .minus(expected)
                        .elementMaxAbs())
                .isLessThan(1e-3);
    }

    private static float[][] random(int rows, int columns, long seed) {
        Random random = new Random(seed);
        float[][] values = new float[rows][columns];
        Arrays.stream(values).forEach(row -> {
            for (int at = 0; at < columns; at++) {
                row[at] = (float) random.nextGaussian();
            }
        });
        return values;
    }
}
