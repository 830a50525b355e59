package org.zerodel.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** Both kernels against one-line loops in double precision. */
class KernelTest {
    private static final List<Kernel> TWINS = List.of(new PlainKernel(), new VectorKernel());

    @Example
    void theVectorKernelIsChosenWhenItsModuleIsOn() {
        assertThat(Kernels.ACTIVE.name()).isEqualTo("vector");
    }

    @Property(tries = 150, seed = "1")
    void gathersKeepExactlyTheMaskedCells(
            @ForAll long seed, @ForAll @IntRange(max = 700) int cells, @ForAll @DoubleRange(max = 1) double share) {
        SplittableRandom random = new SplittableRandom(seed);
        BitSet keep = bits(random, cells, share);
        BitSet nonZero = bits(random, cells, random.nextDouble());
        float[] dense = values(random, cells);
        IntStream.range(0, cells).filter(cell -> !nonZero.get(cell)).forEach(cell -> dense[cell] = 0);
        for (Kernel kernel : TWINS) {
            float[] out = new float[keep.cardinality()];
            kernel.gather(dense, words(keep, cells), out);
            assertThat(out).isEqualTo(pick(dense, keep));
            Arrays.fill(out, Float.NaN);
            kernel.gatherPacked(pick(dense, nonZero), words(nonZero, cells), words(keep, cells), out);
            assertThat(out).isEqualTo(pick(dense, keep));
            float[] before = values(random, cells);
            float[] sums = before.clone();
            kernel.addPacked(sums, -0.3f, pick(dense, nonZero), words(nonZero, cells));
            IntStream.range(0, cells).forEach(cell -> before[cell] += -0.3f * dense[cell]);
            assertThat(sums).isEqualTo(before);
        }
    }

    @Property(tries = 100, seed = "2")
    void sumsAndProductsMatchALoop(@ForAll long seed, @ForAll @IntRange(max = 500) int cells) {
        SplittableRandom random = new SplittableRandom(seed);
        float[][] columns =
                IntStream.range(0, 6).mapToObj(j -> values(random, cells)).toArray(float[][]::new);
        float[] a = columns[0];
        float[] b = columns[1];
        for (Kernel kernel : TWINS) {
            assertThat(kernel.sum(a))
                    .isCloseTo(IntStream.range(0, cells).mapToDouble(i -> a[i]).sum(), within(1e-9));
            assertThat(kernel.centredDot(a, 0.5, b, -2))
                    .isCloseTo(
                            IntStream.range(0, cells)
                                    .mapToDouble(i -> (a[i] - 0.5) * (b[i] + 2.0))
                                    .sum(),
                            within(1e-9));
            PairSums sums = kernel.pairSums(a, 1, b, -1);
            double shifted = IntStream.range(0, cells)
                    .mapToDouble(i -> Math.pow((a[i] + 1.0) * (b[i] - 1.0), 2))
                    .sum();
            assertThat(new double[] {sums.a(), sums.b(), sums.aa(), sums.bb(), sums.ab(), sums.shiftedSquares()})
                    .containsExactly(
                            new double[] {kernel.sum(a), kernel.sum(b), dot(a, a), dot(b, b), dot(a, b), shifted},
                            within(0.01));
            double[][] gram = kernel.gram(columns);
            for (int i = 0; i < columns.length; i++) {
                for (int j = 0; j <= i; j++) {
                    assertThat(gram[i][j]).isCloseTo(dot(columns[i], columns[j]), within(1e-3));
                }
            }
        }
    }

    @Property(tries = 20, seed = "3")
    void panelRowsAddUpToDotProducts(@ForAll long seed, @ForAll @IntRange(max = 40) int cells) {
        SplittableRandom random = new SplittableRandom(seed);
        for (Kernel kernel : TWINS) {
            int width = kernel.panelWidth();
            float[][] panel = IntStream.range(0, cells)
                    .mapToObj(cell -> values(random, width))
                    .toArray(float[][]::new);
            float[][] genes = {values(random, cells), values(random, cells), values(random, cells)};
            float[][] dense = new float[3][width];
            kernel.addAllRows(genes, cells, panel, dense);
            for (int gene = 0; gene < 3; gene++) {
                float[] sparse = new float[width];
                kernel.addRows(genes[gene], IntStream.range(0, cells).toArray(), cells, panel, sparse);
                for (int j = 0; j < width; j++) {
                    double expected = 0;
                    for (int cell = 0; cell < cells; cell++) {
                        expected += (double) genes[gene][cell] * panel[cell][j];
                    }
                    assertThat(new float[] {dense[gene][j], sparse[j]})
                            .containsExactly(new float[] {(float) expected, (float) expected}, within(1e-4f));
                }
            }
        }
    }

    private static double dot(float[] a, float[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (double) a[i] * b[i])
                .sum();
    }

    private static float[] values(SplittableRandom random, int count) {
        float[] values = new float[count];
        IntStream.range(0, count).forEach(i -> values[i] = (float) random.nextGaussian());
        return values;
    }

    private static BitSet bits(SplittableRandom random, int cells, double share) {
        BitSet bits = new BitSet();
        IntStream.range(0, cells).forEach(cell -> bits.set(cell, random.nextDouble() < share));
        return bits;
    }

    private static long[] words(BitSet bits, int cells) {
        return Arrays.copyOf(bits.toLongArray(), (cells + 63) / 64);
    }

    private static float[] pick(float[] values, BitSet cells) {
        int[] chosen = cells.stream().toArray();
        float[] picked = new float[chosen.length];
        IntStream.range(0, chosen.length).forEach(i -> picked[i] = values[chosen[i]]);
        return picked;
    }
}
