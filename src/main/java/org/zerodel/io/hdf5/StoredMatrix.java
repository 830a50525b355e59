package org.zerodel.io.hdf5;

import static org.zerodel.io.text.Problems.count;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.zerodel.io.assembly.Columns;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.NumberArray;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.InputException;

/**
 * A matrix in an HDF5 file: a dense dataset, or a group of SciPy's data, indices and indptr.
 *
 * @param byGene whether a dense row, or a sparse run of entries, is a gene
 */
public record StoredMatrix(HdfNode node, int genes, int cells, boolean byGene) {
    private static final int SLICES = 16;
    private static final int SLICE = 1 << 13;

    public static StoredMatrix dense(HdfNode node, boolean genesInRows) {
        return of(node, LongStream.of(node.shape()).mapToObj(Long::toString).toList(), genesInRows, genesInRows);
    }

    /** {@code shape} is the numbers of rows and columns, as the file states them. */
    public static StoredMatrix of(HdfNode node, List<String> shape, boolean genesInRows, boolean byGene) {
        if (shape.size() != 2 || !shape.stream().allMatch(size -> size.matches("\\d{1,18}(\\.0)?"))) {
            throw new InputException(node.place()
                    + " is not a matrix with a number of rows and of columns. The file is damaged or of another kind.");
        }
        long genes = (long) Double.parseDouble(shape.get(genesInRows ? 0 : 1));
        long cells = (long) Double.parseDouble(shape.get(genesInRows ? 1 : 0));
        Limits.checkShape(node.place(), genes, cells);
        return new StoredMatrix(node, (int) genes, (int) cells, byGene);
    }

    /** How many values are stored. */
    public long entries() {
        return data().length();
    }

    /** Slices spread over the stored values. */
    float[] sample() {
        NumberArray data = data();
        float[] slice = new float[SLICE];
        float[] sample = new float[(SLICES + 1) * SLICE];
        int filled = 0;
        for (long from = 0; from < data.length(); from += Math.max(SLICE, data.length() / SLICES)) {
            int size = (int) Math.min(SLICE, data.length() - from);
            data.floats(from, slice, size);
            System.arraycopy(slice, 0, sample, filled, size);
            filled += size;
        }
        return Arrays.copyOf(sample, filled);
    }

    /** Reads the values, once the names have borne out the stated size. {@code cellNames} may be empty. */
    public List<GeneColumn> read(List<String> geneNames, List<String> cellNames) {
        if (geneNames.size() != genes || (!cellNames.isEmpty() && cellNames.size() != cells)) {
            throw new InputException(node.place() + " states " + count(cells, "cell") + " by " + count(genes, "gene")
                    + ", but the file names " + count(cellNames.size(), "cell") + " and "
                    + count(geneNames.size(), "gene") + ". It is damaged; write or download it again.");
        }
        Columns columns = new Columns(node.place(), geneNames, cells);
        return node.isGroup()
                ? columns.fromSparse(
                        byGene,
                        node.get("indptr").numbers(),
                        node.get("indices").numbers(),
                        data())
                : columns.fromDense(byGene, data());
    }

    private NumberArray data() {
        return (node.isGroup() ? node.get("data") : node).numbers();
    }
}
