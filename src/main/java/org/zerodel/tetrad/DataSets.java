package org.zerodel.tetrad;

import edu.cmu.tetrad.data.BoxDataSet;
import edu.cmu.tetrad.data.ContinuousVariable;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.data.DiscreteVariable;
import edu.cmu.tetrad.data.MixedDataBox;
import edu.cmu.tetrad.data.VerticalDoubleDataBox;
import edu.cmu.tetrad.graph.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.InputException;

/** Converts matrices to and from Tetrad's data sets, whose rows are cells and whose columns are genes. */
public final class DataSets {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d+");

    private DataSets() {}

    /** Refuses data that is no table of cells, such as a covariance matrix. */
    public static DataSet tabular(@Nullable DataModel data) {
        if (data instanceof DataSet table) {
            return table;
        }
        throw new InputException("ZeroDel reads the zeros and counts of each cell, and "
                + (data == null ? "a graph" : "a covariance matrix")
                + " has no cells. Give it the table of cells by genes instead.");
    }

    /** Refuses all but a table of continuous, finite values. */
    public static ExpressionMatrix toMatrix(DataModel data) {
        return toDataset(data, List.of()).matrix();
    }

    /** As {@link #toMatrix}, except that the named columns become cell annotations and may be discrete. */
    public static Dataset toDataset(DataModel data, List<String> covariates) {
        DataSet table = tabular(data);
        for (String name : covariates) {
            if (table.getVariable(name) == null) {
                throw new InputException("The covariate " + name + " is not a column of the data. Check its spelling.");
            }
        }
        List<String> genes = new ArrayList<>();
        List<GeneColumn> columns = new ArrayList<>();
        Map<String, List<String>> annotations = new LinkedHashMap<>();
        List<Node> nodes = table.getVariables();
        for (int column = 0; column < nodes.size(); column++) {
            Node node = nodes.get(column);
            if (covariates.contains(node.getName())) {
                annotations.put(node.getName(), labels(table, node, column));
            } else {
                genes.add(node.getName());
                columns.add(gene(table, node, column));
            }
        }
        return Dataset.of(new ExpressionMatrix(genes, columns, table.getNumRows()))
                .withCellTable(new CellTable(
                        annotations,
                        covariates.stream()
                                .filter(name -> table.getVariable(name) instanceof DiscreteVariable)
                                .collect(Collectors.toSet())));
    }

    public static DataSet toTetrad(ExpressionMatrix matrix) {
        double[][] columns = new double[matrix.geneCount()][];
        for (int gene = 0; gene < columns.length; gene++) {
            columns[gene] = widen(matrix.column(gene).values());
        }
        return of(matrix.genes(), columns);
    }

    /**
     * Makes continuous each discrete column whose categories are numbers, as py-tetrad's integer columns are.
     *
     * @throws InputException if the data would still be refused by {@link #toDataset}
     */
    public static DataSet withCountsAsNumbers(DataModel data, List<String> covariates) {
        DataSet table = tabular(data);
        List<Node> nodes = table.getVariables().stream()
                .map(node -> isCount(node) && !covariates.contains(node.getName())
                        ? new ContinuousVariable(node.getName())
                        : node)
                .toList();
        DataSet result = table;
        if (!nodes.equals(table.getVariables())) {
            result = new BoxDataSet(new MixedDataBox(nodes, table.getNumRows()), nodes);
            for (int column = 0; column < nodes.size(); column++) {
                copy(table, result, column);
            }
        }
        Dataset unused = toDataset(result, covariates);
        return result;
    }

    private static boolean isCount(Node node) {
        return node instanceof DiscreteVariable discrete
                && discrete.getCategories().stream().allMatch(WHOLE_NUMBER.asMatchPredicate());
    }

    private static void copy(DataSet from, DataSet to, int column) {
        for (int row = 0; row < from.getNumRows(); row++) {
            if (to.getVariable(column) instanceof DiscreteVariable) {
                to.setInt(row, column, from.getInt(row, column));
            } else if (from.getVariable(column) instanceof DiscreteVariable counts) {
                int code = from.getInt(row, column);
                to.setDouble(
                        row,
                        column,
                        code == DiscreteVariable.MISSING_VALUE
                                ? Double.NaN
                                : Double.parseDouble(counts.getCategory(code)));
            } else {
                to.setDouble(row, column, from.getDouble(row, column));
            }
        }
    }

    static DataSet of(List<String> names, double[][] columns) {
        return new BoxDataSet(
                new VerticalDoubleDataBox(columns),
                names.stream().<Node>map(ContinuousVariable::new).toList());
    }

    static double[] widen(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    private static GeneColumn gene(DataSet table, Node node, int column) {
        if (node instanceof DiscreteVariable) {
            throw new InputException("The column " + node.getName() + " is discrete, so its values are categories and"
                    + " a zero cannot be told from a count. Load the data as continuous (in Python, df.astype(float)),"
                    + " or name the column as a covariate.");
        }
        double[] values = IntStream.range(0, table.getNumRows())
                .mapToDouble(row -> table.getDouble(row, column))
                .toArray();
        return ExpressionMatrix.of(List.of(node.getName()), new double[][] {values})
                .column(0);
    }

    private static List<String> labels(DataSet table, Node node, int column) {
        return IntStream.range(0, table.getNumRows())
                .mapToObj(row -> {
                    if (node instanceof DiscreteVariable categories) {
                        int code = table.getInt(row, column);
                        return code == DiscreteVariable.MISSING_VALUE ? "" : categories.getCategory(code);
                    }
                    double value = table.getDouble(row, column);
                    return Double.isNaN(value) ? "" : Double.toString(value);
                })
                .toList();
    }
}
