package org.zerodel.independence;

/** Where a search takes the correlations of pairs from, which forecast its tests and may overrule them. */
public enum Forecasts {
    /** The dropout model's estimates for true expression, which allow for dropout and for the noise of counts. */
    MODEL,
    /** The correlations of the values as they are, zeros included. */
    OBSERVED,
    /** Nowhere: the tests alone decide. */
    NONE
}
