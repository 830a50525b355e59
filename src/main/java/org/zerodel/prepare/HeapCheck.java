package org.zerodel.prepare;

import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Words;

/** Refuses work that will not fit in the heap before it starts, rather than an hour into it. */
public final class HeapCheck {
    /** The collector needs room to move things. */
    private static final double HEADROOM = 1.15;

    private static final long PROGRAM = 24L << 20;

    private HeapCheck() {}

    /** Four bytes a non-zero value, a bit a cell, and each gene's objects and name. */
    public static long bytesOf(ExpressionMatrix matrix) {
        return 4 * matrix.nonZeroCount() + matrix.geneCount() * (matrix.cellCount() / 8L + 250);
    }

    /** The heap to ask for when {@code bytes} are in use at once. */
    public static long heapFor(long bytes) {
        return PROGRAM + (long) (HEADROOM * bytes);
    }

    /** Refuses a run that has {@code bytes} in use at once, if that is too much for the heap. */
    public static void require(long bytes, long heap, int genes, int cells) {
        long needed = heapFor(bytes);
        if (needed > heap) {
            // Some collectors report a tenth less than -Xmx.
            long gigabytes = Math.ceilDiv(needed + needed / 8, 1L << 30);
            throw new InputException("Analysing " + Words.count(genes, "gene") + " in " + Words.count(cells, "cell")
                    + " this way needs a heap of about " + Words.number(needed >> 20) + " MB, and Java has "
                    + Words.number(heap >> 20) + " MB. Set ZERODEL_HEAP=" + gigabytes + "g (or java -Xmx" + gigabytes
                    + "g), or analyse fewer genes with " + Flags.TOP_GENES + ".");
        }
    }
}
