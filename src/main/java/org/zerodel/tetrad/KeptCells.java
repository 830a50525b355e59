package org.zerodel.tetrad;

import edu.cmu.tetrad.data.BoxDataSet;
import edu.cmu.tetrad.data.ContinuousVariable;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.data.VerticalDoubleDataBox;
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
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;

/** One query's variables on the cells kept: x, y, and then whatever is conditioned on and varies there. */
final class KeptCells {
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
        return new KeptCells(columns.stream()
                .map(values -> IntStream.range(0, values.length)
                        .mapToDouble(cell -> values[cell])
                        .toArray())
                .toList());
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

    DataSet dataSet() {
        List<Node> nodes = IntStream.range(0, columns.size())
                .<Node>mapToObj(i -> new ContinuousVariable("V" + i))
                .toList();
        return new BoxDataSet(new VerticalDoubleDataBox(columns.toArray(double[][]::new)), nodes);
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
