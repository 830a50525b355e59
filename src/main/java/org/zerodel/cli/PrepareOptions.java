package org.zerodel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.CellTables;
import org.zerodel.io.GeneLists;
import org.zerodel.matrix.Dataset;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Normalization;
import org.zerodel.prepare.Preparation;
import org.zerodel.support.Monitor;
import picocli.CommandLine.Option;

/** The flags of every command that chooses genes, normalises and adjusts for covariates. */
final class PrepareOptions {
    @Option(names = "--genes", paramLabel = "FILE", description = "Analyse only these genes: one symbol or ID a line.")
    private @Nullable Path genes;

    @Option(names = "--top-genes", paramLabel = "N", description = "Analyse only the N most variable genes.")
    private @Nullable Integer topGenes;

    @Option(
            names = "--min-cells",
            paramLabel = "N",
            description = "Leave out genes that are non-zero in fewer cells. Default: 10, or 5%% of the cells if that"
                    + " is less.")
    private @Nullable Integer minCells;

    @Option(
            names = "--normalize",
            paramLabel = "HOW",
            converter = Choices.Normalizations.class,
            completionCandidates = Choices.Normalizations.class,
            description = "${COMPLETION-CANDIDATES}. log scales cells to the median depth and takes log(1 + x)."
                    + " Default: auto, which is log for raw counts.")
    private Normalization normalization = Normalization.AUTO;

    @Option(
            names = "--cell-table",
            paramLabel = "FILE",
            description = "Cell annotations: a header, then one row a cell. Adds to those in an .h5ad or .loom file.")
    private @Nullable Path cellTable;

    @Option(
            names = "--covariates",
            paramLabel = "NAME",
            split = ",",
            description = "Annotations to adjust every test for, numeric or categorical, such as batch.")
    private List<String> covariates = new ArrayList<>();

    /** Reads the gene list, so call it before the matrix: a mistyped name then costs no wait. */
    Preparation preparation(Monitor monitor) {
        GeneList list = genes == null ? null : new GeneList(GeneLists.read(genes, monitor), "genes in " + genes);
        List<String> names = covariates.stream()
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        return new Preparation(normalization, list, topGenes, minCells, null, names, List.of());
    }

    /** The data with the columns of {@code --cell-table}, which replace the file's own of the same name. */
    Dataset annotate(Dataset data, Monitor monitor) {
        return cellTable == null ? data : data.withCellTable(CellTables.read(cellTable, data, monitor));
    }

    /** The files given, by their key in run.json. */
    Map<String, String> files() {
        Map<String, String> files = new HashMap<>();
        if (genes != null) {
            files.put("genes", genes.toString());
        }
        if (cellTable != null) {
            files.put("cell_table", cellTable.toString());
        }
        return files;
    }
}
