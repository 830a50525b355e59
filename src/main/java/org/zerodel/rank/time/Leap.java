package org.zerodel.rank.time;

import java.util.Optional;
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.search.SearchSettings;

/**
 * LEAP (Specht and Li 2017): the largest correlation of a regulator's first cells with as many of its target's, taken
 * at any later start. Deletion drops the cells in which either gene is zero before the lags are counted.
 */
public final class Leap extends TimeRanker {
    private final double maxLag;

    /** @param maxLag as a share of the cells */
    public Leap(double maxLag, DeletionRule rule, SearchSettings settings) {
        super("leap", rule, settings);
        this.maxLag = maxLag;
    }

    @Override
    Optional<String> objection(Series series) {
        return window(series.cells()) >= FEWEST_CELLS
                ? Optional.empty()
                : Optional.of("the largest lag leaves " + window(series.cells())
                        + " of its cells to correlate, and it needs " + FEWEST_CELLS + ".");
    }

    @Override
    void score(Series series, ArcScores scores) {
        ExpressionMatrix matrix = series.matrix();
        settings.stage("Correlating along " + series.name(), matrix.geneCount(), target -> {
            for (int regulator : scores.regulatorsOf(target)) {
                CellSet cells = deletes() ? matrix.cellsExpressing(regulator, target) : matrix.allCells();
                int window = window(cells.size());
                if (window >= FEWEST_CELLS && !settings.stopped()) {
                    double correlation = LaggedCorrelation.strongest(
                            matrix.column(regulator).readIn(cells),
                            matrix.column(target).readIn(cells),
                            window);
                    scores.offer(regulator, target, correlation, cells.size());
                }
            }
        });
    }

    private int window(int cells) {
        // A product that should be whole may fall just short of it.
        return cells - (int) (cells * maxLag + 1e-9);
    }
}
