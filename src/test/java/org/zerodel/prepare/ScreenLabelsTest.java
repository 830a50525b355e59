package org.zerodel.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.Perturbations;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class ScreenLabelsTest {
    private static final List<String> GENES = List.of("STAT1", "JAK2", "NKX2-1", "HLA-A", "Ar", "CTRL", "NT5E");

    @Test
    void aGuideIsReadAsItsGeneHoweverTheScreenWritesIt() {
        for (String label : List.of(
                "STAT1",
                "stat1",
                "STAT1g2",
                "STAT1_2",
                "sgSTAT1",
                "STAT1-1",
                "m_Stat1_3",
                "p_sgSTAT1_2",
                "STAT1_sg1",
                "STAT1-KO",
                "STAT1_pDS269",
                "STAT1_+_53715438.23-P1P2",
                "ENSG00000000000.4",
                "STAT1+ctrl",
                "ctrl+STAT1",
                "STAT1_NegCtrl0__STAT1_NegCtrl0",
                "STAT1-1|STAT1-2|NT-1")) {
            assertThat(read("control", label)).as(label).containsExactly("control", "STAT1");
        }
    }

    @Test
    void aCellMayHaveSeveralTargets() {
        for (String label : List.of(
                "STAT1+JAK2",
                "STAT1|JAK2",
                "STAT1, JAK2",
                "STAT1;JAK2",
                "STAT1_JAK2",
                "STAT1_1_JAK2_2",
                "STAT1g1|JAK2g4")) {
            assertThat(read("NT", label)).as(label).containsExactly("control", "JAK2 STAT1");
        }
        assertThat(read("NT", "STAT1_CAV1", "CAV1_MYC", "MYC", "CAV1"))
                .containsExactly("control", "CAV1 STAT1", "CAV1 MYC", "MYC", "CAV1");
    }

    @Test
    void genesThatLookLikeGuidesOrControlsStayWhole() {
        assertThat(read("NTC", "NKX2-1", "HLA-A", "NKX6-1", "Arg1", "STAT1", "CTRL", "NT5E", "NT5C2", "WT1", "fake_1"))
                .containsExactly(
                        "control", "NKX2-1", "HLA-A", "NKX6-1", "Arg1", "STAT1", "CTRL", "NT5E", "NT5C2", "WT1",
                        "fake_1");
        assertThat(read("CTRL", "STAT1")).containsExactly("control", "STAT1");
    }

    @Test
    void guidesOfAnUnmeasuredGeneArePooledAsThoseOfTheMeasuredOnesShow() {
        assertThat(read("NTg3", "STAT1g1", "CAV1g1", "CAV1g2")).containsExactly("control", "STAT1", "CAV1", "CAV1");
        assertThat(read("NT-1", "NKX2-1-1", "NKX6-1-2")).containsExactly("control", "NKX2-1", "NKX6-1");
        assertThat(read("NTg1", "Arg1", "Stat1g1", "Arg1g2")).containsExactly("control", "Ar", "STAT1", "Arg1");
    }

    @Test
    void controlsAreKnownByTheirUsualNames() {
        for (String label : List.of(
                "ctrl",
                "Control",
                "non-targeting",
                "Non_Targeting_12",
                "NT",
                "NTg3",
                "NTC",
                "sgNT-2",
                "safe-harbour",
                "NegCtrl10",
                "m_MouseNTC_100_A_67005",
                "NO_SITE_5",
                "ctrl+ctrl",
                "NTg1|NTg2",
                "NegCtrl0_NegCtrl1")) {
            assertThat(read(label, "JAK2", "", "NA")).as(label).containsExactly("control", "JAK2", "", "");
        }
    }

    @Test
    void namedControlsReplaceTheUsualOnesSoThatControlGuidesCanStandInForKnockouts() {
        assertThat(read(List.of("NTg1"), "NTg1", "NTg10", "NTg2")).containsExactly("control", "NTg10", "NTg2");
        assertThat(read(List.of("mock"), "Mock_2", "JAK2+ctrl", "JAK2+mock"))
                .containsExactly("control", "JAK2", "JAK2");
        assertThat(read(List.of("NA"), "", "JAK2")).containsExactly("control", "JAK2");
    }

    @Test
    void aColumnThatIsNoScreensIsRefusedWithTheCause() {
        Map.of(
                        List.of("STAT1", "JAK2", "mock"), "no control cells: no label is a usual name",
                        List.of("NT", "rep_1", "rep_2"), "No label in the column target matches a gene (it has rep_1",
                        List.of("NT", "NTg2"), "every label is a control",
                        List.of("", "NA"), "no cell has a label")
                .forEach((labels, cause) -> assertThatThrownBy(() -> read(labels.toArray(String[]::new)))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
        assertThatThrownBy(() -> read(List.of("mock"), "NT", "JAK2"))
                .hasMessageContaining("no cell has the label mock");
        assertThatThrownBy(() -> new ScreenDesign("Targte", List.of(), HoldOut.NONE)
                        .perturbations(data(List.of("NT", "JAK2")), Monitor.SILENT))
                .hasMessageContaining("Did you mean target?");
    }

    @Property(tries = 20, seed = "1")
    void labelsFollowTheirCellsThroughHoldingOutAndResampling(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int tenths) {
        Random random = new Random(seed);
        List<String> choices = List.of("control", "HLA-A", "CAV1", "HLA-A+STAT1", "");
        List<String> labels =
                IntStream.range(0, 300).mapToObj(cell -> choices.get(cell % 5)).toList();
        Prepared prepared = Preparation.DEFAULT
                .withTopGenes(2)
                .withRegulators(new GeneList(List.of("JAK2"), "regulators"))
                .withProtectedGenes(List.of("JAK2"))
                .run(
                        data(labels),
                        new ScreenDesign("target", List.of(), new HoldOut(tenths / 10.0, seed)),
                        matrix -> 0,
                        new Workers(1),
                        Monitor.SILENT);
        List<String> rows = prepared.cellNamesOrRows();
        // Five standard deviations of a binomial count.
        assertThat(rows.size()).isBetween(300 - 30 * tenths - 44, 300 - 30 * tenths + 44);
        assertThat(prepared.regulators()).containsExactly("HLA-A", "JAK2", "STAT1");

        int[] sample = random.ints(100, 0, rows.size()).toArray();
        Perturbations resampled = prepared.selectCells(sample).perturbations();
        assertThat(describe(resampled, sample.length))
                .isEqualTo(Arrays.stream(sample)
                        .mapToObj(cell ->
                                labels.get(Integer.parseInt(rows.get(cell)) - 1).replace('+', ' '))
                        .toList());
        assertThat(resampled.gene(0)).isEmpty();
        assertThat(resampled.gene(1))
                .isEqualTo(prepared.matrix().indexOf("HLA-A"))
                .isPresent();
    }

    private static List<String> read(String... labels) {
        return read(List.of(), labels);
    }

    private static List<String> read(List<String> controls, String... labels) {
        ScreenDesign design = new ScreenDesign("target", controls, HoldOut.NONE);
        return describe(design.perturbations(data(List.of(labels)), Monitor.SILENT), labels.length);
    }

    private static List<String> describe(Perturbations screen, int cells) {
        List<String> described = new ArrayList<>();
        int[][] targets = screen.targetsByCell();
        for (int cell = 0; cell < cells; cell++) {
            described.add(
                    Arrays.stream(targets[cell]).mapToObj(screen.targets()::get).collect(Collectors.joining(" ")));
        }
        Arrays.stream(screen.controls()).forEach(cell -> described.set(cell, described.get(cell) + "control"));
        return described;
    }

    private static Dataset data(List<String> labels) {
        Random random = new Random(0);
        double[][] values = GENES.stream()
                .map(gene -> random.doubles(labels.size()).toArray())
                .toArray(double[][]::new);
        List<String> ids = IntStream.range(0, GENES.size())
                .mapToObj(gene -> "ENSG0000000000" + gene)
                .toList();
        return new Dataset(
                ExpressionMatrix.of(GENES, values), ids, List.of(), new CellTable(Map.of("target", labels), Set.of()));
    }
}
