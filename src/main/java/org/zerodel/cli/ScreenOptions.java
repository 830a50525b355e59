package org.zerodel.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.zerodel.evaluate.SavedRun;
import org.zerodel.io.CellTables;
import org.zerodel.io.MatrixFile;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.prepare.CellGroups;
import org.zerodel.prepare.HoldOut;
import org.zerodel.prepare.Normalization;
import org.zerodel.prepare.Preparation;
import org.zerodel.prepare.Prepared;
import org.zerodel.prepare.ScreenDesign;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/** The flags with which {@code evaluate} reads a screen. Those that are not given are taken from the run. */
final class ScreenOptions extends DeclaredOptions {
    ScreenOptions() {
        super(List.of(Flags.PERTURBED, Flags.CONTROL, Flags.HOLD_OUT, Flags.SEED, Flags.CELL_TABLE, Flags.NORMALIZE));
    }

    /** The cells to score on, normalised. */
    Prepared read(Path screen, InputOptions reading, SavedRun run, Monitor monitor) {
        String column = value(Flags.PERTURBED)
                .or(() -> Optional.ofNullable(run.design().perturbed()))
                .orElseThrow(() -> new InputException("--screen needs " + Flags.PERTURBED
                        + ", with the annotation that holds each cell's targeted gene."));
        List<String> controls = value(Flags.CONTROL)
                .orElse(column.equals(run.design().perturbed()) ? run.design().controls() : List.of());
        MatrixFile file = reading.read(screen, monitor);
        Dataset data = value(Flags.CELL_TABLE)
                .map(table -> file.dataset().withCellTable(CellTables.read(table, file.dataset(), monitor)))
                .orElse(file.dataset());
        Dataset group = run.group().map(own -> inGroup(data, own, monitor)).orElse(data);
        return Preparation.DEFAULT
                .withMinCells(0)
                .withNormalization(Words.constant(
                        Normalization.class, value(Flags.NORMALIZE).orElse("auto")))
                .run(
                        unseen(group, run, file.sha256().equals(run.sha256()), monitor),
                        new ScreenDesign(column, controls, HoldOut.NONE),
                        matrix -> 0,
                        Workers.all(),
                        Monitor.SILENT);
    }

    private Dataset unseen(Dataset data, SavedRun run, boolean sameFile, Monitor monitor) {
        HoldOut own = run.design().holdOut();
        HoldOut holdOut = new HoldOut(
                value(Flags.HOLD_OUT).orElse(own.share()), value(Flags.SEED).orElse(own.seed()));
        boolean withinOwn = holdOut.share() > 0 && holdOut.share() <= own.share() && holdOut.seed() == own.seed();
        if (sameFile && !withinOwn) {
            monitor.warn("The search saw these cells, so the scores flatter it. Run infer with " + Flags.HOLD_OUT
                    + " 0.2, and evaluate without it, to score on cells that it did not see.");
        }
        if (holdOut.share() == 0) {
            return data;
        }
        int[] cells = holdOut.heldOut(data).toArray();
        if (cells.length == 0) {
            throw new InputException(Flags.HOLD_OUT + " " + holdOut.share() + " holds out none of the "
                    + Words.count(data.matrix().cellCount(), "cell") + ", so there is nothing to score on.");
        }
        monitor.note("Scoring on the " + Words.count(cells.length, "cell") + " that " + Flags.HOLD_OUT + " "
                + holdOut.share() + " " + Flags.SEED + " " + holdOut.seed() + " holds out.");
        return CellGroups.select(data, cells);
    }

    private static Dataset inGroup(Dataset data, SavedRun.Group group, Monitor monitor) {
        int[] cells = data.cellTable().heading(group.column()).isPresent()
                ? CellGroups.of(data, group.column(), Monitor.SILENT).get(group.label())
                : null;
        String which = "cells whose " + group.column() + " is " + group.label();
        if (cells == null) {
            monitor.warn("The network is that of the " + which + ". The screen has none, so all its cells count.");
            return data;
        }
        monitor.note("Only the " + which + " count, as in the run.");
        return CellGroups.select(data, cells);
    }
}
