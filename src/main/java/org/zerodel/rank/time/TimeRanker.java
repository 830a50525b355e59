package org.zerodel.rank.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.Trajectories;
import org.zerodel.network.Network;
import org.zerodel.prepare.Prepared;
import org.zerodel.rank.RankedPairs;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.InputException;
import org.zerodel.support.Words;

/** Runs a method on each trajectory, as BEELINE does (Pratapa et al. 2020). A pair keeps its best score. */
public abstract sealed class TimeRanker permits Leap, Sincerities, Scribe, Scode {
    /** A correlation or a count of neighbours on fewer is mostly noise. */
    static final int FEWEST_CELLS = 20;

    private static final int MOST_GENES = 5_000;
    private static final int EDGES_PER_GENE = 2;

    final String name;
    final DeletionRule rule;
    final SearchSettings settings;

    TimeRanker(String name, DeletionRule rule, SearchSettings settings) {
        this.name = name;
        this.rule = rule;
        this.settings = settings;
    }

    /** Why the method cannot use this trajectory, as sentences that follow a colon. */
    abstract Optional<String> objection(Series series);

    abstract void score(Series series, ArcScores scores);

    /** None of these methods has a threshold. The edges are the best arcs: two for each gene, or half of all pairs. */
    public final Network rank(Prepared data) {
        ExpressionMatrix matrix = data.matrix();
        int genes = matrix.geneCount();
        int[] regulators = settings.knowledge().regulators(genes);
        // The table of scores is what takes the memory, so a list of regulators makes room for more targets.
        int mostGenes = Math.max(MOST_GENES, MOST_GENES * MOST_GENES / Math.max(1, regulators.length));
        RankedPairs pairs = new RankedPairs(matrix, settings, name, mostGenes);
        ArcScores scores = new ArcScores(genes, regulators, settings.knowledge());
        scoreEach(data.trajectories(), matrix, scores);
        if (!data.covariates().names().isEmpty()) {
            settings.monitor()
                    .warn(name + " cannot adjust for "
                            + String.join(", ", data.covariates().names()) + ", which may therefore link genes.");
        }
        long unscored = scores.addTo(pairs);
        if (unscored > 0 && !settings.stopped()) {
            settings.monitor()
                    .warn("There is no score for " + Words.count(unscored, "ordered pair")
                            + ": too few cells were left, or a gene did not vary in them.");
        }
        settings.monitor().note(name + " has no test, so its edges are only the best of its ranking.");
        long half = Math.ceilDiv(settings.knowledge().candidatePairs(genes), 2);
        return pairs.best((int) Math.min((long) EDGES_PER_GENE * genes, half));
    }

    private void scoreEach(Trajectories trajectories, ExpressionMatrix matrix, ArcScores scores) {
        List<String> objections = new ArrayList<>();
        for (int i = 0; i < trajectories.names().size() && !settings.stopped(); i++) {
            int[] cells = trajectories.cellsOf(i);
            Series series =
                    new Series(trajectories.names().get(i), matrix.selectCells(cells), trajectories.timesOf(i, cells));
            Optional<String> objection = series.tooShortFor(FEWEST_CELLS).or(() -> objection(series));
            if (objection.isPresent()) {
                objections.add("the trajectory " + series.name() + ": " + objection.get());
            } else {
                score(series, scores);
            }
        }
        if (objections.size() == trajectories.names().size()) {
            throw new InputException(name + " cannot use " + objections.getFirst()
                    + (objections.size() > 1 ? " Nor can it use the others." : ""));
        }
        objections.forEach(objection -> settings.monitor().warn("Left out " + objection));
    }

    final boolean deletes() {
        return rule != DeletionRule.NONE;
    }
}
