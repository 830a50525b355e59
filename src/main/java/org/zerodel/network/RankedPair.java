package org.zerodel.network;

/**
 * A candidate regulator and target.
 *
 * @param score above 0, and higher for a likelier pair. Scores of different runs cannot be compared
 */
public record RankedPair(String source, String target, double score) {}
