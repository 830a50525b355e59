package org.zerodel.evaluate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zerodel.evaluate.Prediction.Pair;
import org.zerodel.io.ReferenceNetworks.Link;
import org.zerodel.prepare.GeneMatcher;

/**
 * Early precision as BEELINE's own evaluation has it, to set beside published figures. Unlike {@link RankingAccuracy} it
 * takes its genes from the reference alone, and scores a short list on its own length.
 *
 * @param ratio the precision over the reference's density
 */
public record BeelinePrecision(double precision, double ratio) {
    /** {@link Candidates#REFERENCE} is BEELINE's setting for real data, with edges from regulators only. */
    public static BeelinePrecision of(List<Pair> ranking, List<Link> reference, Candidates candidates) {
        List<String> genes = reference.stream()
                .flatMap(link -> Stream.of(link.source(), link.target()))
                .distinct()
                .toList();
        Set<Link> truth = reference.stream()
                .filter(link -> !link.source().equals(link.target()))
                .collect(Collectors.toSet());
        Set<String> sources = truth.stream().map(Link::source).collect(Collectors.toSet());
        Set<String> named = new HashSet<>(genes);
        GeneMatcher matcher = GeneMatcher.of(genes);
        Map<String, String> spellings = new HashMap<>();
        Map<String, Map<String, Double>> weights = new HashMap<>();
        for (Pair pair : ranking) {
            String source = spellings.computeIfAbsent(pair.source(), name -> spelling(name, matcher, genes));
            String target = spellings.computeIfAbsent(pair.target(), name -> spelling(name, matcher, genes));
            if (!source.equals(target)
                    && (candidates == Candidates.ALL || (sources.contains(source) && named.contains(target)))) {
                weights.computeIfAbsent(source, unused -> new HashMap<>())
                        .merge(target, Math.abs(pair.weight()), Math::max);
            }
        }
        double[] ascending = weights.values().stream()
                .flatMap(own -> own.values().stream())
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        if (ascending.length == 0 || truth.isEmpty()) {
            return new BeelinePrecision(0, 0);
        }
        // Zeros are no predictions, unless there is nothing else.
        double weakest = Arrays.stream(ascending)
                .filter(weight -> weight > 0)
                .findFirst()
                .orElse(0);
        double cut = Math.max(weakest, ascending[Math.max(0, ascending.length - truth.size())]);
        long chosen = Arrays.stream(ascending).filter(weight -> weight >= cut).count();
        long hits = truth.stream()
                .filter(link -> weights.getOrDefault(link.source(), Map.of()).getOrDefault(link.target(), -1.0) >= cut)
                .count();
        double possible = (candidates == Candidates.ALL ? genes.size() : sources.size()) * (genes.size() - 1.0);
        double precision = (double) hits / chosen;
        return new BeelinePrecision(precision, precision * possible / truth.size());
    }

    private static String spelling(String name, GeneMatcher matcher, List<String> genes) {
        return matcher.find(name).stream().mapToObj(genes::get).findFirst().orElse(name);
    }
}
