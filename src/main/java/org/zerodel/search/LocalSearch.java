package org.zerodel.search;

import java.util.ArrayList;
import java.util.List;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Tally;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;

/**
 * A neighbourhood search that knows when a test has no power. It screens all pairs, removes those that other genes
 * explain away, and orients the rest. {@link SearchSettings#alpha} is the share of chance edges that it allows.
 */
public final class LocalSearch {
    private LocalSearch() {}

    /** @param test not yet counted by the tally */
    public static Network run(GeneTest test, Tally tally, SearchSettings settings) {
        Associations pairs = test.associations(settings.knowledge(), settings.workers(), settings.monitor());
        GeneTest counted = tally.counting(test);
        Skeleton skeleton = new Skeleton(counted, pairs, settings);
        skeleton.pruneByOneGene();
        if (org.zerodel.independence.Tune.of("v", 0) > 0) System.out.println("after one " + skeleton.standing().size());
        skeleton.pruneBySets();
        skeleton.pruneByChance();
        List<Link> standing = skeleton.standing();
        Pdag graph = Orientation.of(
                test.matrix().geneCount(),
                standing,
                new Colliders(counted, pairs, settings, skeleton).weigh(),
                settings.knowledge());
        List<Edge> edges = new ArrayList<>();
        for (Link link : standing) {
            if (graph.adjacent(link.a, link.b)) {
                boolean backward = graph.directed(link.b, link.a);
                edges.add(Evidence.edge(
                        test,
                        backward ? link.b : link.a,
                        backward ? link.a : link.b,
                        !graph.undirected(link.a, link.b),
                        link.weakest));
            }
        }
        return new Network(test.matrix().genes(), edges, List.of(), settings.monitor().stopRequested());
    }
}
