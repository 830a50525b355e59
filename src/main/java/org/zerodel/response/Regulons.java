package org.zerodel.response;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.Programme;
import org.zerodel.network.Slopes;

/** Each regulator's targets, as tools that score its activity take them. */
public final class Regulons {
    /** A candidate driver gets this many of its programme's genes, which is the size of a pySCENIC module. */
    private static final int MOST_OF_PROGRAMME = 50;

    /** Below this, a programme explains under 1% of a gene's variance. */
    private static final double WEAKEST_LOADING = 0.1;

    /**
     * One target.
     *
     * @param weight from -1 to 1: a standardised effect, or for a programme's gene its loading
     * @param evidence "edge", "undirected edge", or "candidate driver of" and a programme
     */
    public record Member(String source, String target, double weight, String evidence) {}

    private Regulons() {}

    /** By source and then strongest first, with no pair twice. */
    public static List<Member> of(
            Network network, Slopes slopes, List<Programme> programmes, PriorKnowledge knowledge) {
        List<String> genes = network.genes();
        Map<Arc, Member> members = new HashMap<>();
        for (Edge edge : network.edges()) {
            int a = Collections.binarySearch(genes, edge.source());
            int b = Collections.binarySearch(genes, edge.target());
            double standardised = slopes.of(a, b).isKnown()
                    ? slopes.of(a, b).value()
                            * slopes.spreads().get(a)
                            / slopes.spreads().get(b)
                    : 0;
            // A ranker has no sizes, and may have no sign.
            double weight = Double.isFinite(standardised) && standardised != 0
                    ? Math.clamp(standardised, -1, 1)
                    : edge.sign() < 0 ? -1 : 1;
            for (Arc arc : edge.directed() ? List.of(new Arc(a, b)) : List.of(new Arc(a, b), new Arc(b, a))) {
                if (knowledge.allows(arc.from(), arc.to())) {
                    members.put(
                            arc,
                            new Member(
                                    genes.get(arc.from()),
                                    genes.get(arc.to()),
                                    weight,
                                    edge.directed() ? "edge" : "undirected edge"));
                }
            }
        }
        programmes.forEach(programme -> addDrivers(programme, genes, knowledge, members));
        return members.values().stream()
                .sorted(Comparator.comparing(Member::source)
                        .thenComparingDouble(member -> -Math.abs(member.weight()))
                        .thenComparing(Member::target))
                .toList();
    }

    private static void addDrivers(
            Programme programme, List<String> genes, PriorKnowledge knowledge, Map<Arc, Member> members) {
        float[] loadings = programme.loadings();
        for (Programme.Driver driver : programme.drivers()) {
            int source = Collections.binarySearch(genes, driver.gene());
            IntStream.range(0, loadings.length)
                    .filter(gene -> gene != source
                            && Math.abs(loadings[gene]) >= WEAKEST_LOADING
                            && knowledge.allows(source, gene))
                    .boxed()
                    .sorted(Comparator.comparingDouble(gene -> -Math.abs(loadings[gene])))
                    .limit(MOST_OF_PROGRAMME)
                    .forEach(gene -> members.putIfAbsent(
                            new Arc(source, gene),
                            new Member(
                                    driver.gene(),
                                    genes.get(gene),
                                    Math.signum(driver.correlation()) * loadings[gene],
                                    "candidate driver of " + programme.name())));
        }
    }
}
