package org.zerodel.rank;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.Workers;

/** Pearson's correlations among genes and covariates on some cells, and the partial ones that their inverse holds. */
public final class Correlations {
    /** Lets collinear genes be inverted. They get a partial correlation near 1 with each other, and 0 with the rest. */
    private static final double RIDGE = 1e-10;

    private final DMatrixRMaj precision;

    public Correlations(ExpressionMatrix matrix, Covariates covariates, CellSet cells, Workers workers) {
        List<float[]> columns = new ArrayList<>(
                workers.map(matrix.geneCount(), gene -> matrix.column(gene).valuesIn(cells)));
        columns.addAll(covariates.numericIn(cells));
        columns.addAll(covariates.indicatorsIn(cells));
        int size = columns.size();
        double[] means = new double[size];
        double[] lengths = new double[size];
        workers.forEach(size, i -> {
            means[i] = ACTIVE.sum(columns.get(i)) / cells.size();
            lengths[i] = Math.sqrt(ACTIVE.centredDot(columns.get(i), means[i], columns.get(i), means[i]));
        });
        precision = new DMatrixRMaj(size, size);
        workers.forEach(size, i -> {
            precision.set(i, i, 1 + RIDGE);
            for (int j = 0; j < i; j++) {
                double scale = lengths[i] * lengths[j];
                double r =
                        scale > 0 ? ACTIVE.centredDot(columns.get(i), means[i], columns.get(j), means[j]) / scale : 0;
                precision.set(i, j, r);
                precision.set(j, i, r);
            }
        });
        if (!CommonOps_DDRM.invertSPD(precision.copy(), precision)) {
            throw new IllegalStateException("A correlation matrix with a ridge is positive definite");
        }
    }

    /** Of two genes, given every other gene and the covariates. */
    public double partial(int a, int b) {
        return Math.clamp(-precision.get(a, b) / Math.sqrt(precision.get(a, a) * precision.get(b, b)), -1, 1);
    }
}
