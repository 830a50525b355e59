package org.zerodel.prepare;

/** What is done to the values before any test. Zero always stays zero. The first is the default. */
public enum Normalization {
    /** {@link #LOG} for raw counts. Other values stay as they are, and are adjusted for depth if they show it. */
    AUTO,
    /** log(1 + x), after scaling each cell to the median depth if the matrix is wide enough to measure depth. */
    LOG,
    /** The values as they are, with no adjustment for depth. */
    NONE
}
