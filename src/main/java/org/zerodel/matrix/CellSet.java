package org.zerodel.matrix;

import java.util.function.IntPredicate;
import org.zerodel.kernel.Kernels;

/** An immutable set of a matrix's cells, one bit each. */
public final class CellSet {
    final long[] words;
    private final int universe;
    private final int size;

    CellSet(long[] words, int universe) {
        this.words = words;
        this.universe = universe;
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        this.size = count;
    }

    public static CellSet all(int cells) {
        long[] words = wordsFor(cells);
        for (int w = 0; w < words.length; w++) {
            words[w] = -1L >>> Math.max(0, 64L * (w + 1) - cells);
        }
        return new CellSet(words, cells);
    }

    public static CellSet where(int cells, IntPredicate member) {
        long[] words = wordsFor(cells);
        for (int cell = 0; cell < cells; cell++) {
            words[cell >>> 6] |= (member.test(cell) ? 1L : 0L) << cell;
        }
        return new CellSet(words, cells);
    }

    static long[] wordsFor(int cells) {
        return new long[(cells + 63) >>> 6];
    }

    /** How many cells are in the set. */
    public int size() {
        return size;
    }

    /** How many cells the matrix has. */
    public int universe() {
        return universe;
    }

    public boolean isAll() {
        return size == universe;
    }

    public boolean contains(int cell) {
        return ((words[cell >>> 6] >>> cell) & 1) != 0;
    }

    public CellSet and(CellSet other) {
        if (isAll() || other.isAll()) {
            return isAll() ? other : this;
        }
        long[] both = new long[words.length];
        for (int w = 0; w < both.length; w++) {
            both[w] = words[w] & other.words[w];
        }
        return new CellSet(both, universe);
    }

    /** The size of {@code and(other)}, without building it. */
    public int countShared(CellSet other) {
        int count = 0;
        for (int w = 0; w < words.length; w++) {
            count += Long.bitCount(words[w] & other.words[w]);
        }
        return count;
    }

    /** This set as seen from inside {@code kept}, whose cells are renumbered from zero. */
    public CellSet within(CellSet kept) {
        if (kept.isAll()) {
            return this;
        }
        long[] inside = wordsFor(kept.size);
        int at = 0;
        for (int w = 0; at < kept.size; w++) {
            long bits = Long.compress(words[w], kept.words[w]);
            int count = Long.bitCount(kept.words[w]);
            inside[at >>> 6] |= bits << at;
            if ((at & 63) + count > 64) {
                inside[(at >>> 6) + 1] |= bits >>> -at;
            }
            at += count;
        }
        return new CellSet(inside, kept.size);
    }

    /** The members, ascending. */
    public int[] toArray() {
        int[] cells = new int[size];
        int at = 0;
        for (int w = 0; w < words.length; w++) {
            for (long bits = words[w]; bits != 0; bits &= bits - 1) {
                cells[at++] = (w << 6) + Long.numberOfTrailingZeros(bits);
            }
        }
        return cells;
    }

    /** The entries of {@code perCell} that belong to members, in a new array. */
    public float[] select(float[] perCell) {
        if (isAll()) {
            return perCell.clone();
        }
        float[] out = new float[size];
        Kernels.ACTIVE.gather(perCell, words, out);
        return out;
    }

    /** The reverse of {@link #select}: one entry for each cell of the matrix, zero outside the set. */
    public float[] spread(float[] perMember) {
        if (isAll()) {
            return perMember.clone();
        }
        float[] out = new float[universe];
        Kernels.ACTIVE.gatherPacked(perMember, words, all(universe).words, out);
        return out;
    }
}
