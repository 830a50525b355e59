package org.zerodel.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class MatrixTest {
    private static float[] sparse(SplittableRandom random, int cells) {
        double share = Math.min(1, 1.2 * random.nextDouble());
        float[] values = new float[cells];
        IntStream.range(0, cells)
                .forEach(i -> values[i] = random.nextDouble() < share ? (float) random.nextGaussian() : 0);
        return values;
    }

    @Property(tries = 100, seed = "1")
    void aColumnGivesBackItsValuesInAnyCells(@ForAll long seed, @ForAll @IntRange(min = 1, max = 400) int cells) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] values = sparse(random, cells);
        CellSet kept = GeneColumn.of(sparse(random, cells)).nonZero();
        GeneColumn column = GeneColumn.of(values);
        int[] members = kept.toArray();

        assertThat(column.values()).isEqualTo(values);
        float[] inside = column.valuesIn(kept);
        CellSet nonZeroInside = column.nonZero().within(kept);
        assertThat(inside).hasSize(members.length);
        assertThat(column.nonZeroValuesIn(kept)).isEqualTo(GeneColumn.of(inside).nonZeroValues());
        for (int i = 0; i < members.length; i++) {
            assertThat(inside[i]).isEqualTo(values[members[i]]);
            assertThat(nonZeroInside.contains(i)).isEqualTo(values[members[i]] != 0);
        }
    }

    @Property(tries = 15, seed = "2")
    void thePanelProductMatchesALoopForSparseAndDenseGenes(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 2500) int cells) {
        SplittableRandom random = new SplittableRandom(seed);
        List<float[]> genes =
                IntStream.range(0, 150).mapToObj(gene -> sparse(random, cells)).toList();
        List<PanelProduct.Factor> factors = genes.stream()
                .map(values -> new PanelProduct.Factor(GeneColumn.of(values), 2, 0.5f))
                .toList();

        PanelProduct product = PanelProduct.of(factors.subList(0, 140), factors, () -> false);
        float[][] gram = PanelProduct.gram(factors, new Workers(2), Monitor.SILENT);

        for (int other = 0; other < genes.size(); other++) {
            for (int own = 0; own < 140; own += 17) {
                float[] a = genes.get(own);
                float[] b = genes.get(other);
                double expected = IntStream.range(0, cells)
                        .filter(i -> a[i] != 0 && b[i] != 0)
                        .mapToDouble(i -> (a[i] + 2.0) * (b[i] + 2.0) / 4)
                        .sum();
                assertThat((double) product.sum(own, other)).isCloseTo(expected, within(0.05));
                assertThat((double) gram[own][other]).isCloseTo(expected, within(0.05));
            }
        }
    }

    @Example
    void aTinyValueDoesNotBecomeADropout() {
        ExpressionMatrix matrix = ExpressionMatrix.of(List.of("A"), new double[][] {{1e-60, 0, -0.0}});
        assertThat(matrix.column(0).nonZero().toArray()).containsExactly(0);
    }

    @Example
    void aMissingValueIsRefusedWithItsPlace() {
        assertThatThrownBy(() -> ExpressionMatrix.of(List.of("A"), new double[][] {{1, Double.NaN}}))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("A", "cell 2");
    }
}
