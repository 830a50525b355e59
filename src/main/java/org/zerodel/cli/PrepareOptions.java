package org.zerodel.cli;

import org.zerodel.Options;
import org.zerodel.io.CellTables;
import org.zerodel.io.GeneLists;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Preparation;
import org.zerodel.support.Monitor;

/** The flags of every command that chooses genes, normalises and adjusts for covariates. */
final class PrepareOptions extends DeclaredOptions {
    PrepareOptions() {
        super(Flag.Stage.PREPARE);
    }

    /** Reads the gene list, so call it before the matrix: a mistyped name then costs no wait. */
    Options applyTo(Options base, Monitor monitor) {
        Options options = applyTo(base);
        return value(Flags.GENES)
                .map(file -> new GeneList(GeneLists.read(file, monitor), "genes in " + file))
                .map(list -> options.withPreparation(options.preparation().withGenes(list)))
                .orElse(options);
    }

    /** For a command that only prepares. */
    Preparation preparation(Monitor monitor) {
        return applyTo(Options.DEFAULT, monitor).preparation();
    }

    /** The data with the columns of the cell table, which replace the file's own of the same name. */
    Dataset annotate(Dataset data, Monitor monitor) {
        return value(Flags.CELL_TABLE)
                .map(file -> data.withCellTable(CellTables.read(file, data, monitor)))
                .orElse(data);
    }
}
