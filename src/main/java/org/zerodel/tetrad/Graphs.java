package org.zerodel.tetrad;

import edu.cmu.tetrad.graph.Edge;
import edu.cmu.tetrad.graph.EdgeListGraph;
import edu.cmu.tetrad.graph.Edges;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.Node;
import java.util.List;
import org.zerodel.network.Arc;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;

/** Converts graphs to and from Tetrad's form. */
public final class Graphs {
    private Graphs() {}

    /** The network's edges among these nodes, which must include its genes by name. */
    public static Graph toTetrad(Network network, List<Node> nodes) {
        Graph graph = new EdgeListGraph(nodes);
        network.edges()
                .forEach(edge -> graph.addEdge(
                        edge(graph.getNode(edge.source()), graph.getNode(edge.target()), edge.directed())));
        return graph;
    }

    /** The graph's genes are positions in {@code nodes}. */
    public static Graph toTetrad(Pdag pdag, List<Node> nodes) {
        Graph graph = new EdgeListGraph(nodes);
        for (Arc arc : pdag.edges()) {
            graph.addEdge(edge(nodes.get(arc.from()), nodes.get(arc.to()), pdag.directed(arc.from(), arc.to())));
        }
        return graph;
    }

    private static Edge edge(Node source, Node target, boolean directed) {
        return directed ? Edges.directedEdge(source, target) : Edges.undirectedEdge(source, target);
    }

    static Pdag toPdag(Graph graph, Variables variables) {
        Pdag pdag = new Pdag(variables.nodes().size());
        for (Edge edge : graph.getEdges()) {
            if (Edges.isDirectedEdge(edge)) {
                pdag.direct(
                        variables.gene(Edges.getDirectedEdgeTail(edge)),
                        variables.gene(Edges.getDirectedEdgeHead(edge)));
            } else {
                pdag.link(variables.gene(edge.getNode1()), variables.gene(edge.getNode2()));
            }
        }
        return pdag;
    }

    /** Tetrad can turn an arrow against the knowledge to avoid a cycle, and a stopped search has not applied it. */
    static void enforce(PriorKnowledge knowledge, Pdag graph) {
        knowledge.required().forEach(arc -> graph.direct(arc.from(), arc.to()));
        for (Arc arc : graph.edges()) {
            if (!knowledge.allows(arc.from(), arc.to())) {
                graph.direct(arc.to(), arc.from());
            } else if (!knowledge.allows(arc.to(), arc.from())) {
                graph.direct(arc.from(), arc.to());
            }
        }
    }
}
