package org.zerodel.matrix;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.Lazy;

/**
 * A matrix with what its source says about the genes and cells.
 *
 * @param geneIds each gene's second name, such as its Ensembl ID; empty if the source has none
 * @param cellNames each cell's name; empty if the source has none
 * @param countOrigin null unless the values are known to be counts
 * @param repeats from each name that was made unique in reading, such as TBCE-1, to the source's own
 */
public record Dataset(
        ExpressionMatrix matrix,
        List<String> geneIds,
        List<String> cellNames,
        CellTable cellTable,
        @Nullable CountOrigin countOrigin,
        Map<String, String> repeats) {
    public Dataset {
        repeats = Map.copyOf(repeats);
        geneIds = List.copyOf(geneIds);
        cellNames = List.copyOf(cellNames);
    }

    public Dataset(ExpressionMatrix matrix, List<String> geneIds, List<String> cellNames, CellTable cellTable) {
        this(matrix, geneIds, cellNames, cellTable, null);
    }

    public Dataset(
            ExpressionMatrix matrix,
            List<String> geneIds,
            List<String> cellNames,
            CellTable cellTable,
            @Nullable CountOrigin countOrigin) {
        this(matrix, geneIds, cellNames, cellTable, countOrigin, Map.of());
    }

    public static Dataset of(ExpressionMatrix matrix) {
        return new Dataset(matrix, List.of(), List.of(), CellTable.EMPTY);
    }

    /** What is known of the cells without their values: a matrix of no genes. */
    public static Dataset ofCells(int count, List<String> names, CellTable table) {
        return new Dataset(new ExpressionMatrix(List.of(), List.of(), count), List.of(), names, table);
    }

    public Dataset withoutGenes() {
        return ofCells(matrix.cellCount(), cellNames, cellTable);
    }

    public Dataset withCellTable(CellTable table) {
        return new Dataset(matrix, geneIds, cellNames, table, countOrigin, repeats);
    }

    /** With the names and annotations of the other, which has the same cells. Annotations that only this has stay. */
    Dataset describedAs(Dataset other) {
        Map<String, List<String>> columns = new LinkedHashMap<>(cellTable.columns());
        columns.putAll(other.cellTable.columns());
        return new Dataset(
                matrix,
                geneIds,
                other.cellNames,
                new CellTable(columns, other.cellTable.categorical()),
                countOrigin,
                repeats);
    }

    /** These cells, which must be ascending and distinct, with their names and annotations. */
    public Dataset selectCells(int[] cells) {
        int[] kept = cells.clone();
        Map<String, List<String>> columns = new LinkedHashMap<>();
        cellTable
                .columns()
                .forEach((name, column) -> columns.put(name, Lazy.list(kept.length, at -> column.get(kept[at]))));
        BitSet chosen = new BitSet();
        Arrays.stream(cells).forEach(chosen::set);
        CellSet members = CellSet.where(matrix.geneCount() == 0 ? 0 : matrix.cellCount(), chosen::get);
        List<GeneColumn> genes = IntStream.range(0, matrix.geneCount())
                .mapToObj(gene -> GeneColumn.of(matrix.column(gene).valuesIn(members)))
                .toList();
        return new Dataset(
                new ExpressionMatrix(matrix.genes(), genes, cells.length),
                geneIds,
                pick(cellNames, cells),
                new CellTable(columns, cellTable.categorical()),
                countOrigin == null ? null : countOrigin.selectCells(cells),
                repeats);
    }

    /** The same genes and cells, with these counts as their values. */
    public Dataset withCounts(ExpressionMatrix counts, CountOrigin origin) {
        return new Dataset(counts, geneIds, cellNames, cellTable, origin, repeats);
    }

    /** An empty list stands for names that the source lacks, and stays empty. */
    public static List<String> pick(List<String> names, int[] positions) {
        return names.isEmpty()
                ? names
                : Arrays.stream(positions).mapToObj(names::get).toList();
    }
}
