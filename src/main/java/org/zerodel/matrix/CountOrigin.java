package org.zerodel.matrix;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.BinaryArrays;

/** How a matrix's counts were got, and what its source holds in genes that the matrix lacks. Immutable. */
public final class CountOrigin {
    /** The values were counts, and the matrix has all the genes. */
    public static final CountOrigin AS_STORED = new CountOrigin(null, 0, new double[0]);

    private static final String FRACTIONAL = "fractional counts";

    /** The values were fractional counts, and were made whole. */
    public static final CountOrigin ROUNDED = recovered(FRACTIONAL);

    private final @Nullable String recoveredFrom;
    private final int otherGenes;
    private final double[] otherTotals;

    private CountOrigin(@Nullable String recoveredFrom, int otherGenes, double[] otherTotals) {
        this.recoveredFrom = recoveredFrom;
        this.otherGenes = otherGenes;
        this.otherTotals = otherTotals;
    }

    /** For counts recovered from normalised values on the named scale. */
    public static CountOrigin recovered(String scale) {
        return new CountOrigin(scale, 0, new double[0]);
    }

    /** With the counts of further genes, of which only each cell's total is kept. */
    public CountOrigin withOthers(ExpressionMatrix others) {
        return new CountOrigin(recoveredFrom, others.expressedGenes(), others.cellTotals());
    }

    /** With the further genes of another origin, for the same cells. */
    public CountOrigin withOthersOf(CountOrigin other) {
        return new CountOrigin(recoveredFrom, other.otherGenes, other.otherTotals);
    }

    /** The scale of the values that were stored in place of the counts. */
    public Optional<String> recoveredFrom() {
        return Optional.ofNullable(recoveredFrom);
    }

    /** Whether the stored values were fractional counts. */
    public boolean isRounded() {
        return FRACTIONAL.equals(recoveredFrom);
    }

    /** How many expressed genes count towards depth, but are not in the matrix. */
    public int otherGenes() {
        return otherGenes;
    }

    /** A cell's total over those genes. */
    public double otherTotal(int cell) {
        return otherGenes == 0 ? 0 : otherTotals[cell];
    }

    /** These cells, in this order. */
    public CountOrigin selectCells(int... chosen) {
        return new CountOrigin(
                recoveredFrom,
                otherGenes,
                Arrays.stream(chosen).mapToDouble(this::otherTotal).toArray());
    }

    public void write(DataOutputStream out) throws IOException {
        out.writeUTF(recoveredFrom().orElse(""));
        out.writeInt(otherGenes);
        out.writeInt(otherTotals.length);
        BinaryArrays.write(otherTotals, out);
    }

    public static CountOrigin read(DataInputStream in) throws IOException {
        String scale = in.readUTF();
        int genes = in.readInt();
        return new CountOrigin(scale.isEmpty() ? null : scale, genes, BinaryArrays.read(new double[in.readInt()], in));
    }
}
