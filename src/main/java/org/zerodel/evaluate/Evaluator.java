package org.zerodel.evaluate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zerodel.evaluate.Prediction.Pair;
import org.zerodel.io.ReferenceNetworks.Link;
import org.zerodel.network.Arc;
import org.zerodel.network.Completion;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.prepare.GeneMatcher;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/** Brings a prediction and a reference onto the same genes and candidate pairs. For one use. */
final class Evaluator {
    private final Prediction prediction;
    private final List<Link> reference;
    private final Monitor monitor;
    private final List<String> genes;
    private final GeneMatcher matcher;
    private final BitSet sources = new BitSet();
    private final BitSet targets = new BitSet();

    Evaluator(Prediction prediction, List<Link> reference, Monitor monitor) {
        this.prediction = prediction;
        this.reference = reference;
        this.monitor = monitor;
        genes = prediction.genes().isEmpty() ? genesNamed() : prediction.genes();
        matcher = GeneMatcher.of(genes);
    }

    Evaluation score(Candidates candidates) {
        if (reference.isEmpty() && candidates == Candidates.REFERENCE) {
            throw new InputException("The reference has no edges, so it names no candidates. Score all pairs instead.");
        }
        Set<Arc> known = referenceArcs();
        BitSet regulators = regulators();
        if (candidates == Candidates.ALL) {
            sources.set(0, genes.size());
            targets.set(0, genes.size());
        } else {
            known.forEach(arc -> sources.set(arc.from()));
            known.forEach(arc -> targets.set(arc.to()));
            targets.or(sources);
        }
        sources.and(regulators);
        Set<Arc> truth = known.stream().filter(this::isCandidate).collect(Collectors.toSet());
        if (truth.isEmpty() && !known.isEmpty()) {
            throw new InputException("No edge of the reference starts at one of the regulators, so there is nothing to"
                    + " score. Check the list of regulators.");
        }
        if (truth.size() < known.size()) {
            monitor.note("Left out " + Words.count(known.size() - truth.size(), "reference edge")
                    + " whose source is not a regulator.");
        }

        Map<Long, Double> weights = new HashMap<>();
        Map<Long, Double> pairWeights = new HashMap<>();
        for (Pair pair : prediction.ranking()) {
            arc(pair.source(), pair.target()).filter(this::isCandidate).ifPresent(arc -> {
                weights.merge(number(arc), pair.weight(), Math::max);
                pairWeights.merge(number(Accuracy.unordered(arc)), pair.weight(), Math::max);
            });
        }
        long count = sources.cardinality();
        long ordered = count * (targets.cardinality() - 1);
        Optional<Set<Arc>> cpdag = cpdagOf(truth, regulators);
        return new Evaluation(
                genes.size(),
                ordered,
                truth.size(),
                prediction.edges().map(edges -> Accuracy.between(networkArcs(edges), cpdag.orElse(truth))),
                cpdag.isPresent(),
                RankingAccuracy.of(weights, numbers(truth), ordered),
                RankingAccuracy.of(pairWeights, numbers(Accuracy.pairsOf(truth)), ordered - count * (count - 1) / 2),
                prediction.significant().map(edges -> Discoveries.between(networkArcs(edges), truth)));
    }

    /** A key for each arc, since a million arcs among a thousand genes have only some 30,000 hash codes. */
    private long number(Arc arc) {
        return (long) arc.from() * genes.size() + arc.to();
    }

    private Set<Long> numbers(Set<Arc> arcs) {
        return arcs.stream().map(this::number).collect(Collectors.toSet());
    }

    private List<String> genesNamed() {
        Set<String> named = new LinkedHashSet<>();
        Stream.concat(prediction.ranking().stream(), prediction.edges().orElse(List.of()).stream())
                .forEach(pair -> named.addAll(List.of(pair.source(), pair.target())));
        GeneMatcher predicted = GeneMatcher.of(List.copyOf(named));
        List<String> unpredicted = reference.stream()
                .flatMap(link -> Stream.of(link.source(), link.target()))
                .filter(gene -> predicted.find(gene).isEmpty())
                .toList();
        if (!named.isEmpty() && !reference.isEmpty() && unpredicted.size() == 2 * reference.size()) {
            throw noOverlap(named.iterator().next());
        }
        named.addAll(unpredicted);
        monitor.warn("The result does not say which genes were searched, so the " + Words.count(named.size(), "gene")
                + " that it or the reference names stand in. Give the list with --genes.");
        return List.copyOf(named);
    }

    private Set<Arc> referenceArcs() {
        if (reference.isEmpty()) {
            monitor.warn("The reference has no edges, so every edge found counts as false.");
            return Set.of();
        }
        List<Arc> inside = reference.stream()
                .flatMap(link -> arc(link.source(), link.target()).stream())
                .toList();
        List<Arc> proper = inside.stream().filter(arc -> arc.from() != arc.to()).toList();
        Set<Arc> arcs = new HashSet<>(proper);
        if (arcs.isEmpty()) {
            throw noOverlap(genes.getFirst());
        }
        List<String> leftOut = new ArrayList<>();
        if (inside.size() < reference.size()) {
            leftOut.add(Words.number(reference.size() - inside.size()) + " with a gene that was not searched");
        }
        if (proper.size() < inside.size()) {
            leftOut.add(Words.count(inside.size() - proper.size(), "self-loop"));
        }
        if (arcs.size() < proper.size()) {
            leftOut.add(Words.count(proper.size() - arcs.size(), "repeat"));
        }
        if (!leftOut.isEmpty()) {
            monitor.note("Of the reference's " + Words.count(reference.size(), "row") + ", left out "
                    + String.join(", ", leftOut) + ".");
        }
        return arcs;
    }

    private InputException noOverlap(String example) {
        Link first = reference.getFirst();
        return new InputException("No edge of the reference joins two of the result's genes (the reference has "
                + first.source() + " and " + first.target() + "; the result has " + example
                + "). Is it for other data or another species, or does one use IDs and the other symbols?");
    }

    private BitSet regulators() {
        BitSet regulators = new BitSet();
        if (prediction.regulators().isEmpty()) {
            regulators.set(0, genes.size());
        }
        prediction.regulators().forEach(name -> matcher.find(name).ifPresent(regulators::set));
        return regulators;
    }

    private Set<Arc> networkArcs(List<Pair> edges) {
        return edges.stream()
                .flatMap(edge -> arc(edge.source(), edge.target()).stream())
                .filter(arc -> isCandidate(arc) || isCandidate(Accuracy.reverse(arc)))
                .collect(Collectors.toSet());
    }

    /** With the arrows that the list of regulators adds, since the search had that list too. */
    private Optional<Set<Arc>> cpdagOf(Set<Arc> truth, BitSet regulators) {
        Pdag graph = new Pdag(genes.size());
        for (Arc arc : truth) {
            if (graph.hasDirectedPath(arc.to(), arc.from())) {
                return Optional.empty();
            }
            graph.direct(arc.from(), arc.to());
        }
        Completion.complete(
                graph,
                PriorKnowledge.NONE.withRegulators(
                        genes.size(), regulators.stream().toArray()));
        return Optional.of(Accuracy.arcsOf(graph));
    }

    private boolean isCandidate(Arc arc) {
        return arc.from() != arc.to() && sources.get(arc.from()) && targets.get(arc.to());
    }

    private Optional<Arc> arc(String source, String target) {
        OptionalInt from = matcher.find(source);
        OptionalInt to = matcher.find(target);
        return from.isPresent() && to.isPresent()
                ? Optional.of(new Arc(from.getAsInt(), to.getAsInt()))
                : Optional.empty();
    }
}
