package org.zerodel.response;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.zerodel.network.Edge;
import org.zerodel.network.EffectSize;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.Programme;
import org.zerodel.network.Slopes;
import org.zerodel.prepare.GeneMatcher;
import org.zerodel.support.InputException;
import org.zerodel.support.Spelling;
import org.zerodel.support.Words;

/**
 * A network as a linear model of log expression. Immutable.
 *
 * @param genes sorted by name; a node beyond them is a programme
 */
public record ResponseModel(List<String> genes, List<String> programmes, List<Link> links) {
    /** What a link rests on, from the surest. */
    public enum Basis {
        ARROW("->"),
        UNKNOWN_DIRECTION("--"),
        CANDIDATE_DRIVER("~>");

        /** How a path shows it. */
        public final String sign;

        Basis(String sign) {
            this.sign = sign;
        }
    }

    /** {@code chance} is that of the link acting in this direction at all. */
    public record Link(int from, int to, EffectSize size, Basis basis, double chance) {}

    public ResponseModel {
        int nodes = genes.size() + programmes.size();
        if (links.stream()
                .anyMatch(link -> Math.min(link.from(), link.to()) < 0 || Math.max(link.from(), link.to()) >= nodes)) {
            throw new IllegalArgumentException("A link names a node beyond the " + nodes);
        }
    }

    /** Links of unknown size are left out. */
    public static ResponseModel of(
            Network network, Slopes slopes, List<Programme> programmes, PriorKnowledge knowledge) {
        List<String> genes = network.genes();
        List<Link> links = new ArrayList<>();
        for (Edge edge : network.edges()) {
            int a = Collections.binarySearch(genes, edge.source());
            int b = Collections.binarySearch(genes, edge.target());
            if (edge.directed() || !knowledge.allows(b, a)) {
                links.add(new Link(a, b, slopes.of(a, b), Basis.ARROW, 1));
            } else {
                links.add(new Link(a, b, slopes.of(a, b), Basis.UNKNOWN_DIRECTION, 0.5));
                links.add(new Link(b, a, slopes.of(b, a), Basis.UNKNOWN_DIRECTION, 0.5));
            }
        }
        for (int at = 0; at < slopes.ofProgrammes().size(); at++) {
            int node = genes.size() + at;
            List<Programme.Driver> drivers = programmes.get(at).drivers();
            for (Programme.Driver driver : drivers) {
                int gene = Collections.binarySearch(genes, driver.gene());
                EffectSize size = new EffectSize(driver.correlation(), driver.standardError())
                        .times(1 / slopes.spreads().get(gene));
                // Any one of them may drive it, or none.
                links.add(new Link(gene, node, size, Basis.CANDIDATE_DRIVER, 1.0 / (drivers.size() + 1)));
            }
            if (!drivers.isEmpty()) {
                slopes.ofProgrammes()
                        .get(at)
                        .forEach((gene, size) -> links.add(new Link(node, gene, size, Basis.ARROW, 1)));
            }
        }
        return new ResponseModel(
                genes,
                programmes.stream().map(Programme::name).toList(),
                links.stream().filter(link -> link.size().isKnown()).toList());
    }

    /**
     * What lowering a gene to this share of its expression does to each other gene, largest change first.
     *
     * @param secondNames of the genes, by which one may be named too; empty if they have none
     * @throws InputException if there is no such gene
     */
    public List<Response> knockout(String gene, List<String> secondNames, double remaining) {
        if (!(remaining > 0 && remaining < Double.POSITIVE_INFINITY)) {
            throw new InputException(
                    "The share that remains must be above 0, but is " + remaining + ". A logarithm has no zero.");
        }
        int start = GeneMatcher.of(genes, secondNames)
                .find(gene)
                .orElseThrow(() -> new InputException(gene + " is not among the " + Words.count(genes.size(), "gene")
                        + " analysed." + Spelling.suggestion(gene, genes)));
        return new Propagation(this, start).responses(Math.log(remaining));
    }

    String name(int node) {
        return node < genes.size() ? genes.get(node) : programmes.get(node - genes.size());
    }
}
