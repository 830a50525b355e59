package org.zerodel.evaluate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.zerodel.evaluate.Prediction.Pair;
import org.zerodel.evaluate.ScreenScores.Pairs;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.Perturbations;
import org.zerodel.network.Arc;
import org.zerodel.prepare.GeneMatcher;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/** Brings a prediction onto a screen's genes, and tests its edges and its omissions there. For one use. */
final class ScreenScorer {
    /** CausalBench's level. */
    private static final double LEVEL = 0.05;

    /** A share of so many has a standard error under 0.002. */
    private static final int MOST_OMISSIONS_TESTED = 100_000;

    private final Prediction prediction;
    private final ExpressionMatrix matrix;
    private final GeneMatcher matcher;
    private final Monitor monitor;
    private final BitSet genes;
    private final int[] controls;

    /** The cells of each targeted gene that may be a source. */
    private final Map<Integer, int[]> knockouts = new TreeMap<>();

    private record Ranked(Arc arc, double weight) {}

    ScreenScorer(Prediction prediction, Prepared screen, Monitor monitor) {
        this.prediction = prediction;
        this.monitor = monitor;
        matrix = screen.matrix();
        matcher = GeneMatcher.of(screen.dataset());
        genes = among(prediction.genes());
        BitSet regulators = among(prediction.regulators());
        Perturbations perturbations = screen.perturbations();
        controls = perturbations.controls();
        for (int target = 0; target < perturbations.targets().size(); target++) {
            OptionalInt gene = perturbations.gene(target);
            if (gene.isPresent() && genes.get(gene.getAsInt()) && regulators.get(gene.getAsInt())) {
                knockouts.put(gene.getAsInt(), perturbations.cellsOf(target));
            }
        }
        if (knockouts.isEmpty()) {
            throw new InputException("None of the screen's targets (" + Words.some(perturbations.targets())
                    + ") is both measured in it and a possible source in the result, so there is nothing to score.");
        }
    }

    ScreenScores score(OptionalInt top) {
        List<Pair> claimed =
                top.isPresent() ? prediction.ranking() : prediction.edges().orElse(prediction.ranking());
        List<Ranked> known =
                claimed.stream().flatMap(pair -> arc(pair).stream()).toList();
        if (known.isEmpty() && !claimed.isEmpty()) {
            throw new InputException("No pair of the result joins two of the screen's genes (the result has "
                    + claimed.getFirst().source() + " and " + claimed.getFirst().target() + "; the screen has "
                    + matrix.genes().getFirst()
                    + "). Is it for other data, or does one use IDs and the other symbols?");
        }
        List<Arc> network = top.isPresent()
                ? best(known, top.getAsInt())
                : known.stream().map(Ranked::arc).distinct().toList();
        List<Arc> edges = network.stream().filter(this::isCandidate).toList();
        if (edges.isEmpty()) {
            monitor.warn("No edge starts at a gene that the screen targets, so only the omissions can be scored.");
        }
        int unknown = top.isPresent() ? 0 : claimed.size() - known.size();
        return new ScreenScores(
                matrix.cellCount(),
                knockouts.size(),
                knockouts.size() * (genes.cardinality() - 1L),
                unknown + network.size() - edges.size(),
                test(edges, edges.size()),
                omissions(network));
    }

    /** Ties go by the genes' names. */
    private List<Arc> best(List<Ranked> pairs, int count) {
        List<Ranked> ranked = pairs.stream()
                .filter(pair -> isCandidate(pair.arc))
                .sorted(Comparator.comparingDouble(Ranked::weight)
                        .reversed()
                        .thenComparingInt(pair -> pair.arc.from())
                        .thenComparingInt(pair -> pair.arc.to()))
                .toList();
        Set<Arc> best = new LinkedHashSet<>();
        int next = 0;
        while (next < ranked.size() && best.size() < count) {
            best.add(ranked.get(next++).arc);
        }
        if (best.size() < count) {
            monitor.warn("The ranking has only " + Words.count(best.size(), "pair") + " from a targeted gene, not "
                    + Words.number(count) + ". Scores at different numbers of edges do not compare.");
        } else if (next < ranked.size() && ranked.get(next).weight == ranked.get(next - 1).weight) {
            monitor.warn("Pairs of equal weight lie on both sides of place " + Words.number(count)
                    + ", and were taken in the order of their names.");
        }
        return List.copyOf(best);
    }

    private Pairs omissions(List<Arc> network) {
        Map<Integer, List<Arc>> outOf = network.stream().collect(Collectors.groupingBy(Arc::from));
        Map<Integer, BitSet> omitted = new TreeMap<>();
        knockouts.keySet().forEach(source -> omitted.put(source, unreached(source, outOf)));
        long count = omitted.values().stream().mapToLong(BitSet::cardinality).sum();
        if (count == 0) {
            monitor.warn(
                    "Paths join every targeted gene to every other gene, so the false omission rate says nothing.");
        }
        SplittableRandom random = new SplittableRandom(0);
        List<Arc> tested = new ArrayList<>();
        omitted.forEach((source, targets) -> targets.stream()
                .filter(target -> random.nextDouble() * count < MOST_OMISSIONS_TESTED)
                .forEach(target -> tested.add(new Arc(source, target))));
        if (tested.size() < count) {
            monitor.note("Tested a sample of " + Words.number(tested.size()) + " of the "
                    + Words.count(count, "omitted pair") + ".");
        }
        return test(tested, count);
    }

    private BitSet unreached(int source, Map<Integer, List<Arc>> outOf) {
        BitSet left = (BitSet) genes.clone();
        left.clear(source);
        Deque<Integer> open = new ArrayDeque<>(List.of(source));
        while (!open.isEmpty()) {
            for (Arc arc : outOf.getOrDefault(open.pop(), List.of())) {
                if (left.get(arc.to())) {
                    left.clear(arc.to());
                    open.push(arc.to());
                }
            }
        }
        return left;
    }

    private Pairs test(List<Arc> arcs, long size) {
        int responding = 0;
        double distances = 0;
        Map<Integer, List<Arc>> into =
                arcs.stream().collect(Collectors.groupingBy(Arc::to, TreeMap::new, Collectors.toList()));
        for (Map.Entry<Integer, List<Arc>> gene : into.entrySet()) {
            float[] values = matrix.column(gene.getKey()).values();
            float[] inControls = ascending(values, controls);
            for (Arc arc : gene.getValue()) {
                Shift shift =
                        Shift.between(inControls, ascending(values, Objects.requireNonNull(knockouts.get(arc.from()))));
                responding += shift.pValue() < LEVEL ? 1 : 0;
                distances += shift.wasserstein();
            }
        }
        return new Pairs(size, arcs.size(), responding, arcs.isEmpty() ? 0 : distances / arcs.size());
    }

    private static float[] ascending(float[] values, int[] cells) {
        float[] chosen = new float[cells.length];
        for (int i = 0; i < cells.length; i++) {
            chosen[i] = values[cells[i]];
        }
        Arrays.sort(chosen);
        return chosen;
    }

    private boolean isCandidate(Arc arc) {
        return knockouts.containsKey(arc.from());
    }

    private Optional<Ranked> arc(Pair pair) {
        int from = matcher.find(pair.source()).orElse(-1);
        int to = matcher.find(pair.target()).orElse(-1);
        return from >= 0 && to >= 0 && from != to && genes.get(from) && genes.get(to)
                ? Optional.of(new Ranked(new Arc(from, to), pair.weight()))
                : Optional.empty();
    }

    /** The screen's genes of these names, or all if there are none. */
    private BitSet among(List<String> names) {
        BitSet found = new BitSet();
        found.set(0, names.isEmpty() ? matrix.geneCount() : 0);
        names.forEach(name -> matcher.find(name).ifPresent(found::set));
        return found;
    }
}
