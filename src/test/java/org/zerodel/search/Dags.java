package org.zerodel.search;

import edu.cmu.tetrad.graph.EdgeListGraph;
import edu.cmu.tetrad.graph.Edges;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.GraphNode;
import edu.cmu.tetrad.graph.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zerodel.independence.Untestable;
import org.zerodel.network.Arc;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** Random DAGs, and graphs of ours and Tetrad's in one form that compares. Genes are G1, G2 and so on. */
final class Dags {
    private Dags() {}

    static List<String> names(int genes) {
        return IntStream.rangeClosed(1, genes).mapToObj(number -> "G" + number).toList();
    }

    static SearchSettings settings(PriorKnowledge knowledge, int threads, Monitor monitor) {
        return new SearchSettings(
                0.05, SearchSettings.UNLIMITED, Untestable.KEEP, knowledge, new Workers(threads), monitor);
    }

    static SearchSettings settings() {
        return settings(PriorKnowledge.NONE, 1, Monitor.SILENT);
    }

    static List<Arc> random(int genes, double degree, long seed) {
        Random random = new Random(seed);
        List<Integer> order = new ArrayList<>(IntStream.range(0, genes).boxed().toList());
        Collections.shuffle(order, random);
        List<Arc> arcs = new ArrayList<>();
        for (int later = 1; later < genes; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                if (random.nextDouble() < degree / (genes - 1)) {
                    arcs.add(new Arc(order.get(earlier), order.get(later)));
                }
            }
        }
        return arcs;
    }

    static Graph toTetrad(int genes, List<Arc> dag) {
        List<Node> nodes = names(genes).stream().<Node>map(GraphNode::new).toList();
        Graph graph = new EdgeListGraph(nodes);
        dag.forEach(arc -> graph.addDirectedEdge(nodes.get(arc.from()), nodes.get(arc.to())));
        return graph;
    }

    static Pdag toPdag(Network network) {
        Pdag graph = new Pdag(network.genes().size());
        for (var edge : network.edges()) {
            int source = network.genes().indexOf(edge.source());
            int target = network.genes().indexOf(edge.target());
            if (edge.directed()) {
                graph.direct(source, target);
            } else {
                graph.link(source, target);
            }
        }
        return graph;
    }

    static Set<String> edges(Graph graph) {
        return graph.getEdges().stream()
                .map(edge -> Edges.isDirectedEdge(edge)
                        ? text(
                                Edges.getDirectedEdgeTail(edge).getName(),
                                Edges.getDirectedEdgeHead(edge).getName(),
                                true)
                        : text(edge.getNode1().getName(), edge.getNode2().getName(), false))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    static Set<String> edges(Pdag graph) {
        return graph.edges().stream()
                .map(arc -> text("G" + (arc.from() + 1), "G" + (arc.to() + 1), graph.directed(arc.from(), arc.to())))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String text(String from, String to, boolean directed) {
        return directed ? from + ">" + to : from.compareTo(to) < 0 ? from + "-" + to : to + "-" + from;
    }
}
