package org.zerodel.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.zerodel.network.Arc;

/**
 * An acyclic network in which only some genes may have targets.
 *
 * @param regulators in the genes' order, which says nothing about the causal one
 */
record RegulatorGraph(List<Integer> regulators, List<Arc> arcs) {
    /** A pull is Pareto with this shape, from the least pull up. Its variance is infinite, which makes a few hubs. */
    private static final double PULL_SHAPE = 1.5;

    private static final double LEAST_PULL = 0.3;
    private static final int MOST_PARENTS_OF_A_TARGET = 3;

    static RegulatorGraph of(List<Arc> arcs) {
        return new RegulatorGraph(
                arcs.stream().map(Arc::from).distinct().sorted().toList(), arcs);
    }

    /** Each gene draws its parents among the regulators before it, in proportion to their pull. */
    static RegulatorGraph draw(SimulationSpec spec) {
        int genes = spec.genes();
        int regulators = spec.recipe().regulators().orElse(Math.ceilDiv(genes, 10));
        SimulationSpec.require(
                regulators <= genes, "The number of regulators must be at most that of genes, " + genes, regulators);
        SplittableRandom random = RandomStream.GRAPH.of(spec.seed());
        List<Integer> order = RandomGraphs.shuffled(genes, random);
        double[] cumulativePull = new double[regulators];
        for (int place = 0; place < regulators; place++) {
            double pull = Math.expm1(random.nextExponential() / PULL_SHAPE) + LEAST_PULL;
            cumulativePull[place] = pull + (place == 0 ? 0 : cumulativePull[place - 1]);
        }
        List<Arc> arcs = new ArrayList<>();
        for (int place = 0; place < genes && spec.recipe().edges(); place++) {
            int earlier = Math.min(place, regulators);
            int wanted = place < regulators
                    ? Sequencing.poisson(1, random.nextDouble())
                    : random.nextInt(MOST_PARENTS_OF_A_TARGET + 1);
            Set<Integer> parents = new HashSet<>();
            while (parents.size() < Math.min(wanted, earlier)) {
                int found = Arrays.binarySearch(cumulativePull, random.nextDouble(cumulativePull[earlier - 1]));
                parents.add(found < 0 ? -found - 1 : found);
            }
            for (int parent : parents) {
                arcs.add(new Arc(order.get(parent), order.get(place)));
            }
        }
        arcs.sort(Comparator.comparingInt(Arc::from).thenComparingInt(Arc::to));
        return new RegulatorGraph(order.subList(0, regulators).stream().sorted().toList(), arcs);
    }
}
