package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class BenchmarkCommandTest {
    @Test
    void printsOneRowAnArmAndDeletionBeatsNone() {
        StringWriter out = new StringWriter();
        int code = Main.run(
                new PrintWriter(out),
                new PrintWriter(new StringWriter()),
                "benchmark",
                "--genes",
                "40",
                "--cells",
                "5000",
                "--degree",
                "3",
                "--dropout",
                "fixed",
                "--rate",
                "0.5",
                "--quiet");

        List<String[]> rows =
                out.toString().lines().skip(1).map(line -> line.split("\t", -1)).toList();
        assertThat(code).isZero();
        assertThat(out.toString()).startsWith("seed\tdropout\tmethod\tarm\tf1\t");
        assertThat(rows).extracting(row -> row[3]).containsExactly("oracle", "deletion", "none");
        assertThat(Double.parseDouble(rows.get(1)[4])).isGreaterThan(Double.parseDouble(rows.get(2)[4]) + 0.1);
    }
}
