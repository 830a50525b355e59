package org.zerodel.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.zerodel.check.Variable.value;
import static org.zerodel.check.Variable.zero;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.support.InputException;
import org.zerodel.support.Workers;

class ZeroIndicatorsTest {
    private final ExpressionMatrix matrix = Simulator.run(
                    SimulationSpec.DEFAULT.withGenes(3).withDegree(2).withCells(1000), new Workers(1))
            .observed();
    private final ZeroIndicators queries = new ZeroIndicators(
            matrix, new int[] {0, 1, 2}, data -> new FisherZ(data, Covariates.NONE, DeletionRule.ALL));

    @Test
    void aValueMeetsAnIndicatorInTheCellsWhereTheValueIsNonZero() {
        float[] a = matrix.column(0).values();
        float[] b = matrix.column(1).values();
        int[] cells = IntStream.range(0, 1000).filter(cell -> a[cell] != 0).toArray();
        double expected = new PearsonsCorrelation()
                .correlation(
                        IntStream.of(cells).mapToDouble(cell -> a[cell]).toArray(),
                        IntStream.of(cells)
                                .mapToDouble(cell -> b[cell] == 0 ? 1 : 0)
                                .toArray());
        TestResult result = queries.test(value(0), zero(1), List.of());
        assertThat(result.cells()).isEqualTo(cells.length);
        assertThat(result.correlation()).isCloseTo(expected, within(1e-6));
    }

    @Test
    void indicatorsAloneDeleteNoCell() {
        assertThat(queries.test(zero(0), zero(1), List.of(zero(2))).cells()).isEqualTo(1000);
    }

    @Test
    void givingAGenesIndicatorBesideItsValueChangesNothing() {
        assertThat(queries.test(value(0), zero(1), List.of(value(2), zero(2), zero(0))))
                .isEqualTo(queries.test(value(0), zero(1), List.of(value(2))));
    }

    @Test
    void anIndicatorCannotBeTestedAgainstOrGivenItsOwnGene() {
        assertThatThrownBy(() -> queries.test(value(1), zero(1), List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("untestable: G2");
        assertThatThrownBy(() -> queries.test(zero(0), zero(1), List.of(value(1))))
                .hasMessageContaining("untestable: G2");
        assertThatThrownBy(() -> queries.test(zero(0), zero(1), List.of(zero(1))))
                .hasMessageContaining("zero:G2 stands twice");
    }

    @Test
    void indicatorsAreSpelledWithZeroOrR() {
        assertThat(List.of("zero:Stat1", "R:Stat1", "R(Stat1)"))
                .allSatisfy(term -> assertThat(Variable.geneOfIndicator(term)).contains("Stat1"));
        assertThat(Variable.geneOfIndicator("Rela")).isEmpty();
    }
}
