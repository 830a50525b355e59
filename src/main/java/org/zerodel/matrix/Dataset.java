package org.zerodel.matrix;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A matrix with what its source says about the genes and cells.
 *
 * @param geneIds each gene's second name, such as its Ensembl ID; empty if the source has none
 * @param cellNames each cell's name; empty if the source has none
 * @param countOrigin null unless the values are known to be counts
 */
public record Dataset(
        ExpressionMatrix matrix,
        List<String> geneIds,
        List<String> cellNames,
        CellTable cellTable,
        @Nullable CountOrigin countOrigin) {
    public Dataset {
        geneIds = List.copyOf(geneIds);
        cellNames = List.copyOf(cellNames);
    }

    public Dataset(ExpressionMatrix matrix, List<String> geneIds, List<String> cellNames, CellTable cellTable) {
        this(matrix, geneIds, cellNames, cellTable, null);
    }

    public static Dataset of(ExpressionMatrix matrix) {
        return new Dataset(matrix, List.of(), List.of(), CellTable.EMPTY);
    }

    public Dataset withCellTable(CellTable table) {
        return new Dataset(matrix, geneIds, cellNames, table, countOrigin);
    }

    /** The same genes and cells, with these counts as their values. */
    public Dataset withCounts(ExpressionMatrix counts, CountOrigin origin) {
        return new Dataset(counts, geneIds, cellNames, cellTable, origin);
    }
}
