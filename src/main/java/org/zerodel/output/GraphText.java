package org.zerodel.output;

import java.io.IOException;
import java.util.stream.Collectors;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.NodeNames;

/** Writes a network in Tetrad's text format. It streams, because Tetrad's own writer needs the whole graph twice. */
public final class GraphText {
    private GraphText() {}

    /** Characters that the format reserves are percent-encoded: {@code HLA A,1} becomes {@code HLA%20A%2C1}. */
    public static void write(Network network, Appendable out) throws IOException {
        out.append("Graph Nodes:\n")
                .append(network.genes().stream().map(NodeNames::of).collect(Collectors.joining(";")))
                .append("\n\nGraph Edges:\n");
        int number = 0;
        for (Edge edge : network.edges()) {
            out.append(++number + ". ")
                    .append(NodeNames.of(edge.source()))
                    .append(edge.directed() ? " --> " : " --- ")
                    .append(NodeNames.of(edge.target()))
                    .append('\n');
        }
        out.append('\n');
    }
}
