package org.zerodel.search;

import static org.zerodel.network.PriorPairs.GRADES;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorPairs;

/**
 * How far a prior is to be trusted, learnt from edges: the ratio of the odds that a regulator's target is listed to the
 * odds that another gene is. It is pooled over regulators as by Mantel and Haenszel, so a prior gains nothing by merely
 * listing more for the hubs, and says nothing of a regulator that it lacks. Immutable.
 */
public final class PriorTrust {
    /** As if this many edges had shown the prior to be worthless, so that a few lucky ones do not make it believed. */
    private static final double DOUBT = 3;

    /** A grade that is fewer standard errors from chance than this is ignored, so that a worthless prior changes nothing. */
    private static final double BEYOND_CHANCE = 3;

    private final PriorPairs pairs;
    private final double[] oddsRatios = new double[GRADES];
    /** The same, or 1 where that may be chance. */
    private final double[] trusted = new double[GRADES];
    /** By regulator: what the odds of all its pairs are divided by, so that they keep their sum. */
    private final double[] evening;

    /** {@code edges} gives the chance that each is real. */
    public PriorTrust(PriorPairs pairs, int genes, Map<Arc, Double> edges) {
        this.pairs = pairs;
        // By regulator and grade, with the pairs that are not listed last.
        double[][] listed = new double[genes][GRADES + 1];
        double[][] linked = new double[genes][GRADES + 1];
        pairs.grades().forEach((arc, grade) -> listed[arc.from()][grade]++);
        edges.forEach((arc, chance) ->
                linked[arc.from()][Math.floorMod(pairs.grade(arc.from(), arc.to()), GRADES + 1)] += chance);
        Arrays.stream(listed)
                .forEach(own -> own[GRADES] = genes - 1 - Arrays.stream(own).sum());
        for (int grade = 0; grade < GRADES; grade++) {
            double inFavour = DOUBT;
            double against = DOUBT;
            for (int gene = 0; gene < genes; gene++) {
                double all = Math.max(1, listed[gene][grade] + listed[gene][GRADES]);
                inFavour += linked[gene][grade] * (listed[gene][GRADES] - linked[gene][GRADES]) / all;
                against += linked[gene][GRADES] * (listed[gene][grade] - linked[gene][grade]) / all;
            }
            oddsRatios[grade] = inFavour / against;
            // The root of a count has a standard error of a half.
            boolean clear = 2 * Math.abs(Math.sqrt(inFavour) - Math.sqrt(against)) > BEYOND_CHANCE;
            trusted[grade] = clear ? oddsRatios[grade] : 1;
        }
        evening = new double[genes];
        Arrays.setAll(
                evening,
                gene -> 1
                        + IntStream.range(0, GRADES)
                                        .mapToDouble(grade ->
                                                (listed[gene][grade] - linked[gene][grade]) * (trusted[grade] - 1))
                                        .sum()
                                / Math.max(
                                        1,
                                        genes - 1 - Arrays.stream(linked[gene]).sum()));
    }

    /** From a finished network, in which an undirected edge counts half each way. */
    public static PriorTrust of(Network network, PriorPairs pairs) {
        Map<Arc, Double> edges = new LinkedHashMap<>();
        for (Edge edge : network.edges()) {
            int source = Collections.binarySearch(network.genes(), edge.source());
            int target = Collections.binarySearch(network.genes(), edge.target());
            edges.put(new Arc(source, target), edge.directed() ? 1 : 0.5);
            if (!edge.directed()) {
                edges.put(new Arc(target, source), 0.5);
            }
        }
        return new PriorTrust(pairs, network.genes().size(), edges);
    }

    /** What the prior multiplies the odds of this edge by. */
    public double factor(int source, int target) {
        int grade = pairs.grade(source, target);
        return (grade < 0 ? 1 : trusted[grade]) / evening[source];
    }

    /** Of the grades that any pair has, weakest first. */
    public List<Double> oddsRatios() {
        return pairs.grades().values().stream()
                .distinct()
                .sorted()
                .map(grade -> oddsRatios[grade])
                .toList();
    }

    /** The edge with its p-value divided by the prior's factor, as a weighted false discovery rate needs. */
    public Edge weighted(Edge edge, List<String> genes) {
        int a = Collections.binarySearch(genes, edge.source());
        int b = Collections.binarySearch(genes, edge.target());
        double factor = edge.directed() || pairs.grade(a, b) > pairs.grade(b, a)
                ? factor(a, b)
                : pairs.grade(b, a) >= 0 ? factor(b, a) : Math.max(factor(a, b), factor(b, a));
        return new Edge(
                edge.source(),
                edge.target(),
                edge.directed(),
                edge.weight(),
                edge.sign(),
                Math.min(1, edge.pValue() / factor),
                edge.cells());
    }
}
