package org.zerodel.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.screen.Effect;
import org.zerodel.screen.Effects;
import org.zerodel.search.KnockoutFindings.Pair;

/** What knockouts add to a network that was found without them: a cause moves its effect, and not the reverse. */
public final class KnockoutArrows {
    private KnockoutArrows() {}

    /** No edge is added or removed. Where each end moves the other, the search's own arrow stands. */
    public static Outcome orient(Outcome outcome, Effects effects, PriorKnowledge knowledge) {
        Network network = outcome.network();
        List<Edge> edges = new ArrayList<>();
        Set<Pair> arrows = new HashSet<>();
        Set<Pair> direct = new HashSet<>();
        for (Edge found : network.edges()) {
            Edge edge = found;
            for (Edge way : List.of(
                    arrow(found, found.source(), found.target()), arrow(found, found.target(), found.source()))) {
                boolean allowed = knowledge.allows(
                        Collections.binarySearch(network.genes(), way.source()),
                        Collections.binarySearch(network.genes(), way.target()));
                if (!allowed || !moves(effects, way.source(), way.target())) {
                    continue;
                }
                Pair pair = new Pair(way.source(), way.target());
                if (!moves(effects, way.target(), way.source())) {
                    edge = way;
                    arrows.add(pair);
                    direct.add(pair);
                } else if (!found.directed() || found.source().equals(way.source())) {
                    direct.add(pair);
                }
            }
            edges.add(edge);
        }
        return outcome.withKnockouts(
                new Network(network.genes(), edges, network.nearMisses(), network.partial()),
                new KnockoutFindings(arrows, direct));
    }

    private static boolean moves(Effects effects, String perturbed, String gene) {
        return effects.of(perturbed, gene).filter(Effect::responds).isPresent();
    }

    private static Edge arrow(Edge edge, String source, String target) {
        return new Edge(source, target, true, edge.weight(), edge.sign(), edge.pValue(), edge.cells());
    }
}
