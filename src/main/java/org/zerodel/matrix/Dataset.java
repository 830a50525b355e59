package org.zerodel.matrix;

import java.util.List;

/**
 * A matrix with what its source says about the genes and cells.
 *
 * @param geneIds each gene's second name, such as its Ensembl ID; empty if the source has none
 * @param cellNames each cell's name; empty if the source has none
 */
public record Dataset(ExpressionMatrix matrix, List<String> geneIds, List<String> cellNames, CellTable cellTable) {
    public Dataset {
        geneIds = List.copyOf(geneIds);
        cellNames = List.copyOf(cellNames);
    }

    public static Dataset of(ExpressionMatrix matrix) {
        return new Dataset(matrix, List.of(), List.of(), CellTable.EMPTY);
    }

    public Dataset withCellTable(CellTable table) {
        return new Dataset(matrix, geneIds, cellNames, table);
    }
}
