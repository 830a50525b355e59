package org.zerodel.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The exact correlations of a linear network, as both test and forecasts: what the default test tends to. */
final class Population implements GeneTest, Associations {
    /** So many that weights which nearly cancel still show, and so few that a float's rounding does not. */
    private static final double CELLS = 1e11;

    private final RealMatrix covariance;
    private final ExpressionMatrix matrix;

    Population(int genes, List<Arc> dag, long seed) {
        Random random = new Random(seed);
        RealMatrix system = MatrixUtils.createRealIdentityMatrix(genes);
        dag.forEach(arc ->
                system.setEntry(arc.to(), arc.from(), random.nextDouble(0.25, 1) * (random.nextBoolean() ? 1 : -1)));
        covariance = MatrixUtils.inverse(system.transpose().multiply(system));
        double[][] unused = new double[genes][];
        Arrays.fill(unused, new double[] {1, 2});
        matrix = ExpressionMatrix.of(Dags.names(genes), unused);
    }

    /** Whether no choice of other genes makes a dependence so faint that it could pass for none. */
    boolean isFaithful() {
        int genes = matrix.geneCount();
        for (int set = 0; set < 1 << genes; set++) {
            int[] members = BitSet.valueOf(new long[] {set}).stream().toArray();
            if (members.length >= 2 && !isClear(MatrixUtils.inverse(covariance.getSubMatrix(members, members)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isClear(RealMatrix inverse) {
        for (int a = 0; a < inverse.getRowDimension(); a++) {
            for (int b = 0; b < a; b++) {
                double r =
                        Math.abs(inverse.getEntry(a, b)) / Math.sqrt(inverse.getEntry(a, a) * inverse.getEntry(b, b));
                if (r > 1e-12 && r * Math.sqrt(CELLS) < 20) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public ExpressionMatrix matrix() {
        return matrix;
    }

    @Override
    public Conditioned given(int... genes) {
        return (x, y) -> {
            int[] all =
                    IntStream.concat(IntStream.of(x, y), Arrays.stream(genes)).toArray();
            RealMatrix inverse = MatrixUtils.inverse(covariance.getSubMatrix(all, all));
            double r = -inverse.getEntry(0, 1) / Math.sqrt(inverse.getEntry(0, 0) * inverse.getEntry(1, 1));
            return new TestResult(r * Math.sqrt(CELLS), r, Integer.MAX_VALUE, CELLS);
        };
    }

    @Override
    public Associations associations(PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        return this;
    }

    @Override
    public Optional<Associations> learnt() {
        return Optional.of(this);
    }

    @Override
    public int[] candidates(int gene) {
        return IntStream.range(0, matrix.geneCount())
                .filter(other -> other != gene)
                .toArray();
    }

    @Override
    public int strongest(int gene) {
        return Arrays.stream(candidates(gene))
                .boxed()
                .max(Comparator.comparingDouble(
                        other -> Math.abs(between(gene, other).correlation())))
                .orElse(-1);
    }

    @Override
    public Pair between(int a, int b) {
        double r = covariance.getEntry(a, b) / Math.sqrt(covariance.getEntry(a, a) * covariance.getEntry(b, b));
        return new Pair((float) (r * Math.sqrt(CELLS)), (float) r, 0);
    }

    @Override
    public boolean forecasts() {
        return true;
    }

    @Override
    public double cells() {
        return CELLS;
    }
}
