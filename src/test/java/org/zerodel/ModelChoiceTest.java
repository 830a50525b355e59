package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Normalization;
import org.zerodel.prepare.Preparation;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class ModelChoiceTest {
    private static final int CELLS = 50;
    private static final Options COUNTS = Options.DEFAULT.withModel(Model.COUNTS);

    private final Journal journal = new Journal(Monitor.SILENT);

    @ParameterizedTest
    @CsvSource({
        "test,calibrated",
        "test,fisher-z",
        "deletion,none",
        "normalize,log",
        "normalize,none",
        "method,ppcor",
        "method,pidc"
    })
    void anOptionOfTheDropoutModelKeepsItAndContradictsTheOther(String name, String value) {
        String flag = "--" + name + " " + value;
        assertThat(prepare(counts(120), Options.DEFAULT.with(name, value)).counts())
                .isEmpty();
        assertThat(journal.notes()).anyMatch(note -> note.contains("count model was not used: " + flag));
        assertThatThrownBy(() -> COUNTS.with(name, value).seeksCounts())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(flag, "--model counts");
        assertThatThrownBy(() -> Options.DEFAULT
                        .with(name, value)
                        .withHidden(Hidden.of(2))
                        .seeksCounts())
                .hasMessageContainingAll("--hidden 2 needs the count model", flag);
    }

    @Test
    void continuousValuesGetTheDropoutModelOrARefusal() {
        double[][] values = Arrays.stream(counts(120))
                .map(gene -> Arrays.stream(gene).map(Math::sqrt).toArray())
                .toArray(double[][]::new);
        assertThat(prepare(values, Options.DEFAULT.withHidden(Hidden.NONE)).counts())
                .isEmpty();
        assertThatThrownBy(() -> prepare(values, COUNTS)).hasMessageContaining("--model counts needs counts");
    }

    @ParameterizedTest
    @CsvSource({"120,true", "20,false"})
    void totalsAreOverAllGenesAndDepthIsNoDeclaredCovariate(int genes, boolean showsDepth) {
        double[][] values = counts(genes + 1);
        values[genes] = new Random(2).doubles(CELLS).toArray();
        Prepared prepared = prepare(
                values,
                COUNTS.withPreparation(Preparation.DEFAULT
                        .withGenes(new GeneList(List.of("G3", "G1"), "genes"))
                        .withCovariates(List.of("G" + genes))));
        Counts counts = prepared.counts().orElseThrow();
        double[] totals = IntStream.range(0, CELLS)
                .mapToDouble(cell -> Arrays.stream(values, 0, genes)
                        .mapToDouble(gene -> gene[cell])
                        .sum())
                .toArray();
        assertThat(counts.totals()).isEqualTo(totals);
        assertThat(counts.showsDepth()).isEqualTo(showsDepth);
        assertThat(counts.matrix()).isSameAs(prepared.matrix());
        assertThat(counts.covariates().names()).containsExactly("G" + genes);
        assertThat(prepared.summary().normalization()).isEqualTo(Normalization.NONE);
        assertThat(journal.notes()).noneMatch(note -> note.contains("log(1 + x)"));

        Counts resampled = prepared.selectCells(7, 7, 2).counts().orElseThrow();
        assertThat(resampled.matrix().column(1).values())
                .containsExactly((float) values[3][7], (float) values[3][7], (float) values[3][2]);
        assertThat(resampled.others()[2]).isEqualTo(totals[2] - values[1][2] - values[3][2]);
    }

    @Test
    void hiddenReadsAsTheCommandLineSpellsIt() {
        assertThat(Options.DEFAULT.hidden().count()).isEmpty();
        assertThat(Options.DEFAULT.with("hidden", "03").hidden()).isEqualTo(Hidden.of(3));
        assertThat(Options.DEFAULT.with("hidden", "0").hidden()).isEqualTo(Hidden.NONE);
        assertThat(Hidden.NONE.count()).hasValue(0);
        assertThatThrownBy(() -> Hidden.of(-1)).hasMessageContaining("auto, none or a whole number of 0 or more");
    }

    private Prepared prepare(double[][] values, Options options) {
        List<String> genes =
                IntStream.range(0, values.length).mapToObj(gene -> "G" + gene).toList();
        return new ModelChoice(options)
                .prepare(Dataset.of(ExpressionMatrix.of(genes, values)), new Workers(2), journal);
    }

    private static double[][] counts(int genes) {
        Random random = new Random(1);
        return IntStream.range(0, genes)
                .mapToObj(gene -> random.ints(CELLS, 0, 9).asDoubleStream().toArray())
                .toArray(double[][]::new);
    }
}
