package org.zerodel.tetrad;

import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.Graph;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zerodel.network.Network;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.support.Workers;

/** Seeded data for the tests of this package, and skeletons in a form that compares. */
public final class Samples {
    private Samples() {}

    public static SimulatedData simulate(int genes, int cells, Mechanism dropout, long seed) {
        return Simulator.run(
                SimulationSpec.DEFAULT
                        .withGenes(genes)
                        .withCells(cells)
                        .withDegree(2)
                        .withDropout(dropout)
                        .withRate(0.4)
                        .withSeed(seed),
                new Workers(1));
    }

    public static DataSet table(int genes, int cells, Mechanism dropout, long seed) {
        return DataSets.toTetrad(simulate(genes, cells, dropout, seed).observed());
    }

    public static Set<String> skeleton(Graph graph) {
        return graph.getEdges().stream()
                .map(edge -> pair(edge.getNode1().getName(), edge.getNode2().getName()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public static Set<String> skeleton(Network network) {
        return network.edges().stream()
                .map(edge -> pair(edge.source(), edge.target()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public static Set<String> skeleton(SimulatedData data) {
        return data.dag().stream()
                .map(arc -> pair(
                        data.observed().genes().get(arc.from()),
                        data.observed().genes().get(arc.to())))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public static double f1(Set<String> found, Set<String> truth) {
        return 2.0 * found.stream().filter(truth::contains).count() / (found.size() + truth.size());
    }

    private static String pair(String a, String b) {
        return Stream.of(a, b).sorted().collect(Collectors.joining(" "));
    }
}
