package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.regression.Gaussian;

/**
 * A neighbourhood search that knows when a test has no power. It screens all pairs, removes those that other genes
 * explain away, orients the rest, and then checks each pair against the parents found. {@link SearchSettings#alpha} is
 * the share of chance edges that it allows.
 */
public final class LocalSearch {
    private LocalSearch() {}

    public static Network run(GeneTest test, SearchSettings settings) {

        Associations pairs = test.associations(settings.knowledge(), settings.workers(), settings.monitor());
        Skeleton skeleton = new Skeleton(test, pairs, settings);
        skeleton.pruneByShallowTests();
        int[][] survivors = skeleton.adjacency();
        skeleton.pruneBySets();
        double threshold = skeleton.pruneByChance();
        Pdag graph = Orientation.of(
                test.matrix().geneCount(),
                skeleton.standing(),
                new Colliders(test, pairs, settings, skeleton).weigh(),
                settings);
        if (pairs.forecasts() && !settings.stopped()) {
            // Among many sets, one may hide a true edge by luck, and the right one may be missed. The parents are one
            // set.
            double keeps = Gaussian.zOf(settings.alpha() / TUNED.secondLook());
            double enters = Math.max(threshold, keeps) + TUNED.margin();
            ForecastBic score = new ForecastBic(test, pairs, enters * enters, keeps * keeps, settings.untestable());
            Reordering.improve(graph, survivors, pairs, keeps, enters, settings);
            GreedyEquivalence search = new GreedyEquivalence(graph, score, settings);
            search.backward();
            search.repeat(gene -> survivors[gene]);
        }
        return new NetworkAssembly(test, pairs, settings, skeleton::evidence).of(graph);
    }
}
