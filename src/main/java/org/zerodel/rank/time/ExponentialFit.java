package org.zerodel.rank.time;

import static org.zerodel.regression.Cholesky.dot;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.simple.SimpleMatrix;

/** Least squares of every gene on a few exponentials of time, which runs from 0 to 1. Immutable. */
final class ExponentialFit {
    /**
     * Exponentials are all but collinear. SCODE's program parts them with uniform noise of ±0.001; this ridge is that
     * noise's variance, and has its mean effect without the randomness.
     */
    private static final double RIDGE = 1e-6 / 3;

    private final List<float[]> genes;
    private final double[] times;
    private final double[] rates;

    // For each rate: its value in each cell, and its product with each other rate's and with each gene.
    private final double[][] curves;
    private final DMatrixRMaj gram;
    private final double[][] products;

    private double explained;

    private ExponentialFit(
            List<float[]> genes,
            double[] times,
            double[] rates,
            double[][] curves,
            DMatrixRMaj gram,
            double[][] products) {
        this.genes = genes;
        this.times = times;
        this.rates = rates;
        this.curves = curves;
        this.gram = gram;
        this.products = products;
    }

    /** @param times ascending, in any unit */
    static ExponentialFit of(List<float[]> genes, double[] times, double[] rates) {
        double span = times[times.length - 1] - times[0];
        int rank = rates.length;
        ExponentialFit fit = new ExponentialFit(
                genes,
                Arrays.stream(times).map(time -> (time - times[0]) / span).toArray(),
                new double[rank],
                new double[rank][times.length],
                new DMatrixRMaj(rank, rank),
                new double[rank][]);
        for (int i = 0; i < rank; i++) {
            fit.set(i, rates[i]);
        }
        return fit.solved();
    }

    ExponentialFit withRate(int index, double rate) {
        ExponentialFit fit =
                new ExponentialFit(genes, times, rates.clone(), curves.clone(), gram.copy(), products.clone());
        fit.set(index, rate);
        return fit.solved();
    }

    double[] rates() {
        return rates.clone();
    }

    /** The genes' sum of squares, less the residuals' and the penalty. */
    double explained() {
        return explained;
    }

    /** Genes by rates. */
    SimpleMatrix weights() {
        return new SimpleMatrix(gram).solve(new SimpleMatrix(products)).transpose();
    }

    private void set(int index, double rate) {
        double[] curve = new double[times.length];
        // StrictMath, since the last bit may decide a step of the search and so the whole result.
        Arrays.setAll(curve, cell -> StrictMath.exp(rate * times[cell]));
        rates[index] = rate;
        curves[index] = curve;
        for (int other = 0; other < rates.length; other++) {
            double product = dot(curve, curves[other], curve.length) + (other == index ? RIDGE * curve.length : 0);
            gram.set(index, other, product);
            gram.set(other, index, product);
        }
        products[index] = genes.stream()
                .mapToDouble(gene -> {
                    double sum = 0;
                    for (int cell = 0; cell < curve.length; cell++) {
                        sum += gene[cell] * curve[cell];
                    }
                    return sum;
                })
                .toArray();
    }

    private ExponentialFit solved() {
        DMatrixRMaj lower = gram.copy();
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(lower)) {
            throw new IllegalStateException("A matrix of products with a ridge is positive definite");
        }
        double[] own = new double[rates.length];
        for (int gene = 0; gene < genes.size(); gene++) {
            for (int i = 0; i < own.length; i++) {
                own[i] = products[i][gene];
            }
            TriangularSolver_DDRM.solveL(lower.data, own, own.length);
            explained += dot(own, own, own.length);
        }
        return this;
    }
}
