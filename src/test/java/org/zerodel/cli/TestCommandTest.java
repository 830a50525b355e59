package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zerodel.Examples;

class TestCommandTest {
    private final double[][] values = Arrays.copyOf(Examples.chain(3, 2000, 1), 4);

    @TempDir
    Path folder;

    private Path input;

    @BeforeEach
    void saveAChainAndASilentGene() throws IOException {
        values[3] = new double[2000];
        input = Invocation.csv(folder.resolve("chain.csv"), List.of("A", "B,1", "C", "Silent"), values);
    }

    @Test
    void fishersStatisticIsThatOfThePartialCorrelationOnTheCellsKept() {
        double[][] kept = IntStream.range(0, 2000)
                .filter(cell -> values[1][cell] != 0)
                .mapToObj(cell -> new double[] {values[0][cell], values[1][cell], values[2][cell]})
                .toArray(double[][]::new);
        double[][] r = new PearsonsCorrelation(kept).getCorrelationMatrix().getData();
        double partial = (r[0][2] - r[0][1] * r[1][2]) / Math.sqrt((1 - r[0][1] * r[0][1]) * (1 - r[1][2] * r[1][2]));

        String[] row = rows(Invocation.of("test", input, "A", "C", "--given", "B,1", "--test", "fisher-z"))[0];
        assertThat(row).startsWith("A", "C", "B,1", Integer.toString(kept.length));
        assertThat(Double.parseDouble(row[4]))
                .isCloseTo(Math.sqrt(kept.length - 4.0) * FastMath.atanh(partial), within(1e-4));
    }

    @Test
    void aFileOfQueriesIsAnsweredInOrderWithNaWhereNoTestCanBeRun() throws IOException {
        Path queries = Files.writeString(
                folder.resolve("q.tsv"), "x\ty\tgiven\r\na\tC\t\r\n\r\nA\tC\tB,1\r\nA\tC\tSilent\r\nA\tSilent\r\n");
        String[][] rows = rows(Invocation.of("test", input, "--queries", queries));
        assertThat(Double.parseDouble(rows[0][5])).isLessThan(1e-20);
        assertThat(Double.parseDouble(rows[1][5])).isGreaterThan(0.01);
        assertThat(rows[2]).containsExactly("A", "C", "Silent", "0", "NA", "NA");
        assertThat(rows[3]).containsExactly("A", "Silent", "", "2000", "NA", "NA");
    }

    @ParameterizedTest
    @CsvSource({
        "A|Sox2, there is no gene Sox2",
        "A|a, A appears twice",
        "A|C|C, C appears twice",
        "A C, expected 2 or 3 fields"
    })
    void aBadQueryIsRefusedWithItsLineBeforeAnyOutput(String query, String message) throws IOException {
        Path queries = Files.writeString(folder.resolve("q.tsv"), "A\tC\n" + query.replace('|', '\t') + "\n");
        Invocation run = Invocation.of("test", input, "--queries", queries);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("q.tsv, line 2: " + message);
    }

    @Test
    void aZeroIndicatorCanBeQueriedUnlessNoDataCouldAnswer() {
        String[] row = rows(Invocation.of("test", input, "zero:A", "C"))[0];
        assertThat(row[3])
                .isEqualTo(Long.toString(
                        Arrays.stream(values[2]).filter(value -> value != 0).count()));
        // The chain's dropout is at random.
        assertThat(Double.parseDouble(row[5])).isGreaterThan(0.01);
        Invocation refused = Invocation.of("test", input, "zero:A", "C", "--given", "A");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("untestable");
    }

    @Test
    void countsAreTestedUnderTheCountModelOnAllCells() throws IOException {
        // A chain of three, and enough unrelated genes to show each cell's depth.
        double[][] logs = new double[120][];
        Arrays.setAll(logs, gene -> Examples.trueChain(1, 4000, 100 + gene)[0]);
        System.arraycopy(Examples.trueChain(3, 4000, 1), 0, logs, 0, 3);
        Path file = Invocation.csv(folder.resolve("counts.csv"), Examples.names(120), Examples.counted(logs, 1, 3, 1));
        String[] row = rows(Invocation.of("test", file, "G000", "G002", "--given", "G001", "--hidden", "none"))[0];
        assertThat(row[3]).isEqualTo("4000");
        assertThat(Double.parseDouble(row[5])).isGreaterThan(0.001);
        row = rows(Invocation.of("test", file, "G000", "G002", "--given", "G001", "--model", "dropout"))[0];
        assertThat(Double.parseDouble(row[5])).isLessThan(1e-6);
    }

    @Test
    void oneGeneIsNoQuery() {
        assertThat(Invocation.of("test", input, "A").err()).contains("Give either two genes");
    }

    private static String[][] rows(Invocation run) {
        assertThat(run.code()).as(run.err()).isZero();
        assertThat(run.out()).startsWith("x\ty\tgiven\tcells\tstatistic\tp_value\n");
        return run.out().lines().skip(1).map(line -> line.split("\t", -1)).toArray(String[][]::new);
    }
}
