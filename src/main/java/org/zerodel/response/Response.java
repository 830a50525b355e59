package org.zerodel.response;

import org.zerodel.support.Words;

/**
 * A gene's predicted natural log fold change, with a 95% interval. If no path reaches it, the change is 0, the bounds
 * are NaN and the path is empty.
 *
 * @param path the one that carries most of the change
 * @param basis the least sure of all the links that carry any
 */
public record Response(
        String gene, double logFoldChange, double low, double high, String path, ResponseModel.Basis basis) {
    /** The share of a gene's expression that a knockout is taken to leave, as a good CRISPRi guide does. */
    public static final double USUAL_REMAINING = 0.2;

    /** The basis in words, if it is any but arrows. */
    public String restsOn() {
        return basis == ResponseModel.Basis.ARROW ? "" : Words.of(basis).replace('-', ' ');
    }
}
