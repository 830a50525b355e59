package org.zerodel.independence;

import static org.zerodel.independence.CountTestTuning.TUNED;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.zerodel.latent.counts.TrueCovariance;

/**
 * The count model's BIC. A set of k genes whose true correlations are R is worth −n ln det R, less a cost for each
 * pair, and a family scores what its child adds to the worth of the parents. Any worth of sets makes Markov-equivalent
 * DAGs score alike in this way. So each block is made positive definite on its own, and no matrix of all genes is
 * factored.
 *
 * <p>Without noise the pairs number k(k − 1)/2, which gives the Gaussian BIC. Noise multiplies what a pair gains by
 * chance, the more so the less true variance the other genes leave it. So the pairs are counted as the sum of products
 * of two eigenvalues of R⁻¹C, where C is the covariance of the readings. As R nears singularity, that cost outgrows the
 * gain.
 */
final class CountScore implements TotalScore {
    private final TrueCovariance truth;
    private final StraightCovariance straight;
    private final double cost;

    /** The root of each gene's true variance, raised by a ridge that shrinks as cells are added. */
    private final double[] spreads;

    /** Each gene's noise and misfit, over that raised variance. */
    private final double[] noises;

    private record Inverted(DMatrixRMaj inverse, double logDeterminant) {}

    CountScore(StraightCovariance straight, int genes, double penalty) {
        this.straight = straight;
        truth = straight.bent();
        cost = penalty * TUNED.costShare() * Math.log(Math.max(truth.cells(), TUNED.fewestCells()));
        spreads = new double[genes];
        noises = new double[genes];
        double root = Math.sqrt(truth.cells());
        for (int gene = 0; gene < genes; gene++) {
            double own = truth.covariance(gene, gene);
            double read = own + truth.noiseVariance(gene);
            double raised = Math.min(read, own + TUNED.ridge() * read / root);
            spreads[gene] = Math.sqrt(raised);
            noises[gene] = read / raised - 1 + TUNED.leastCorrelation() * root;
        }
    }

    @Override
    public double family(int child, int... parents) {
        int[] all = Arrays.copyOf(parents, parents.length + 1);
        all[parents.length] = child;
        return worth(all) - worth(parents);
    }

    private double worth(int[] set) {
        if (set.length < 2) {
            return 0;
        }
        // Sorted, so that rounding cannot depend on the order.
        int[] genes = set.clone();
        Arrays.sort(genes);
        Inverted block = invert(correlations(genes));
        DMatrixRMaj ratio = block.inverse();
        for (int i = 0; i < genes.length; i++) {
            for (int j = 0; j < genes.length; j++) {
                ratio.set(i, j, ratio.get(i, j) * noises[genes[j]] + (i == j ? 1 : 0));
            }
        }
        double pairs = 0;
        for (int i = 0; i < genes.length; i++) {
            for (int j = 0; j < i; j++) {
                pairs += ratio.get(i, i) * ratio.get(j, j) - ratio.get(i, j) * ratio.get(j, i);
            }
        }
        return -truth.cells() * block.logDeterminant() - cost * pairs;
    }

    private DMatrixRMaj correlations(int[] genes) {
        DMatrixRMaj block = CommonOps_DDRM.identity(genes.length);
        for (int i = 0; i < genes.length; i++) {
            for (int j = 0; j < i; j++) {
                double correlation = straight.between(genes[j], genes[i]) / (spreads[genes[i]] * spreads[genes[j]]);
                block.set(i, j, correlation);
                block.set(j, i, correlation);
            }
        }
        return block;
    }

    /** With every eigenvalue raised to the floor. Most blocks have none under it, which Cholesky shows sooner. */
    private static Inverted invert(DMatrixRMaj block) {
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(cholesky);
        if (solver.setA(block.copy())) {
            double logDeterminant = 0;
            for (int i = 0; i < block.numRows; i++) {
                logDeterminant += 2 * Math.log(cholesky.getT().get(i, i));
            }
            DMatrixRMaj inverse = block.createLike();
            solver.invert(inverse);
            if (CommonOps_DDRM.trace(inverse) < 1 / TUNED.leastOwnShare()) {
                return new Inverted(inverse, logDeterminant);
            }
        }
        return invertByEigenvalues(block);
    }

    private static Inverted invertByEigenvalues(DMatrixRMaj block) {
        DMatrixRMaj inverse = block.createLike();
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(block.numRows, true, true);
        if (!eigen.decompose(block)) {
            throw new IllegalStateException("A block of true correlations has no eigenvalues: " + block);
        }
        double logDeterminant = 0;
        for (int i = 0; i < block.numRows; i++) {
            double value = Math.max(eigen.getEigenvalue(i).real, TUNED.leastOwnShare());
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(i));
            CommonOps_DDRM.multAddTransB(1 / value, vector, vector, inverse);
            logDeterminant += Math.log(value);
        }
        return new Inverted(inverse, logDeterminant);
    }
}
