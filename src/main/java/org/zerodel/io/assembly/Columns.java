package org.zerodel.io.assembly;

import static org.zerodel.io.text.Problems.count;

import java.util.ArrayList;
import java.util.List;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.InputException;

/**
 * Turns dense or compressed sparse arrays into genes' columns, trusting nothing in them.
 *
 * @param place starts every error message
 */
public record Columns(String place, List<String> genes, int cells) {
    /** From every value: gene after gene if {@code byGene}, else cell after cell. */
    public List<GeneColumn> fromDense(boolean byGene, NumberArray values) {
        Limits.check(place, genes.size(), cells, 0);
        if (values.length() != (long) genes.size() * cells) {
            throw damaged("there are " + count(values.length(), "value") + " for " + count(cells, "cell") + " and "
                    + count(genes.size(), "gene"));
        }
        List<GeneColumn> columns = new ArrayList<>();
        CellByCell builder = new CellByCell(byGene ? 0 : genes.size(), cells);
        float[] line = new float[byGene ? cells : genes.size()];
        for (int outer = 0; outer < (byGene ? genes.size() : cells); outer++) {
            values.floats((long) outer * line.length, line, line.length);
            for (int inner = 0; inner < line.length; inner++) {
                if (!Float.isFinite(line[inner])) {
                    throw notFinite(line[inner], byGene ? outer : inner, byGene ? inner : outer);
                }
            }
            if (byGene) {
                columns.add(GeneColumn.of(line));
            } else {
                builder.add(line);
            }
        }
        return byGene ? columns : builder.finish();
    }

    /**
     * From SciPy's three arrays, which hold one run of entries for each gene if {@code byGene}, else for each cell.
     * Indices may come in any order, stored zeros are dropped, and repeated entries add up.
     */
    public List<GeneColumn> fromSparse(boolean byGene, NumberArray pointers, NumberArray indices, NumberArray values) {
        Limits.checkShape(place, genes.size(), cells);
        long[] starts = starts(
                pointers,
                byGene ? genes.size() : cells,
                Math.min(indices.length(), values.length()),
                byGene ? "gene" : "cell");
        Limits.check(place, genes.size(), cells, starts[starts.length - 1]);
        return byGene ? geneByGene(starts, indices, values) : new Transposition(this, starts, indices, values).run();
    }

    private long[] starts(NumberArray pointers, int runs, long entries, String thing) {
        if (pointers.length() != runs + 1L) {
            throw damaged("indptr has " + count(pointers.length(), "value") + " for " + count(runs, thing));
        }
        double[] read = new double[runs + 1];
        pointers.doubles(0, read, read.length);
        long[] starts = new long[read.length];
        for (int run = 0; run < starts.length; run++) {
            starts[run] = (long) read[run];
            long size = run == 0 ? starts[0] : starts[run] - starts[run - 1];
            if (size < 0
                    || size > (run == 0 ? 0 : Limits.MAX_CELLS)
                    || starts[run] > entries
                    || read[run] != (double) starts[run]) {
                throw damaged("indptr does not rise from 0 to the " + count(entries) + " stored values (position " + run
                        + " holds " + starts[run] + ")");
            }
        }
        if (starts[runs] != entries) {
            throw damaged("indptr ends at " + count(starts[runs]) + ", but " + count(entries) + " values are stored");
        }
        return starts;
    }

    private List<GeneColumn> geneByGene(long[] starts, NumberArray indices, NumberArray values) {
        List<GeneColumn> columns = new ArrayList<>(genes.size());
        Run run = new Run(starts);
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
            columns.add(GeneColumn.ofEntries(cells, run.indices, run.values, 0, size));
        }
        return columns;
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
