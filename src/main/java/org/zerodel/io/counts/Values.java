package org.zerodel.io.counts;

/** What kind of values a matrix has, from the most to the least useful. */
public enum Values {
    COUNTS,
    NON_NEGATIVE,
    /** Only zeros and ones, as in a mask. */
    BINARY,
    SCALED;

    public static Values of(float[] values) {
        boolean whole = true;
        boolean aboveOne = false;
        for (float value : values) {
            if (value < 0) {
                return SCALED;
            }
            whole &= value == Math.rint(value) && value < CountRecovery.LARGEST_COUNT;
            aboveOne |= value > 1;
        }
        return !whole ? NON_NEGATIVE : aboveOne ? COUNTS : BINARY;
    }
}
