package org.zerodel.evaluate;

import java.util.List;
import java.util.Optional;

/**
 * What a method claims, by gene name.
 *
 * @param genes the genes that it searched; empty if that is not known
 * @param regulators the only genes that it let be sources; empty if any could be
 * @param edges its network, with an undirected edge once each way; absent if it only ranks pairs
 * @param ranking ordered pairs, in any order; a pair that repeats has its highest weight
 * @param significant the edges at q &lt; 0.05; absent if it gives no q-values
 */
public record Prediction(
        List<String> genes,
        List<String> regulators,
        Optional<List<Pair>> edges,
        List<Pair> ranking,
        Optional<List<Pair>> significant) {
    /** A source, its target, and how strongly the method believes in the edge. */
    public record Pair(String source, String target, double weight) {}

    public Prediction(List<String> genes, List<String> regulators, Optional<List<Pair>> edges, List<Pair> ranking) {
        this(genes, regulators, edges, ranking, Optional.empty());
    }

    public Prediction withGenes(List<String> genes) {
        return new Prediction(genes, regulators, edges, ranking, significant);
    }

    public Prediction withRegulators(List<String> regulators) {
        return new Prediction(genes, regulators, edges, ranking, significant);
    }
}
