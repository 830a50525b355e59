package org.zerodel.output;

import static org.zerodel.output.Fields.line;
import static org.zerodel.output.Fields.number;
import static org.zerodel.output.Fields.text;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.zerodel.Result;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;

/** The network as tables: our own, BEELINE's and pySCENIC's. */
final class EdgeTables {
    /** BEELINE rounds weights to six decimals, and takes what is then zero for no prediction. */
    private static final double LEAST_WEIGHT = 1e-5;

    /** Keeps the best near miss clear of the weakest edge after rounding. */
    private static final double BELOW_EDGES = 0.99;

    private EdgeTables() {}

    static void edges(Result result, Writer out) throws IOException {
        boolean bootstrapped = result.options().bootstrap() > 0;
        out.write("source\ttarget\tdirected\tweight\tsign\tp_value\tcells\tq_value");
        out.write(bootstrapped ? "\tfrequency\n" : "\n");
        for (Edge edge : result.network().edges()) {
            List<String> fields = new ArrayList<>(List.of(
                    text(edge.source()),
                    text(edge.target()),
                    Boolean.toString(edge.directed()),
                    number(edge.weight()),
                    Integer.toString(edge.sign()),
                    number(edge.pValue()),
                    Integer.toString(edge.cells()),
                    number(result.qValue(edge))));
            if (bootstrapped) {
                fields.add(number(result.frequency(edge).orElse(Double.NaN)));
            }
            line(out, fields.toArray(String[]::new));
        }
    }

    static void rankedEdges(Result result, Writer out) throws IOException {
        line(out, "Gene1", "Gene2", "EdgeWeight");
        ranking(result.network(), Set.copyOf(result.regulators()), out);
    }

    static void adjacencies(Result result, Writer out) throws IOException {
        line(out, "TF", "target", "importance");
        ranking(result.network(), Set.copyOf(result.regulators()), out);
    }

    /** Edges, then near misses. One number must carry the order, so near misses are scaled to lie below every edge. */
    static void ranking(Network network, Set<String> regulators, Writer out) throws IOException {
        // An edge that no test could weigh must not squeeze all the near misses to nothing.
        double weakest = network.edges().stream()
                .mapToDouble(Edge::weight)
                .filter(weight -> weight > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double floor = Math.max(2 * LEAST_WEIGHT, Double.isFinite(weakest) ? weakest : 1);
        for (Edge edge : network.edges()) {
            arcs(edge, Math.max(floor, edge.weight()), regulators, out);
        }
        double best = network.nearMisses().isEmpty()
                ? 0
                : network.nearMisses().getFirst().weight();
        double scale = network.edges().isEmpty() ? 1 : Math.min(1, BELOW_EDGES * floor / best);
        for (Edge miss : network.nearMisses()) {
            if (miss.weight() > 0) {
                arcs(miss, Math.max(LEAST_WEIGHT, scale * miss.weight()), regulators, out);
            }
        }
    }

    private static void arcs(Edge edge, double weight, Set<String> regulators, Writer out) throws IOException {
        if (edge.directed() || regulators.isEmpty() || regulators.contains(edge.source())) {
            line(out, text(edge.source()), text(edge.target()), number(weight));
        }
        if (!edge.directed() && (regulators.isEmpty() || regulators.contains(edge.target()))) {
            line(out, text(edge.target()), text(edge.source()), number(weight));
        }
    }
}
