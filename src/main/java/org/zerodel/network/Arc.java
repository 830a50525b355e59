package org.zerodel.network;

/** An ordered pair of genes, by their positions in the matrix. */
public record Arc(int from, int to) {}
