package org.zerodel.simulate;

/** The shape of a random regulatory network. */
public enum GraphKind {
    /** Every pair of genes is as likely to be an edge as any other. */
    ERDOS_RENYI,
    /** A tenth of the genes regulate the rest and one another, the k-th of them with weight 1/k. */
    HUBS
}
