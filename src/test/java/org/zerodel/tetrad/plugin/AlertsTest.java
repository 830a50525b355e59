package org.zerodel.tetrad.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import edu.cmu.tetrad.algcomparison.algorithm.Algorithm;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Boss;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Fges;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Grasp;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.pag.Gfci;
import edu.cmu.tetrad.algcomparison.algorithm.zerodel.ZeroDelFges;
import edu.cmu.tetrad.algcomparison.independence.zerodel.ZeroDelFisherZ;
import edu.cmu.tetrad.algcomparison.score.SemBicScore;
import edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelCalibratedScore;
import edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelCountsScore;
import edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelFisherZScore;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.util.Parameters;
import edu.cmu.tetrad.util.TetradLogger;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.zerodel.simulate.Mechanism;
import org.zerodel.tetrad.Samples;

/** A search that is set up to give a wrong graph says so, and no other does. */
class AlertsTest {
    private static final String TOTALS = "compares total scores";
    private static final String ZEROS = "deletes no zeros";

    private final DataSet dropouts = Samples.table(6, 500, Mechanism.TRUNCATION, 1);

    @Test
    void bossAndGraspAreToldOfADropoutScore() throws InterruptedException {
        for (Algorithm search : List.of(
                new Boss(new ZeroDelCalibratedScore()),
                new Boss(new ScoreWithDeletion(new SemBicScore())),
                new Grasp(new ZeroDelFisherZ(), new ZeroDelFisherZScore()))) {
            assertThat(log(search, dropouts)).containsOnlyOnce(TOTALS).contains("ZeroDel Local Search");
        }
    }

    @Test
    void searchesThatOnlyReportATotalAreNot() throws InterruptedException {
        for (Algorithm search : List.of(
                new Fges(new ZeroDelCalibratedScore()), new Gfci(new ZeroDelFisherZ(), new ZeroDelFisherZScore()))) {
            assertThat(log(search, dropouts)).doesNotContain(TOTALS);
        }
    }

    @Test
    void norIsBossOnTheCountsScore() throws InterruptedException {
        DataSet counts = dropouts.copy();
        for (int cell = 0; cell < counts.getNumRows(); cell++) {
            for (int gene = 0; gene < counts.getNumColumns(); gene++) {
                counts.setDouble(cell, gene, Math.rint(5 * Math.abs(counts.getDouble(cell, gene))));
            }
        }
        assertThat(log(new Boss(new ZeroDelCountsScore()), counts)).doesNotContain(TOTALS);
    }

    @Test
    void ourFgesOnTheGuisFirstScoreSaysThatZerosStay() throws InterruptedException {
        Algorithm search = new ZeroDelFges(new SemBicScore());
        assertThat(log(search, dropouts)).contains("Sem BIC Score, which " + ZEROS, "ZeroDel Calibrated Score");
        assertThat(search.getDescription()).endsWith(ZEROS);
    }

    @Test
    void butNotWithoutZerosOrOnAScoreThatDeletesThem() throws InterruptedException {
        assertThat(log(new ZeroDelFges(new SemBicScore()), Samples.table(6, 500, Mechanism.NONE, 1)))
                .doesNotContain(ZEROS);
        for (Algorithm search : List.of(new ZeroDelFges(), new ZeroDelFges(new ScoreWithDeletion(new SemBicScore())))) {
            assertThat(log(search, dropouts) + search.getDescription()).doesNotContain(ZEROS);
        }
    }

    private static String log(Algorithm search, DataSet data) throws InterruptedException {
        Parameters parameters = new Parameters();
        parameters.set("verbose", false);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        TetradLogger.getInstance().addOutputStream(log);
        try {
            search.search(data, parameters);
        } finally {
            TetradLogger.getInstance().removeOutputStream(log);
        }
        return log.toString(Charset.defaultCharset());
    }
}
