package org.zerodel.search;

import org.zerodel.network.Edge;

/** An edge's two genes, whichever way it points. */
record GenePair(String first, String second) {
    static GenePair of(Edge edge) {
        return edge.source().compareTo(edge.target()) < 0
                ? new GenePair(edge.source(), edge.target())
                : new GenePair(edge.target(), edge.source());
    }
}
