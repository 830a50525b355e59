package org.zerodel.io.assembly;

import static org.zerodel.io.text.Problems.count;

import java.util.Locale;
import org.zerodel.support.InputException;

/** Refuses a matrix that is too large, from its stated size and before anything is allocated for it. */
public final class Limits {
    public static final int MAX_GENES = 5_000_000;
    public static final int MAX_CELLS = 50_000_000;

    /** The most that gzip can shrink data, and so the most values that a file can honestly claim for each byte. */
    public static final int MAX_COMPRESSION = 1032;

    private static final int CELLS_OF_A_RAW_MATRIX = 500_000;
    private static final int BYTES_PER_NAME = 64;

    private Limits() {}

    /** {@code place} starts the message; {@code nonZeros} may be 0 if unknown. */
    public static void check(String place, long genes, long cells, long nonZeros) {
        checkShape(place, genes, cells);
        double bytes = genes * (cells / 8.0) + 4.0 * nonZeros + (double) BYTES_PER_NAME * (genes + cells);
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > (double) heap) {
            boolean mostlyEmpty = cells > CELLS_OF_A_RAW_MATRIX && nonZeros > 0 && nonZeros < 200 * cells;
            throw new InputException(place + ": " + size(genes, cells) + " need at least " + gibibytes(bytes)
                    + " of memory, and Java may use " + gibibytes((double) heap) + ". "
                    + (mostlyEmpty
                            ? "This looks like a raw matrix of all droplets: use the filtered one."
                            : "Give Java a larger heap (ZERODEL_HEAP or -Xmx), or take a subset of the cells."));
        }
    }

    public static void checkShape(String place, long genes, long cells) {
        if (genes < 1 || cells < 1) {
            throw new InputException(
                    place + ": the matrix has " + size(genes, cells) + ", so there is nothing to read.");
        }
        if (genes > MAX_GENES || cells > MAX_CELLS) {
            throw new InputException(
                    place + ": " + size(genes, cells) + " is past the limit of " + size(MAX_GENES, MAX_CELLS)
                            + ". If that size is right, take a subset; if not, the file is damaged.");
        }
    }

    /** For a list of names or annotations. */
    public static void checkList(String place, long values) {
        if (values > MAX_CELLS) {
            throw new InputException(place + " has " + count(values, "value") + ", past the limit of "
                    + count(MAX_CELLS) + ". Take a subset.");
        }
    }

    /** The error for a file that turned out not to fit. */
    public static InputException outOfMemory(String place, OutOfMemoryError cause) {
        return new InputException(
                place + " does not fit in the "
                        + gibibytes((double) Runtime.getRuntime().maxMemory())
                        + " of memory that Java may use. Give Java a larger heap (ZERODEL_HEAP or -Xmx), or take a subset of the cells.",
                cause);
    }

    private static String size(long genes, long cells) {
        return count(cells, "cell") + " by " + count(genes, "gene");
    }

    private static String gibibytes(double bytes) {
        return String.format(Locale.ROOT, "%.2f GiB", bytes / (1L << 30));
    }
}
