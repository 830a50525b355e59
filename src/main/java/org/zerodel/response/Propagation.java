package org.zerodel.response;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.zerodel.response.ResponseModel.Basis;
import org.zerodel.response.ResponseModel.Link;

/** Carries a change in one gene along the links. The report's predictions.js does the same. For one use. */
final class Propagation {
    private static final double Z = 1.96;

    private final ResponseModel model;
    private final int start;
    private final List<List<Link>> out = new ArrayList<>();

    /** The change in one node. */
    private static final class Change {
        /** With each doubtful link at its chance, with none of them, and with all in full. */
        double expected;

        double sure;
        double full;
        double variance;
        double largest = -1;
        String path = "";
        Basis basis = Basis.ARROW;
    }

    Propagation(ResponseModel model, int start) {
        this.model = model;
        this.start = start;
        IntStream.range(0, model.genes().size() + model.programmes().size())
                .forEach(node -> out.add(new ArrayList<>()));
        model.links().forEach(link -> out.get(link.from()).add(link));
        // An edge of unknown direction is followed only away from the gene, and only where no arrows lead.
        int[] steps = steps(link -> true);
        int[] byArrows = steps(link -> link.basis() == Basis.ARROW);
        out.forEach(links -> links.removeIf(link -> link.basis() == Basis.UNKNOWN_DIRECTION
                && (byArrows[link.to()] >= 0 || steps[link.from()] >= steps[link.to()])));
    }

    List<Response> responses(double own) {
        Change[] changes = new Change[out.size()];
        Arrays.setAll(changes, node -> new Change());
        changes[start].expected = own;
        changes[start].sure = own;
        changes[start].full = own;
        changes[start].path = model.name(start);
        BitSet done = new BitSet();
        for (int node : order()) {
            done.set(node);
            out.get(node).stream()
                    .filter(link -> !done.get(link.to()))
                    .forEach(link -> add(changes[node], link, changes[link.to()]));
        }
        return IntStream.range(0, model.genes().size())
                .filter(gene -> gene != start)
                .mapToObj(gene -> response(gene, changes[gene]))
                .sorted(Comparator.comparingDouble(response -> -Math.abs(response.logFoldChange())))
                .toList();
    }

    private void add(Change from, Link link, Change to) {
        double slope = link.size().value();
        double part = link.chance() * slope * from.expected;
        to.expected += part;
        to.sure += link.basis() == Basis.ARROW ? slope * from.sure : 0;
        to.full += slope * from.full;
        to.variance += slope * slope * from.variance + Math.pow(link.size().standardError() * from.full, 2);
        to.basis = Collections.max(List.of(to.basis, from.basis, link.basis()));
        if (Math.abs(part) > to.largest) {
            to.largest = Math.abs(part);
            to.path = from.path + " " + link.basis().sign + " " + model.name(link.to());
        }
    }

    private Response response(int gene, Change change) {
        double margin = change.path.isEmpty() ? Double.NaN : Z * Math.sqrt(change.variance);
        return new Response(
                model.name(gene),
                change.expected,
                Math.min(change.expected, Math.min(change.sure, change.full)) - margin,
                Math.max(change.expected, Math.max(change.sure, change.full)) + margin,
                change.path,
                change.basis);
    }

    /** How many of these links each node is from the start, or -1. */
    private int[] steps(Predicate<Link> followed) {
        int[] steps = new int[out.size()];
        Arrays.fill(steps, -1);
        steps[start] = 0;
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            for (Link link : out.get(open.remove())) {
                if (steps[link.to()] < 0 && followed.test(link)) {
                    steps[link.to()] = steps[link.from()] + 1;
                    open.add(link.to());
                }
            }
        }
        return steps;
    }

    /** The nodes reached, causes first. Only a link that closes a loop runs against this order. */
    private Deque<Integer> order() {
        Deque<Integer> order = new ArrayDeque<>();
        Deque<Integer> trail = new ArrayDeque<>(List.of(start));
        int[] followed = new int[out.size()];
        BitSet seen = new BitSet();
        seen.set(start);
        while (!trail.isEmpty()) {
            int node = trail.element();
            if (followed[node] == out.get(node).size()) {
                order.push(trail.pop());
            } else {
                int next = out.get(node).get(followed[node]++).to();
                if (!seen.get(next)) {
                    seen.set(next);
                    trail.push(next);
                }
            }
        }
        return order;
    }
}
