package org.zerodel.rank;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.option.Flags;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.InputException;
import org.zerodel.support.Words;

/** Gathers a ranker's best pairs into a network. Thread-safe. */
public final class RankedPairs {
    private static final int MOST_PAIRS = 500_000;

    private static final Comparator<Edge> WEAKEST_FIRST = Comparator.comparingDouble(Edge::weight)
            .thenComparing(Edge::source, Comparator.reverseOrder())
            .thenComparing(Edge::target, Comparator.reverseOrder());

    private final List<String> genes;
    private final SearchSettings settings;
    private final List<Edge> required = new ArrayList<>();
    private final PriorityQueue<Edge> best = new PriorityQueue<>(WEAKEST_FIRST);
    private long offered;

    /** Refuses more than {@code mostGenes} genes, since a ranker holds tables of all pairs. */
    public RankedPairs(ExpressionMatrix matrix, SearchSettings settings, String method, int mostGenes) {
        if (matrix.geneCount() > mostGenes) {
            throw new InputException(Flags.METHOD + " " + method + " takes at most " + Words.number(mostGenes)
                    + " genes, but there are " + Words.number(matrix.geneCount())
                    + ". Choose genes with " + Flags.TOP_GENES + " or " + Flags.GENES + ", or use " + Flags.METHOD
                    + " local.");
        }
        this.genes = matrix.genes();
        this.settings = settings;
    }

    /** For {@code a < b}. It has an arrow only if the knowledge gives it one, and is ignored if that forbids it. */
    synchronized void add(int a, int b, double weight, int sign, double pValue, int cells) {
        PriorKnowledge knowledge = settings.knowledge();
        boolean forward = knowledge.allows(a, b);
        boolean backward = knowledge.allows(b, a);
        Edge edge = new Edge(
                genes.get(forward ? a : b),
                genes.get(forward ? b : a),
                forward != backward,
                weight,
                sign,
                pValue,
                cells);
        if (knowledge.requires(a, b) || knowledge.requires(b, a)) {
            required.add(edge);
        } else if ((forward || backward) && weight > 0) {
            offer(edge);
        }
    }

    /** From a method that scores each direction on its own, and tests neither. The score's sign is the edge's. */
    public synchronized void addArc(int from, int to, double score, int cells) {
        Edge edge = new Edge(
                genes.get(from), genes.get(to), true, Math.abs(score), (int) Math.signum(score), Double.NaN, cells);
        if (settings.knowledge().requires(from, to)) {
            required.add(edge);
        } else if (settings.knowledge().allows(from, to) && edge.weight() > 0) {
            offer(edge);
        }
    }

    private void offer(Edge edge) {
        best.add(edge);
        if (++offered > MOST_PAIRS) {
            best.remove();
        }
    }

    /** The edges are the required pairs and the best {@code mostEdges} significant ones; the rest are near misses. */
    Network network(int mostEdges) {
        return network(mostEdges, pair -> pair.pValue() <= settings.alpha());
    }

    /** As above, where there is no test to pass. */
    public Network best(int mostEdges) {
        return network(mostEdges, pair -> true);
    }

    private synchronized Network network(int mostEdges, Predicate<Edge> passes) {
        if (offered > MOST_PAIRS) {
            settings.monitor()
                    .note("Kept the best " + Words.number(MOST_PAIRS) + " of " + Words.count(offered, "pair") + ".");
        }
        List<Edge> edges = new ArrayList<>();
        List<Edge> others = new ArrayList<>();
        best.stream()
                .sorted(WEAKEST_FIRST.reversed())
                .forEach(pair -> (passes.test(pair) && edges.size() < mostEdges ? edges : others).add(pair));
        edges.addAll(required);
        return new Network(genes, edges, others, settings.monitor().stopRequested());
    }
}
