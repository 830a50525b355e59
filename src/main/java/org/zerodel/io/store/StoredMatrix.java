package org.zerodel.io.store;

import static org.zerodel.io.text.Problems.count;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.Columns;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.NumberArray;
import org.zerodel.io.assembly.Spill;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.InputException;
import org.zerodel.support.Lazy;
import org.zerodel.support.Monitor;

/** A matrix in a store: a dense array, or a group of SciPy's data, indices and indptr. Not thread-safe. */
public final class StoredMatrix implements AutoCloseable {
    private static final int SLICES = 16;
    private static final int SLICE = 1 << 13;

    private final StoreNode node;
    private final int genes;
    private final int cells;
    private final boolean byGene;
    private final Supplier<NumberArray> data;
    private final Supplier<NumberArray> indices;
    private final Supplier<NumberArray> pointers;
    private @Nullable Spill spill;

    /**
     * @param shape the numbers of rows and columns, as the file states them
     * @param byGene whether a dense row, or a sparse run of entries, is a gene
     */
    public StoredMatrix(StoreNode node, List<String> shape, boolean genesInRows, boolean byGene) {
        if (shape.size() != 2 || !shape.stream().allMatch(size -> size.matches("\\d{1,18}(\\.0)?"))) {
            throw new InputException(node.place()
                    + " is not a matrix with a number of rows and of columns. The file is damaged or of another kind.");
        }
        long statedGenes = (long) Double.parseDouble(shape.get(genesInRows ? 0 : 1));
        long statedCells = (long) Double.parseDouble(shape.get(genesInRows ? 1 : 0));
        Limits.checkShape(node.place(), statedGenes, statedCells);
        this.node = node;
        this.byGene = byGene;
        genes = (int) statedGenes;
        cells = (int) statedCells;
        data = new Lazy<>(() -> (node.isGroup() ? node.get("data") : node).numbers());
        indices = new Lazy<>(() -> node.get("indices").numbers());
        pointers = new Lazy<>(() -> node.get("indptr").numbers());
    }

    public static StoredMatrix dense(StoreNode node, boolean genesInRows) {
        return new StoredMatrix(
                node, LongStream.of(node.shape()).mapToObj(Long::toString).toList(), genesInRows, genesInRows);
    }

    public int cells() {
        return cells;
    }

    /** How many values are stored. */
    public long entries() {
        return data.get().length();
    }

    /** Slices spread over the stored values. */
    float[] sample() {
        float[] slice = new float[SLICE];
        float[] sample = new float[(SLICES + 1) * SLICE];
        int filled = 0;
        for (long from = 0; from < entries(); from += Math.max(SLICE, entries() / SLICES)) {
            int size = (int) Math.min(SLICE, entries() - from);
            data.get().floats(from, slice, size);
            System.arraycopy(slice, 0, sample, filled, size);
            filled += size;
        }
        return Arrays.copyOf(sample, filled);
    }

    /** Reads the chosen cells, once the names have borne out the stated size. */
    public List<GeneColumn> read(List<String> geneNames, int namedCells, CellChoice chosen, Monitor progress) {
        if (geneNames.size() != genes || namedCells != cells) {
            throw new InputException(node.place() + " states " + count(cells, "cell") + " by " + count(genes, "gene")
                    + ", but the file names " + count(namedCells, "cell") + " and "
                    + count(geneNames.size(), "gene") + ". It is damaged; write or download it again.");
        }
        Columns columns = new Columns(node.place(), geneNames, cells, chosen, progress);
        if (!byGene || chosen.isAll()) {
            return node.isGroup()
                    ? columns.fromSparse(byGene, pointers.get(), indices.get(), data.get())
                    : columns.fromDense(byGene, data.get());
        }
        if (spill == null) {
            spill = node.isGroup()
                    ? columns.spillSparse(pointers.get(), indices.get(), data.get())
                    : columns.spillDense(data.get());
        }
        return spill.read(chosen);
    }

    @Override
    public void close() {
        if (spill != null) {
            spill.close();
        }
    }
}
