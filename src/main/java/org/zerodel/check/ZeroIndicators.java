package org.zerodel.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.InputException;

/**
 * Answers queries that mix genes with zero indicators, by the rules of Dai et al. 2024 (Propositions 3 and 4): a gene's
 * value counts only where it is non-zero, and an indicator is a two-valued variable in every cell. Thread-safe.
 */
public final class ZeroIndicators {
    private final ExpressionMatrix matrix;
    private final int[] indicated;
    private final GeneTest test;

    /**
     * @param indicated the genes whose indicators queries may name
     * @param deletingAll makes a test with the deletion rule {@code ALL} for a matrix of the same cells
     */
    public ZeroIndicators(ExpressionMatrix matrix, int[] indicated, Function<ExpressionMatrix, GeneTest> deletingAll) {
        this.matrix = matrix;
        this.indicated = Arrays.stream(indicated).distinct().sorted().toArray();
        List<GeneColumn> columns = new ArrayList<>();
        IntStream.range(0, matrix.geneCount()).forEach(gene -> columns.add(matrix.column(gene)));
        for (int gene : this.indicated) {
            // Coded 1 and 2, so that the rule deletes no cell on an indicator's account.
            float[] coded = matrix.column(gene).values();
            for (int cell = 0; cell < coded.length; cell++) {
                coded[cell] = coded[cell] == 0 ? 2 : 1;
            }
            columns.add(GeneColumn.of(coded));
        }
        List<String> names =
                IntStream.range(0, columns.size()).mapToObj(i -> "V" + i).toList();
        test = deletingAll.apply(new ExpressionMatrix(names, columns, matrix.cellCount()));
    }

    /** Refuses a query that no amount of data could answer. A positive statistic means more zeros as the other rises. */
    public TestResult test(Variable x, Variable y, List<Variable> given) {
        List<Variable> all = Stream.concat(Stream.of(x, y), given.stream()).toList();
        for (Variable end : List.of(x, y)) {
            String gene = matrix.genes().get(end.gene());
            if (x.equals(y) || given.contains(end)) {
                throw new InputException((end.indicator() ? "zero:" : "") + gene
                        + " stands twice in the query. Name each gene and each indicator once.");
            }
            if (end.indicator() && all.contains(Variable.value(end.gene()))) {
                throw new InputException("This query is untestable: " + gene + "'s true value is seen only where it is"
                        + " not zero, and there zero:" + gene + " never varies. Leave one of the two out.");
            }
        }
        int[] conditions = given.stream()
                .filter(term -> !term.indicator() || !all.contains(Variable.value(term.gene())))
                .mapToInt(this::column)
                .distinct()
                .toArray();
        return test.test(column(x), column(y), conditions);
    }

    private int column(Variable variable) {
        if (!variable.indicator()) {
            return variable.gene();
        }
        int at = Arrays.binarySearch(indicated, variable.gene());
        if (at < 0) {
            throw new IllegalArgumentException("Gene " + variable.gene() + " was not among those indicated");
        }
        return matrix.geneCount() + at;
    }
}
