package org.zerodel.rank;

import static org.zerodel.rank.RankingTuning.TUNED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.Programme;
import org.zerodel.network.RankedPair;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Strongest;
import org.zerodel.support.Workers;

/**
 * Scores every candidate pair by a weighted mean of two things: the search's evidence that it is an edge, and how alike
 * the two genes vary. The more cells, the more the search counts.
 */
public final class AllPairs {
    /** What the search says of one of a regulator's pairs. */
    private record Evidence(int target, double weight, boolean isEdge) {}

    private final Prepared data;
    private final List<String> genes;
    private final PriorKnowledge knowledge;
    /** The largest z that a gene reaches with any other by chance. */
    private final double byChance;

    private final List<List<Evidence>> evidence = new ArrayList<>();
    /** For each candidate driver, the loadings of the programmes that it may drive. */
    private final Map<Integer, List<float[]>> driven = new HashMap<>();

    public AllPairs(Prepared data, Network network, List<Programme> programmes, PriorKnowledge knowledge) {
        this.data = data;
        this.knowledge = knowledge;
        genes = network.genes();
        genes.forEach(gene -> evidence.add(new ArrayList<>()));
        network.edges().forEach(edge -> add(edge, edge.weight(), true));
        byChance = Math.sqrt(2 * Math.log(genes.size()));
        // A near miss counts as far as it is beyond chance, and never as much as a clear edge.
        for (Edge miss : network.nearMisses()) {
            if (miss.weight() > byChance) {
                add(miss, byChance * (1 - byChance / miss.weight()), false);
            }
        }
        for (Programme programme : programmes) {
            programme
                    .drivers()
                    .forEach(driver -> driven.computeIfAbsent(index(driver.gene()), gene -> new ArrayList<>())
                            .add(programme.loadings()));
        }
    }

    /** The best {@code most} pairs. {@code cells} is how many the search had, of which the data may be a sample. */
    public Ranking rank(int most, int cells, Workers workers) {
        GenePlaces places = GenePlaces.of(new NormalScores(data, workers), workers);
        Likeness likeness = new Likeness(places.places(), workers);
        double cellsPerRival = cells / places.broadest();
        double trust = Math.min(Math.pow(cellsPerRival / TUNED.evenTrust(), 2), TUNED.mostTrust());
        BestPairs all = new BestPairs(genes, most);
        BestPairs kept = new BestPairs(genes, Integer.MAX_VALUE);
        BestPairs clearEdges = new BestPairs(genes, Integer.MAX_VALUE);
        workers.forEach(genes.size(), source -> {
            if (!knowledge.isRegulator(source) && evidence.get(source).isEmpty()) {
                return;
            }
            float[] scores = scores(source, likeness.of(source), trust / (1 + trust));
            all.offer(source, scores);
            for (Evidence own : evidence.get(source)) {
                if (own.isEdge()) {
                    kept.offer(source, own.target(), scores[own.target()]);
                }
                if (own.weight() > byChance) {
                    clearEdges.offer(source, own.target(), scores[own.target()]);
                }
            }
            for (float[] loadings : driven.getOrDefault(source, List.of())) {
                IntStream.of(bestIn(loadings, scores)).forEach(target -> kept.offer(source, target, scores[target]));
            }
        });
        List<RankedPair> ranked = all.pairs();
        return new Ranking(ranked, supported(ranked, kept.pairs(), clearEdges.pairs()));
    }

    private void add(Edge edge, double weight, boolean isEdge) {
        int source = index(edge.source());
        int target = index(edge.target());
        if (edge.directed() || knowledge.allows(source, target)) {
            evidence.get(source).add(new Evidence(target, weight, isEdge));
        }
        if (!edge.directed() && knowledge.allows(target, source)) {
            evidence.get(target).add(new Evidence(source, weight, isEdge));
        }
    }

    private int index(String gene) {
        return data.matrix().indexOf(gene).orElseThrow();
    }

    /** In place. A pair that is no candidate gets 0. */
    private float[] scores(int source, float[] likeness, double searchShare) {
        float[] scores = Floats.rescale(likeness, 0, 1 - searchShare);
        for (int target = 0; target < scores.length; target++) {
            scores[target] =
                    target != source && knowledge.allows(source, target) ? scores[target] + 2 * Ranking.LEAST_SCORE : 0;
        }
        evidence.get(source).forEach(own -> scores[own.target()] += (float) (searchShare * own.weight()));
        return scores;
    }

    private static int[] bestIn(float[] loadings, float[] scores) {
        Strongest best = new Strongest(TUNED.driverTargets());
        IntStream.range(0, scores.length)
                .filter(gene -> loadings[gene] != 0 && scores[gene] > 0)
                .forEach(gene -> best.offer(gene, scores[gene]));
        return best.members();
    }

    /** Where the search counts little, pairs that it left out can outrank most of its clear edges, and are no worse. */
    private static List<RankedPair> supported(List<RankedPair> ranked, List<RankedPair> kept, List<RankedPair> edges) {
        Set<RankedPair> pairs = new LinkedHashSet<>(kept);
        if (!edges.isEmpty()) {
            double median = edges.get(edges.size() / 2).score();
            ranked.stream().takeWhile(pair -> pair.score() > median).forEach(pairs::add);
        }
        return pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> -pair.score()))
                .toList();
    }
}
