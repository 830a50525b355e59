package org.zerodel.io.delimited;

import static org.zerodel.io.text.Problems.quote;

import java.nio.file.Path;
import java.util.List;
import org.zerodel.io.text.Lines;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Separator;
import org.zerodel.option.Flags;
import org.zerodel.support.Monitor;

/** Whether a delimited matrix has its genes in rows, and what shows it. */
record GeneAxis(boolean genesInRows, String why) {
    private static final double CONVINCING = 0.5;

    static GeneAxis detect(Path file, Layout layout, Monitor monitor) {
        int nameColumn = layout.nameColumn();
        List<String> rowNames = nameColumn < 0 ? List.of() : layout.sampled(nameColumn);
        List<String> columnNames = layout.valueHeadings();
        double rows = NameClues.geneLikeness(rowNames);
        double columns = NameClues.geneLikeness(columnNames);
        if (rowNames.isEmpty() && !columnNames.isEmpty() && columns > -0.9) {
            return new GeneAxis(false, "only the columns have names");
        }
        String corner = nameColumn < 0 ? "" : layout.heading(nameColumn);
        double label = Names.headsGenes(corner) ? 1 : Names.headsCells(corner) ? -1 : 0;
        double evidence = label + rows - columns;
        if (Math.abs(evidence) < CONVINCING) {
            return layout.describesGenes()
                    ? new GeneAxis(true, "some columns describe genes")
                    : guess(file, layout, monitor);
        }
        boolean genesInRows = evidence > 0;
        if (label * evidence > 0) {
            return new GeneAxis(genesInRows, "the row names are headed " + quote(corner));
        }
        boolean byRows = rows * evidence > -columns * evidence;
        return new GeneAxis(
                genesInRows,
                (byRows ? "row" : "column") + " names such as " + quote((byRows ? rowNames : columnNames).getFirst())
                        + " look like " + (byRows == genesInRows ? "genes" : "cells"));
    }

    /** A matrix with more genes than cells is genome-wide, and then its names give it away. */
    private static GeneAxis guess(Path file, Layout layout, Monitor monitor) {
        int columns = layout.valueCount();
        int rows = 0;
        try (Lines lines = new Lines(file, Monitor.SILENT)) {
            while (rows < columns && lines.next()) {
                rows += lines.number() >= layout.firstLine() && Separator.hasContent(lines.text()) ? 1 : 0;
            }
        }
        boolean genesInRows = rows < columns;
        monitor.warn("The names in " + file + " do not show whether genes are in rows or columns. Took the "
                + (genesInRows ? "rows" : "columns")
                + " as genes, since cells usually outnumber genes. If that is wrong, add " + Flags.GENES_IN + " "
                + (genesInRows ? "columns" : "rows") + ".");
        return new GeneAxis(genesInRows, "a guess from the shape");
    }
}
