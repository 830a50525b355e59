package org.zerodel.rank.time;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Words;

/**
 * Scribe's conditional restricted directed information (Qiu et al. 2020): what a regulator's earlier value says about
 * its target beyond the target's last value and the earlier value of its best other regulator. Deletion is test-wise.
 */
public final class Scribe extends TimeRanker {
    /** About ten minutes of one processor: the time grows almost as the pairs times the square of the cells. */
    private static final double MUCH_WORK = 3e11;

    private final int delay;

    /** @param delay how many cells earlier the regulators are read */
    public Scribe(int delay, DeletionRule rule, SearchSettings settings) {
        super("scribe", rule, settings);
        this.delay = delay;
    }

    /** @param nats NaN if too few cells were left */
    private record Information(int regulator, double nats, boolean negative, int cells) {
        boolean known() {
            return !Double.isNaN(nats);
        }
    }

    @Override
    Optional<String> objection(Series series) {
        return series.tooShortFor((long) FEWEST_CELLS + delay);
    }

    @Override
    void score(Series series, ArcScores scores) {
        ExpressionMatrix matrix = series.matrix();
        long pairs = (matrix.geneCount() - 1L) * settings.knowledge().regulators(matrix.geneCount()).length;
        if (pairs * Math.pow(series.cells(), 2) > MUCH_WORK) {
            settings.monitor()
                    .warn("scribe can take hours on " + Words.count(pairs, "ordered pair") + " in "
                            + Words.count(series.cells(), "cell") + ". Consider " + Flags.REGULATORS + " or "
                            + Flags.TOP_GENES + ".");
        }
        settings.stage("Weighing information along " + series.name(), matrix.geneCount(), target -> {
            List<Information> alone = Arrays.stream(scores.regulatorsOf(target))
                    .mapToObj(regulator -> information(matrix, regulator, target))
                    .filter(Information::known)
                    .sorted(Comparator.comparingDouble(Information::nats).reversed())
                    .toList();
            for (int i = 0; i < alone.size(); i++) {
                Information last = alone.get(i);
                if (alone.size() > 1) {
                    int rival = alone.get(i == 0 ? 1 : 0).regulator();
                    Information given = information(matrix, last.regulator(), target, rival);
                    // As in the searches, a test that cannot be run takes nothing from an edge.
                    last = given.known() ? given : last;
                }
                double score = Math.max(0, last.nats());
                scores.offer(last.regulator(), target, last.negative() ? -score : score, last.cells());
            }
        });
    }

    private Information information(ExpressionMatrix matrix, int regulator, int target, int... rivals) {
        float[] x = earlier(matrix, regulator, delay);
        float[] y = earlier(matrix, target, 0);
        float[] past = earlier(matrix, target, 1);
        float[] rival = rivals.length == 0 ? past : earlier(matrix, rivals[0], delay);
        CellSet kept = CellSet.where(
                x.length,
                t -> !deletes()
                        || (past[t] != 0 && rival[t] != 0 && (rule != DeletionRule.ALL || (x[t] != 0 && y[t] != 0))));
        if (kept.size() < FEWEST_CELLS || settings.stopped()) {
            return new Information(regulator, Double.NaN, false, kept.size());
        }
        float[] cause = kept.select(x);
        float[] effect = kept.select(y);
        double covariance =
                ACTIVE.centredDot(cause, ACTIVE.sum(cause) / cause.length, effect, ACTIVE.sum(effect) / effect.length);
        double nats = varies(cause) && varies(effect)
                ? NeighbourInformation.of(cause, effect, kept.select(past), kept.select(rival))
                : Double.NaN;
        return new Information(regulator, nats, covariance < 0, kept.size());
    }

    /** The gene's value this many cells before each cell that has a full past. */
    private float[] earlier(ExpressionMatrix matrix, int gene, int lag) {
        return Arrays.copyOfRange(matrix.column(gene).values(), delay - lag, matrix.cellCount() - lag);
    }

    private static boolean varies(float[] values) {
        return IntStream.range(1, values.length).anyMatch(cell -> values[cell] != values[0]);
    }
}
