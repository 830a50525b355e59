package org.zerodel.evaluate;

import java.util.List;
import java.util.Optional;
import org.zerodel.io.ReferenceNetworks.Link;
import org.zerodel.support.Monitor;

/**
 * A prediction scored against a reference network.
 *
 * @param candidates how many ordered pairs were scored
 * @param trueEdges how many of them the reference holds
 * @param network absent if the prediction only ranks pairs
 * @param againstCpdag whether the network's arrows were held against the reference's CPDAG. A reference with a cycle
 *     has none, and then its own arrows count, a mutual pair as one undirected edge
 * @param ranking of ordered pairs
 * @param skeletonRanking of unordered pairs, each with the higher of its two weights
 * @param discoveries absent if the prediction gives no q-values
 */
public record Evaluation(
        int genes,
        long candidates,
        int trueEdges,
        Optional<Accuracy> network,
        boolean againstCpdag,
        RankingAccuracy ranking,
        RankingAccuracy skeletonRanking,
        Optional<Discoveries> discoveries) {

    /** The reference's self-loops, repeats and edges outside the candidates are left out, and the monitor is told. */
    public static Evaluation of(Prediction prediction, List<Link> reference, Candidates candidates, Monitor monitor) {
        return new Evaluator(prediction, reference, monitor).score(candidates);
    }
}
