package org.zerodel.matrix;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.zerodel.support.InputException;

/** Expression of uniquely named genes in cells. Immutable; selections share their columns with it. */
public final class ExpressionMatrix {
    private final List<String> genes;
    private final List<GeneColumn> columns;
    private final Map<String, Integer> indexOfGene = new HashMap<>();
    private final CellSet allCells;

    public ExpressionMatrix(List<String> genes, List<GeneColumn> columns, int cellCount) {
        if (genes.size() != columns.size()) {
            throw new InputException("There are " + genes.size() + " gene names for " + columns.size() + " genes.");
        }
        for (int gene = 0; gene < genes.size(); gene++) {
            if (indexOfGene.put(genes.get(gene), gene) != null) {
                throw new InputException("Two genes are named " + genes.get(gene) + ". Make the names unique.");
            }
            if (columns.get(gene).cellCount() != cellCount) {
                throw new InputException("Gene " + genes.get(gene) + " has "
                        + columns.get(gene).cellCount() + " values for " + cellCount + " cells.");
            }
        }
        this.genes = List.copyOf(genes);
        this.columns = List.copyOf(columns);
        this.allCells = CellSet.all(cellCount);
    }

    /** From {@code values[gene][cell]}, which must be finite and within the range of a float. */
    public static ExpressionMatrix of(List<String> genes, double[][] values) {
        GeneColumn[] columns = new GeneColumn[values.length];
        for (int gene = 0; gene < values.length; gene++) {
            float[] narrow = new float[values[gene].length];
            for (int cell = 0; cell < narrow.length; cell++) {
                narrow[cell] = GeneColumn.narrow(values[gene][cell]);
                if (!Float.isFinite(narrow[cell])) {
                    throw new InputException("Gene " + genes.get(gene) + " has the value " + values[gene][cell]
                            + " in cell " + (cell + 1) + ". Expression must be finite; write a dropout as 0.");
                }
            }
            columns[gene] = GeneColumn.of(narrow);
        }
        return new ExpressionMatrix(genes, List.of(columns), values.length == 0 ? 0 : values[0].length);
    }

    public int geneCount() {
        return genes.size();
    }

    public int cellCount() {
        return allCells.size();
    }

    public List<String> genes() {
        return genes;
    }

    public OptionalInt indexOf(String gene) {
        Integer index = indexOfGene.get(gene);
        return index == null ? OptionalInt.empty() : OptionalInt.of(index);
    }

    public GeneColumn column(int gene) {
        return columns.get(gene);
    }

    public CellSet allCells() {
        return allCells;
    }

    /** The cells in which every one of these genes is non-zero. */
    public CellSet cellsExpressing(int... genes) {
        CellSet cells = allCells;
        for (int gene : genes) {
            cells = cells.and(column(gene).nonZero());
        }
        return cells;
    }

    public long nonZeroCount() {
        return columns.stream().mapToLong(column -> column.nonZero().size()).sum();
    }

    /** How many genes are non-zero in some cell. */
    public int expressedGenes() {
        return (int)
                columns.stream().filter(column -> column.nonZero().size() > 0).count();
    }

    /** Each cell's sum over all genes. */
    public double[] cellTotals() {
        double[] totals = new double[cellCount()];
        for (GeneColumn column : columns) {
            int[] cells = column.nonZero().toArray();
            for (int i = 0; i < cells.length; i++) {
                totals[cells[i]] += column.packed[i];
            }
        }
        return totals;
    }

    public double zeroShare() {
        double entries = (double) geneCount() * cellCount();
        return entries == 0 ? 0 : 1 - nonZeroCount() / entries;
    }

    /** These genes, in this order. */
    public ExpressionMatrix selectGenes(int... chosen) {
        return new ExpressionMatrix(
                Arrays.stream(chosen).mapToObj(genes::get).toList(),
                Arrays.stream(chosen).mapToObj(columns::get).toList(),
                cellCount());
    }

    /** These cells, in this order. A cell may repeat, as in a bootstrap sample. */
    public ExpressionMatrix selectCells(int... chosen) {
        List<GeneColumn> selected = columns.stream()
                .map(column -> GeneColumn.of(pick(column.values(), chosen)))
                .toList();
        return new ExpressionMatrix(genes, selected, chosen.length);
    }

    static float[] pick(float[] values, int[] cells) {
        float[] picked = new float[cells.length];
        for (int i = 0; i < cells.length; i++) {
            picked[i] = values[cells[i]];
        }
        return picked;
    }
}
