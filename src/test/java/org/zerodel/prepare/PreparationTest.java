package org.zerodel.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.zerodel.Examples;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class PreparationTest {
    private static final double[][] PANEL = {{0, 1, 2, 3, 4, 5}, {9, 0, 4, 0, 1, 1}, {1, 1, 1, 2, 2, 0}};

    @Property(tries = 10, seed = "1")
    void countsAreScaledByTheDepthOfAllGenesAndZerosStayZero(@ForAll long seed) {
        double[][] counts = counts(seed);
        double[] totals = totals(counts);
        double median = Arrays.stream(totals).sorted().toArray()[totals.length / 2];
        Prepared prepared =
                run(Preparation.DEFAULT.withGenes(new GeneList(List.of("G007", "G002"), "genes")), data(counts));
        assertThat(prepared.matrix().genes()).containsExactly("G002", "G007");
        assertThat(prepared.covariates().names()).containsExactly("log depth");
        float[] values = prepared.matrix().column(1).values();
        for (int cell = 0; cell < values.length; cell++) {
            double expected = Math.log1p(counts[7][cell] * median / totals[cell]);
            assertThat((double) values[cell]).isCloseTo(expected, within(1e-6 * expected));
        }
    }

    @Test
    void normalisedValuesAreLeftAloneAndTheirDepthIsRecovered() {
        double[][] values = counts(1);
        double[] totals = totals(values);
        for (double[] gene : values) {
            Arrays.setAll(gene, cell -> Math.log1p(1e4 * gene[cell] / totals[cell]));
        }
        Prepared prepared = run(Preparation.DEFAULT, data(values));
        assertThat(prepared.summary().valueKind()).isEqualTo(ValueKind.NORMALISED);
        assertThat(prepared.matrix().column(0).values())
                .isEqualTo(data(values).matrix().column(0).values());
        float[] depth =
                prepared.covariates().numericIn(prepared.matrix().allCells()).getFirst();
        for (int cell = 0; cell < depth.length; cell++) {
            assertThat((double) depth[cell]).isCloseTo(Math.log(totals[cell] / 1e4), within(1e-4));
        }
    }

    @Test
    void aNarrowPanelIsLoggedButGivesNoDepth() {
        Prepared prepared = run(Preparation.DEFAULT, data(PANEL));
        assertThat(prepared.covariates().names()).isEmpty();
        assertThat(prepared.matrix().column(1).values()[0]).isCloseTo((float) Math.log(10), within(1e-6f));
    }

    @Test
    void negativeValuesCannotBeLogged() {
        assertThatThrownBy(() ->
                        run(Preparation.DEFAULT.withNormalization(Normalization.LOG), data(Examples.chain(2, 9, 1))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--normalize none");
    }

    @Test
    void genesAreChosenByVarianceAndByCells() {
        assertThat(run(Preparation.DEFAULT.withTopGenes(2), data(PANEL))
                        .matrix()
                        .genes())
                .containsExactly("G000", "G001");
        assertThat(run(Preparation.DEFAULT.withMinCells(5), data(PANEL))
                        .matrix()
                        .genes())
                .containsExactly("G000", "G002");
    }

    @Test
    void ofManyCopiesOfAGeneAFewAreKeptAndTheRegulatorAmongThem() {
        double[][] copies = new double[9][];
        Arrays.fill(copies, PANEL[0]);
        Preparation listed = Preparation.DEFAULT.withRegulators(new GeneList(List.of("G008"), "regulators"));
        assertThat(run(listed, data(copies)).matrix().genes()).containsExactly("G000", "G001", "G002", "G008");
    }

    @Test
    void aCovariatesZerosDeleteNoCellButAMissingValueDoes() {
        CellTable table = new CellTable(Map.of("dose", List.of("0", "0", "0.5", "NA", "1,5", "3")), Set.of());
        Prepared prepared = run(
                Preparation.DEFAULT.withCovariates(List.of("dose")), data(PANEL).withCellTable(table));
        assertThat(prepared.matrix().cellCount()).isEqualTo(5);
        assertThat(prepared.covariates().numericIn(prepared.matrix().allCells()).getFirst())
                .containsExactly(-1, -1, -0.5f, 0.5f, 2);
    }

    @Test
    void numberedBatchesAreCategoriesAndAColumnOfTheMatrixIsThenNoGene() {
        Prepared prepared = run(Preparation.DEFAULT.withCovariates(List.of("G002")), data(PANEL));
        assertThat(prepared.matrix().genes()).containsExactly("G000", "G001");
        assertThat(prepared.covariates().indicatorsIn(prepared.matrix().allCells()))
                .hasSize(2);
    }

    @Test
    void anUnknownCovariateListsTheKnownOnes() {
        CellTable table = new CellTable(Map.of("batch", List.of("a", "a", "a", "b", "b", "b")), Set.of());
        assertThatThrownBy(() -> run(
                        Preparation.DEFAULT.withCovariates(List.of("bach")),
                        data(PANEL).withCellTable(table)))
                .hasMessageContainingAll("bach", "It has: batch");
    }

    @Test
    void workBeyondTheHeapIsRefusedWithTheHeapNeeded() {
        assertThatThrownBy(
                        () -> Preparation.DEFAULT.run(data(PANEL), matrix -> 1L << 40, new Workers(1), Monitor.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(".*needs a heap of about .* Set ZERODEL_HEAP=1\\d{3}g .*");
    }

    private static double[][] counts(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] counts = new double[120][];
        Arrays.setAll(counts, gene -> random.ints(101, 0, 4).asDoubleStream().toArray());
        return counts;
    }

    private static double[] totals(double[][] counts) {
        double[] totals = new double[counts[0].length];
        Arrays.setAll(
                totals,
                cell -> Arrays.stream(counts).mapToDouble(gene -> gene[cell]).sum());
        return totals;
    }

    private static Dataset data(double[][] values) {
        return Dataset.of(ExpressionMatrix.of(Examples.names(values.length), values));
    }

    private static Prepared run(Preparation preparation, Dataset data) {
        return preparation.run(data, new Workers(2), Monitor.SILENT);
    }
}
