package org.zerodel.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.zerodel.network.Arc;
import org.zerodel.support.InputException;

/** An acyclic network with a weight on each arc. Immutable. */
final class WeightedDag {
    private final List<WeightedArc> arcs;
    private final List<List<WeightedArc>> arcsInto = new ArrayList<>();
    private final int[] order;

    WeightedDag(int genes, List<Arc> dag, ToDoubleFunction<Arc> weight) {
        for (int gene = 0; gene < genes; gene++) {
            arcsInto.add(new ArrayList<>());
        }
        for (Arc arc : dag) {
            if (Math.min(arc.from(), arc.to()) < 0 || Math.max(arc.from(), arc.to()) >= genes) {
                throw new InputException(arc + " names a gene outside 0 to " + (genes - 1) + ".");
            }
        }
        arcs = dag.stream()
                .distinct()
                .map(arc -> new WeightedArc(arc.from(), arc.to(), weight.applyAsDouble(arc)))
                .toList();
        arcs.forEach(arc -> arcsInto.get(arc.to()).add(arc));
        order = sortCausally(genes);
    }

    private int[] sortCausally(int genes) {
        int[] targetsLeft = new int[genes];
        arcs.forEach(arc -> targetsLeft[arc.from()]++);
        int[] sorted = new int[genes];
        int start = genes;
        for (int gene = 0; gene < genes; gene++) {
            if (targetsLeft[gene] == 0) {
                sorted[--start] = gene;
            }
        }
        for (int at = genes - 1; at >= start; at--) {
            for (WeightedArc arc : arcsInto.get(sorted[at])) {
                if (--targetsLeft[arc.from()] == 0) {
                    sorted[--start] = arc.from();
                }
            }
        }
        if (start > 0) {
            throw new InputException("The network has a cycle. Only an acyclic one can be simulated.");
        }
        return sorted;
    }

    List<WeightedArc> arcs() {
        return arcs;
    }

    /** The genes, regulators before their targets. */
    int[] causalOrder() {
        return order.clone();
    }

    boolean adjacent(int a, int b) {
        return arcsInto.get(a).stream().anyMatch(arc -> arc.from() == b)
                || arcsInto.get(b).stream().anyMatch(arc -> arc.from() == a);
    }

    List<WeightedArc> arcsInto(int gene) {
        return arcsInto.get(gene);
    }
}
