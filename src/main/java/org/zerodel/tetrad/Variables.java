package org.zerodel.tetrad;

import edu.cmu.tetrad.data.ContinuousVariable;
import edu.cmu.tetrad.graph.Node;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.NodeNames;
import org.zerodel.support.InputException;

/** Tetrad's nodes, in the order that Tetrad is shown them, and each one's position in the matrix. */
final class Variables {
    /** Stands for a node that is no gene of the matrix, such as a covariate or a constant. It gets no edges. */
    static final int LEFT_OUT = -1;

    private final List<Node> nodes;
    private final int[] genes;
    private final Map<String, Integer> geneOfName = new HashMap<>();

    private Variables(List<Node> nodes, int[] genes) {
        this.nodes = List.copyOf(nodes);
        this.genes = genes;
        for (int i = 0; i < genes.length; i++) {
            geneOfName.put(nodes.get(i).getName(), genes[i]);
        }
    }

    /** Matches nodes to the matrix's genes by name. */
    static Variables of(List<Node> nodes, ExpressionMatrix matrix) {
        return new Variables(
                nodes,
                nodes.stream()
                        .mapToInt(node -> matrix.indexOf(node.getName()).orElse(LEFT_OUT))
                        .toArray());
    }

    /** New nodes, sorted by name, since Tetrad's searches depend on the order of the variables. */
    static Variables sorted(List<String> names) {
        List<Integer> order = IntStream.range(0, names.size())
                .boxed()
                .sorted((a, b) -> NodeNames.ORDER.compare(names.get(a), names.get(b)))
                .toList();
        return new Variables(
                order.stream()
                        .<Node>map(gene -> new ContinuousVariable(NodeNames.of(names.get(gene))))
                        .toList(),
                order.stream().mapToInt(gene -> gene).toArray());
    }

    List<Node> nodes() {
        return nodes;
    }

    /** The gene of the node at this position. */
    int gene(int position) {
        return genes[position];
    }

    /** By name, because searches copy nodes and change their class. */
    int gene(Node node) {
        Integer gene = geneOfName.get(node.getName());
        if (gene == null) {
            throw new InputException(node.getName() + " is not among the genes of this data set.");
        }
        return gene;
    }

    /** Ascending, without those left out. */
    int[] genes(Collection<Node> some) {
        return some.stream()
                .mapToInt(this::gene)
                .filter(gene -> gene != LEFT_OUT)
                .sorted()
                .toArray();
    }
}
