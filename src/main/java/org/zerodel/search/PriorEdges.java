package org.zerodel.search;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.PriorPairs;

/** Applies a prior to a search that knew nothing of it, as weights on the p-values (Genovese et al. 2006). */
public final class PriorEdges {
    /** A listed near miss becomes an edge below this q-value. */
    private static final double LEVEL = 0.05;

    private PriorEdges() {}

    public static Outcome weigh(Outcome outcome, PriorKnowledge knowledge) {
        if (knowledge.prior().isEmpty()) {
            return outcome;
        }
        Network network = outcome.network();
        List<String> genes = network.genes();
        PriorTrust trust = PriorTrust.of(network, knowledge.prior());
        long pairs = knowledge.candidatePairs(genes.size());
        List<Edge> favoured = network.nearMisses().stream()
                .filter(miss -> isListed(miss, genes, knowledge.prior())
                        && trust.weighted(miss, genes).pValue() < miss.pValue())
                .toList();
        QValues all = QValues.benjaminiHochberg(
                Stream.concat(network.edges().stream(), favoured.stream())
                        .map(edge -> trust.weighted(edge, genes))
                        .toList(),
                pairs);
        Set<Edge> gained =
                favoured.stream().filter(miss -> all.of(miss) < LEVEL).collect(Collectors.toSet());
        List<Edge> edges =
                Stream.concat(network.edges().stream(), gained.stream()).toList();
        List<Edge> misses = network.nearMisses().stream()
                .filter(miss -> !gained.contains(miss))
                .toList();
        return outcome.withEdges(new Network(genes, edges, misses, network.partial()), new QValues(edges, all::of));
    }

    public static boolean isListed(Edge edge, List<String> genes, PriorPairs prior) {
        int a = Collections.binarySearch(genes, edge.source());
        int b = Collections.binarySearch(genes, edge.target());
        return prior.grade(a, b) >= 0 || (!edge.directed() && prior.grade(b, a) >= 0);
    }
}
