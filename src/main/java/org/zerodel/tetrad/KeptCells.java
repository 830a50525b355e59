package org.zerodel.tetrad;

import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.search.test.IndependenceResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;

/** One query's variables on the cells kept: x, y, and then whatever is conditioned on and varies there. */
final class KeptCells {
    /** Values are floats, so a copy of a column differs from it by about this share. */
    private static final double ROUNDING = 1e-6;

    private final List<double[]> columns;

    private KeptCells(List<double[]> columns) {
        this.columns = IntStream.range(0, columns.size())
                .filter(i -> i < 2 || varies(columns.get(i)))
                .mapToObj(columns::get)
                .toList();
    }

    static KeptCells of(ExpressionMatrix matrix, Covariates covariates, DeletionRule rule, int x, int y, int[] given) {
        CellSet cells = rule.cellsFor(matrix, x, y, given);
        List<float[]> columns = new ArrayList<>();
        Stream.concat(Stream.of(x, y), Arrays.stream(given).boxed())
                .forEach(gene -> columns.add(matrix.column(gene).valuesIn(cells)));
        columns.addAll(covariates.numericIn(cells));
        columns.addAll(covariates.indicatorsIn(cells));
        return new KeptCells(columns.stream().map(DataSets::widen).toList());
    }

    int cells() {
        return columns.getFirst().length;
    }

    int conditions() {
        return columns.size() - 2;
    }

    double[] column(int index) {
        return columns.get(index);
    }

    /** The same bound as Fisher's z has. */
    boolean testable() {
        return cells() > conditions() + 3 && varies(column(0)) && varies(column(1));
    }

    KeptCells map(UnaryOperator<double[]> change) {
        return new KeptCells(columns.stream().map(change).toList());
    }

    /**
     * Drops each condition that the earlier ones explain, and blanks x or y if the rest do, which makes the query
     * untestable. Tetrad's linear tests and scores throw on such columns.
     */
    KeptCells withoutCollinear() {
        List<RealVector> basis = new ArrayList<>(List.of(new ArrayRealVector(cells(), 1 / Math.sqrt(cells()))));
        List<double[]> kept = new ArrayList<>();
        for (double[] condition : columns.subList(2, columns.size())) {
            if (extend(basis, condition)) {
                kept.add(condition);
            }
        }
        kept.addFirst(extend(basis, column(1)) ? column(1) : new double[cells()]);
        kept.addFirst(extend(basis, column(0)) ? column(0) : new double[cells()]);
        return new KeptCells(kept);
    }

    /** Adds what is new in the column to an orthonormal basis, and says whether anything was. */
    private static boolean extend(List<RealVector> basis, double[] column) {
        RealVector rest = new ArrayRealVector(column);
        double size = rest.getNorm();
        basis.forEach(unit -> rest.combineToSelf(1, -rest.dotProduct(unit), unit));
        return rest.getNorm() > ROUNDING * size && basis.add(rest.unitVector());
    }

    DataSet dataSet() {
        return DataSets.of(
                IntStream.range(0, columns.size()).mapToObj(i -> "V" + i).toList(), columns.toArray(double[][]::new));
    }

    /** Builds a Tetrad test on these cells alone and puts the query to it. */
    IndependenceResult check(Function<DataSet, IndependenceTest> factory) {
        IndependenceTest test = factory.apply(dataSet());
        test.setVerbose(false);
        List<Node> nodes = test.getVariables();
        try {
            return test.checkIndependence(
                    nodes.get(0), nodes.get(1), new LinkedHashSet<>(nodes.subList(2, nodes.size())));
        } catch (InterruptedException e) {
            throw cancelled(e);
        }
    }

    static CancellationException cancelled(InterruptedException cause) {
        Thread.currentThread().interrupt();
        CancellationException cancelled = new CancellationException("The search was stopped.");
        cancelled.initCause(cause);
        return cancelled;
    }

    private static boolean varies(double[] values) {
        return Arrays.stream(values).anyMatch(value -> value != values[0]);
    }
}
