package org.zerodel.independence;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.zerodel.latent.dropout.DropoutModel;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.regression.Cholesky;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * The test of Dai et al. 2024: Fisher's z of the partial correlation on the cells kept. A constant or collinear
 * conditioning gene is left out of the regression and costs no degree of freedom.
 */
public final class FisherZ implements GeneTest {
    /** Keeps the statistic of duplicated genes finite. */
    static final double LARGEST_CORRELATION = 1 - 1e-12;

    /** A variable with less than this share of its variance left is a rounded copy of the regressors. */
    private static final double COLLINEAR = 1e-10;

    private static final int MOST_REMEMBERED = 1 << 22;

    private final ExpressionMatrix matrix;
    private final Covariates covariates;
    private final DeletionRule rule;

    /**
     * Where no cell is ever deleted, every test shares the genes' products; otherwise this is empty. Threads race to fill
     * it, harmlessly: entries are immutable, and equal whoever makes them.
     */
    private final @Nullable Product[] products;

    private record Product(long pair, double value) {}

    public FisherZ(ExpressionMatrix matrix, Covariates covariates, DeletionRule rule) {
        this.matrix = matrix;
        this.covariates = covariates;
        this.rule = rule;
        long genes = matrix.geneCount();
        boolean shared = rule == DeletionRule.NONE || matrix.zeroShare() == 0;
        products = new Product[shared ? (int) Math.min(genes * (genes + 1) / 2, MOST_REMEMBERED) : 0];
    }

    @Override
    public ExpressionMatrix matrix() {
        return matrix;
    }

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
        return new ModelAssociations(DropoutModel.screen(
                new DropoutModel.Readings(matrix, null, covariates), rule.zeros(), knowledge, workers, monitor));
    }

    /** Values on the cells kept. A gene's are gathered only if a product with them is not remembered. */
    private final class Centred {
        private static final int COVARIATE = -1;

        private final int gene;
        private final CellSet cells;
        private float @Nullable [] values;
        private double mean;

        Centred(int gene, CellSet cells) {
            this.gene = gene;
            this.cells = cells;
        }

        Centred(float[] values, CellSet cells) {
            this(COVARIATE, cells);
            hold(values);
        }

        double dot(Centred other) {
            long high = Math.max(gene, other.gene);
            int low = Math.min(gene, other.gene);
            if (low == COVARIATE || products.length == 0) {
                return multiply(other);
            }
            long pair = high * (high + 1) / 2 + low;
            int slot = (int) (pair % products.length);
            Product known = products[slot];
            if (known == null || known.pair() != pair) {
                known = new Product(pair, multiply(other));
                products[slot] = known;
            }
            return known.value();
        }

        private double multiply(Centred other) {
            float[] own = values();
            float[] others = other.values();
            return ACTIVE.centredDot(own, mean, others, other.mean);
        }

        private float[] values() {
            return values != null ? values : hold(matrix.column(gene).readIn(cells));
        }

        private float[] hold(float[] gathered) {
            values = gathered;
            mean = gathered.length == 0 ? 0 : ACTIVE.sum(gathered) / gathered.length;
            return gathered;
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
            covariates.numericIn(cells).forEach(values -> regressors.add(new Centred(values, cells)));
            covariates.indicatorsIn(cells).forEach(values -> regressors.add(new Centred(values, cells)));
            for (int gene : given) {
                regressors.add(new Centred(gene, cells));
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
            Centred centred = new Centred(gene, cells);
            return new Split(gene, centred, factor.coordinates(products(centred, regressors.size())));
        }

        private double[] products(Centred variable, int count) {
            double[] products = new double[count];
            Arrays.setAll(products, j -> variable.dot(regressors.get(j)));
            return products;
        }
    }
}
