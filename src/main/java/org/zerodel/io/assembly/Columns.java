package org.zerodel.io.assembly;

import static org.zerodel.io.text.Problems.count;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * Turns dense or compressed sparse arrays into genes' columns, trusting nothing in them.
 *
 * @param place starts every error message
 * @param cells how many the arrays hold
 */
public record Columns(String place, List<String> genes, int cells, CellChoice chosen, Monitor progress) {
    public static final String READING = "Reading";

    public Columns(String place, List<String> genes, int cells) {
        this(place, genes, cells, CellChoice.ALL, Monitor.SILENT);
    }

    /** From every value: gene after gene if {@code byGene}, which gives all cells, else cell after cell. */
    public List<GeneColumn> fromDense(boolean byGene, NumberArray values) {
        Limits.check(place, genes.size(), chosenCells(), 0);
        if (byGene) {
            List<GeneColumn> columns = new ArrayList<>();
            denseLines(true, values, (line, gene) -> columns.add(GeneColumn.of(line)));
            return columns;
        }
        CellByCell builder = new CellByCell(genes.size(), chosenCells());
        denseLines(false, values, (line, cell) -> builder.add(line));
        return builder.finish();
    }

    /**
     * From SciPy's three arrays, which hold one run of entries for each gene if {@code byGene}, which gives all cells,
     * else for each cell. Indices may come in any order, stored zeros are dropped, and repeated entries add up.
     */
    public List<GeneColumn> fromSparse(boolean byGene, NumberArray pointers, NumberArray indices, NumberArray values) {
        Limits.checkShape(place, genes.size(), cells);
        Runs runs = runs(byGene, pointers, Math.min(indices.length(), values.length()));
        Limits.check(place, genes.size(), chosenCells(), runs.entries());
        if (!byGene) {
            progress.stage(READING, chosenCells());
            return new Transposition(this, runs, indices, values).run();
        }
        List<GeneColumn> columns = new ArrayList<>(genes.size());
        sparseGenes(
                runs,
                indices,
                values,
                (run, gene) ->
                        columns.add(GeneColumn.ofEntries(cells, run.indices, run.values, 0, runs.sizes()[gene])));
        return columns;
    }

    /** Values that lie gene after gene, regrouped so that any cells can be read. */
    public Spill spillDense(NumberArray values) {
        return new Spill(
                genes.size(),
                cells,
                sink -> denseLines(true, values, (line, gene) -> {
                    for (int cell = 0; cell < line.length; cell++) {
                        sink.accept(gene, cell, line[cell]);
                    }
                }));
    }

    /** Likewise for SciPy's arrays. */
    public Spill spillSparse(NumberArray pointers, NumberArray indices, NumberArray values) {
        Runs runs = runs(true, pointers, Math.min(indices.length(), values.length()));
        return new Spill(
                genes.size(),
                cells,
                sink -> sparseGenes(runs, indices, values, (run, gene) -> {
                    for (int i = 0; i < runs.sizes()[gene]; i++) {
                        sink.accept(gene, run.indices[i], run.values[i]);
                    }
                }));
    }

    int chosenCells() {
        return chosen.count(cells);
    }

    private void denseLines(boolean byGene, NumberArray values, ObjIntConsumer<float[]> lines) {
        if (values.length() != (long) genes.size() * cells) {
            throw damaged("there are " + count(values.length(), "value") + " for " + count(cells, "cell") + " and "
                    + count(genes.size(), "gene"));
        }
        float[] line = new float[byGene ? cells : genes.size()];
        int count = byGene ? genes.size() : chosenCells();
        progress.stage(READING, count);
        for (int at = 0; at < count; at++) {
            int outer = byGene ? at : chosen.position(at);
            values.floats((long) outer * line.length, line, line.length);
            for (int inner = 0; inner < line.length; inner++) {
                if (!Float.isFinite(line[inner])) {
                    throw notFinite(line[inner], byGene ? outer : inner, byGene ? inner : outer);
                }
            }
            lines.accept(line, outer);
            progress.advance(1);
        }
    }

    /** Only the pointers from the first chosen run to the last are read, so that a block costs no pass over all. */
    private Runs runs(boolean byGene, NumberArray pointers, long entries) {
        int all = byGene ? genes.size() : cells;
        if (pointers.length() != all + 1L) {
            throw damaged(
                    "indptr has " + count(pointers.length(), "value") + " for " + count(all, byGene ? "gene" : "cell"));
        }
        CellChoice wanted = byGene ? CellChoice.ALL : chosen;
        int count = wanted.count(all);
        int first = wanted.position(0);
        double[] read = new double[wanted.position(count - 1) - first + 2];
        pointers.doubles(first, read, read.length);
        for (int at = 0; at < read.length; at++) {
            double size = at == 0 ? 0 : read[at] - read[at - 1];
            if (size < 0
                    || size > Limits.MAX_CELLS
                    || read[at] < 0
                    || read[at] > (first + at == 0 ? 0 : (double) entries)
                    || read[at] != Math.rint(read[at])) {
                throw damaged("indptr does not rise from 0 to the " + count(entries) + " stored values (position "
                        + (first + at) + " holds " + (long) read[at] + ")");
            }
        }
        long last = (long) read[read.length - 1];
        if (first + read.length == all + 1 && last != entries) {
            throw damaged("indptr ends at " + count(last) + ", but " + count(entries) + " values are stored");
        }
        Runs runs = new Runs(new long[count], new int[count]);
        for (int run = 0; run < count; run++) {
            int at = wanted.position(run) - first;
            runs.starts()[run] = (long) read[at];
            runs.sizes()[run] = (int) (read[at + 1] - read[at]);
        }
        return runs;
    }

    private void sparseGenes(Runs runs, NumberArray indices, NumberArray values, ObjIntConsumer<Run> each) {
        Run run = new Run(runs);
        progress.stage(READING, genes.size());
        for (int gene = 0; gene < genes.size(); gene++) {
            int size = run.read(gene, indices, values);
            for (int i = 0; i < size; i++) {
                if (run.indices[i] < 0 || run.indices[i] >= cells) {
                    throw outside(run.indices[i], cells, "cell");
                }
                if (!Float.isFinite(run.values[i])) {
                    throw notFinite(run.values[i], gene, run.indices[i]);
                }
            }
            each.accept(run, gene);
            progress.advance(1);
        }
    }

    InputException notFinite(float value, int gene, int cell) {
        return new InputException(place + ": gene " + genes.get(gene) + " has the value " + value + " in cell "
                + (cell + 1) + ". Expression must be finite; write a dropout as 0.");
    }

    InputException outside(int index, int size, String thing) {
        return damaged("an entry has the " + thing + " index " + index + ", outside the " + count(size, thing));
    }

    private InputException damaged(String problem) {
        return new InputException(place + ": " + problem + ". The matrix is damaged; write or download it again.");
    }
}
