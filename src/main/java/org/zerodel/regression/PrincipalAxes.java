package org.zerodel.regression;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleEVD;
import org.ejml.simple.SimpleMatrix;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.DenseProduct;
import org.zerodel.support.Workers;

/** The largest eigenvalues of a correlation matrix and their vectors, by subspace iteration from a fixed start. */
public final class PrincipalAxes {
    /** Enough to separate an eigenvalue that is a few percent above the next from it. */
    private static final int POWER_STEPS = 16;

    /** An eigenvalue, with the vector as a sum over an orthonormal basis. */
    public static final class Axis {
        private final double variance;
        private final double[] weights;
        private final float[][] basis;

        private Axis(double variance, double[] weights, float[][] basis) {
            this.variance = variance;
            this.weights = weights;
            this.basis = basis;
        }

        public double variance() {
            return variance;
        }

        /** Of this length, in a new array. */
        public float[] vector(double length) {
            return Floats.addCombination(new float[basis[0].length], length, weights, basis);
        }
    }

    private PrincipalAxes() {}

    /** The largest eigenvalue that unrelated genes give: the edge of the Marchenko-Pastur law. */
    public static double byChance(int genes, double cells) {
        return Math.pow(1 + Math.sqrt(genes / cells), 2);
    }

    /**
     * At most {@code count}, largest first, at right angles to the orthonormal vectors {@code without}. The last are
     * rough, so ask for more than are needed.
     */
    public static List<Axis> of(float[][] correlations, int count, List<float[]> without, Workers workers) {
        float[][] block = new float[Math.min(correlations.length - without.size(), count)][correlations.length];
        SplittableRandom random = new SplittableRandom(0);
        for (float[] vector : block) {
            for (int at = 0; at < vector.length; at++) {
                vector[at] = (float) random.nextGaussian();
            }
        }
        float[][] basis = block;
        for (int step = 0; step < POWER_STEPS && block.length > 0; step++) {
            List<float[]> orthonormal = new ArrayList<>(without);
            for (float[] vector : block) {
                Floats.orthonormalise(vector, orthonormal, 1e-9).ifPresent(orthonormal::add);
            }
            basis = orthonormal.stream().skip(without.size()).toArray(float[][]::new);
            block = DenseProduct.of(basis, correlations, workers);
        }
        return basis.length == 0 ? List.of() : within(basis, block);
    }

    /** {@code images} are the basis vectors times the matrix. */
    private static List<Axis> within(float[][] basis, float[][] images) {
        double[][] projected = new double[basis.length][];
        for (int a = 0; a < basis.length; a++) {
            projected[a] = ACTIVE.dots(images[a], basis, basis.length);
        }
        SimpleMatrix small = new SimpleMatrix(projected);
        SimpleEVD<SimpleMatrix> eigen = small.plus(small.transpose()).divide(2).eig();
        return IntStream.range(0, basis.length)
                .mapToObj(at -> new Axis(
                        eigen.getEigenvalue(at).real,
                        eigen.getEigenVector(at).getDDRM().getData(),
                        basis))
                .sorted(Comparator.comparingDouble(axis -> -axis.variance()))
                .toList();
    }
}
