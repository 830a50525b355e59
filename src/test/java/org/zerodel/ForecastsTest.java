package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Forecasts;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.support.InputException;
import org.zerodel.support.Workers;

/** Deletion and the dropout model, each without the other, on a chain whose ends only dropout links. */
class ForecastsTest {
    private static final Options KEEPING = Options.DEFAULT.withDeletion(DeletionRule.NONE);
    private static final Options DELETING = Options.DEFAULT.withDeletion(DeletionRule.CONDITIONING);

    private static ExpressionMatrix chain(int seed) {
        return ExpressionMatrix.of(Examples.names(3), Examples.chain(3, 3000, seed));
    }

    /** In how many of 10 draws the chain's ends are linked. */
    private static long shortcuts(Options options) {
        return IntStream.range(0, 10)
                .filter(seed -> edges(chain(seed), options).size() == 3)
                .count();
    }

    private static List<Edge> edges(ExpressionMatrix matrix, Options options) {
        return ZeroDel.infer(matrix, options).network().edges();
    }

    @Test
    void deletionAloneRemovesTheShortcutThatTestsOnAllCellsKeep() {
        assertThat(shortcuts(KEEPING.withForecasts(Forecasts.NONE))).isEqualTo(10);
        assertThat(shortcuts(DELETING.withForecasts(Forecasts.NONE))).isLessThanOrEqualTo(3);
    }

    @Test
    void theModelSteersASearchThatDeletesNothing() {
        ExpressionMatrix matrix = Simulator.run(
                        SimulationSpec.DEFAULT.withGenes(15).withCells(3000), new Workers(1))
                .observed();
        Result result = ZeroDel.infer(matrix, KEEPING.withForecasts(Forecasts.MODEL));
        assertThat(result.tests()).isNotEmpty().allMatch(row -> row.fewestCells() == 3000);
        assertThat(result.network()).isNotEqualTo(ZeroDel.infer(matrix, KEEPING).network());
    }

    @Test
    void theForecastsFollowTheDeletionRuleUnlessNamed() {
        assertThat(KEEPING.forecasts()).isEqualTo(Forecasts.OBSERVED);
        assertThat(DELETING.forecasts()).isEqualTo(Forecasts.MODEL);
        assertThatThrownBy(() -> Options.DEFAULT
                        .withForecasts(Forecasts.NONE)
                        .withModel(Model.COUNTS)
                        .seeksCounts())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--forecasts none belongs to the dropout model");
    }
}
