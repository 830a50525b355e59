package org.zerodel.kernel;

/**
 * Sums over two arrays of centred values, a and b.
 *
 * @param shiftedSquares the sum of ((a + shiftOfA)(b + shiftOfB))²
 */
public record PairSums(double a, double b, double aa, double bb, double ab, double shiftedSquares) {}
