package org.zerodel.network;

import java.util.Comparator;
import java.util.List;

/**
 * What a search found. Both lists are strongest first.
 *
 * @param genes every gene searched, with or without edges
 * @param nearMisses pairs that are not edges but came closest. One may weigh more than an edge does, and still ranks
 *     after every edge
 * @param partial whether the search was stopped before its end
 */
public record Network(List<String> genes, List<Edge> edges, List<Edge> nearMisses, boolean partial) {
    private static final Comparator<Edge> STRONGEST_FIRST = Comparator.comparingDouble(Edge::weight)
            .reversed()
            .thenComparing(Edge::source)
            .thenComparing(Edge::target);

    public Network {
        genes = List.copyOf(genes);
        edges = edges.stream().sorted(STRONGEST_FIRST).toList();
        nearMisses = nearMisses.stream().sorted(STRONGEST_FIRST).toList();
    }
}
