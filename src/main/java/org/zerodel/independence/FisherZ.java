package org.zerodel.independence;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * The test of Dai et al. 2024: Fisher's z of the partial correlation on the cells kept. A constant or collinear
 * conditioning gene is left out of the regression and costs no degree of freedom.
 */
public record FisherZ(ExpressionMatrix matrix, Covariates covariates, DeletionRule rule) implements GeneTest {
    /** Keeps the statistic of duplicated genes finite. */
    static final double LARGEST_CORRELATION = 1 - 1e-12;

    /** A variable with less than this share of its variance left is a rounded copy of the regressors. */
    private static final double COLLINEAR = 1e-10;

    static double atanh(double r) {
        return FastMath.atanh(Math.clamp(r, -LARGEST_CORRELATION, LARGEST_CORRELATION));
    }

    @Override
    public Conditioned given(int... genes) {
        int[] given = genes.clone();
        Arrays.sort(given);
        CellSet shared = rule.cellsGiven(matrix, given);
        return rule == DeletionRule.ALL
                ? (x, y) -> new Regression(shared.and(matrix.cellsExpressing(x, y)), given).test(x, y)
                : new Regression(shared, given);
    }

    @Override
    public Associations associations(PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        DeletionRule fixed = rule == DeletionRule.AUTO ? DeletionRule.CONDITIONING : rule;
        return ScreenedAssociations.of(
                Profiles.of(matrix, covariates, fixed, workers), fixed, knowledge, workers, monitor);
    }

    /** Values on the cells kept. */
    private static final class Centred {
        final float[] values;
        final double mean;

        Centred(float[] values) {
            this.values = values;
            this.mean = values.length == 0 ? 0 : ACTIVE.sum(values) / values.length;
        }

        double dot(Centred other) {
            return ACTIVE.centredDot(values, mean, other.values, other.mean);
        }
    }

    /** A gene, split into what the regressors explain and the sum of squares that is left. */
    private static final class Split {
        final int gene;
        final Centred centred;
        final double[] explained;
        final double left;

        Split(int gene, Centred centred, double[] explained) {
            this.gene = gene;
            this.centred = centred;
            this.explained = explained;
            double total = centred.dot(centred);
            double rest = total - Cholesky.dot(explained, explained, explained.length);
            this.left = rest > COLLINEAR * total ? rest : 0;
        }
    }

    private final class Regression implements Conditioned {
        private final CellSet cells;
        private final List<Centred> regressors = new ArrayList<>();
        private final Cholesky factor;
        private @Nullable Split last;

        Regression(CellSet cells, int[] given) {
            this.cells = cells;
            covariates.numericIn(cells).forEach(values -> regressors.add(new Centred(values)));
            covariates.indicatorsIn(cells).forEach(values -> regressors.add(new Centred(values)));
            for (int gene : given) {
                regressors.add(new Centred(matrix.column(gene).valuesIn(cells)));
            }
            double[][] gram = new double[regressors.size()][];
            Arrays.setAll(gram, i -> products(regressors.get(i), i + 1));
            factor = new Cholesky(gram, gram.length, COLLINEAR);
        }

        @Override
        public TestResult test(int x, int y) {
            int freedom = cells.size() - factor.rank() - 3;
            if (freedom < 1) {
                return TestResult.untestable(cells.size());
            }
            if (last == null || last.gene != x) {
                last = split(x);
            }
            Split first = last;
            Split second = split(y);
            if (first.left == 0 || second.left == 0) {
                return TestResult.untestable(cells.size());
            }
            double covariance = first.centred.dot(second.centred)
                    - Cholesky.dot(first.explained, second.explained, regressors.size());
            double r = Math.clamp(covariance / Math.sqrt(first.left * second.left), -1, 1);
            return new TestResult(Math.sqrt(freedom) * atanh(r), r, cells.size());
        }

        private Split split(int gene) {
            Centred centred = new Centred(matrix.column(gene).valuesIn(cells));
            return new Split(gene, centred, factor.coordinates(products(centred, regressors.size())));
        }

        private double[] products(Centred variable, int count) {
            double[] products = new double[count];
            Arrays.setAll(products, j -> variable.dot(regressors.get(j)));
            return products;
        }
    }
}
