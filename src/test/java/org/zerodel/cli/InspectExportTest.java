package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class InspectExportTest {
    private static final String COUNTS = "cell,Stat1,Irf1,Off\nc1,0,3,0\nc2,7,1,0\nc3,2,0,0\nc4,1,15,0\n";

    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(Object... args) {
        return Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(args).map(Object::toString).toArray(String[]::new));
    }

    private Path input(String text) throws IOException {
        return Files.writeString(folder.resolve("in.csv"), text);
    }

    @Test
    void inspectCountsWhatWasReadBeforeAnyFiltering() throws IOException {
        assertThat(run("inspect", input(COUNTS), "--json")).isZero();
        JsonObject facts = JsonParser.parseString(out.toString()).getAsJsonObject();
        assertThat(facts.get("cells").getAsInt()).isEqualTo(4);
        assertThat(facts.get("genes").getAsInt()).isEqualTo(3);
        assertThat(facts.get("zero_share").getAsDouble()).isEqualTo(0.5);
        assertThat(facts.get("values").getAsString()).isEqualTo("counts");
        assertThat(facts.get("genes_in").getAsString()).isEqualTo("columns");
        assertThat(facts.get("advice").toString()).contains("1 constant or all-zero gene: Off");
    }

    @Test
    void inspectSaysThatDeletionCannotHelpWithoutZeros() throws IOException {
        assertThat(run("inspect", input("A,B\n-1.5,2\n0.5,-1\n"))).isZero();
        assertThat(out.toString()).contains("centred or scaled", "deletion cannot help");
    }

    @Test
    void badInputExitsTwoWithOneLine() throws IOException {
        assertThat(run("inspect", input(COUNTS.replace("7", "NaN")))).isEqualTo(2);
        assertThat(err.toString().lines()).singleElement().asString().contains("in.csv, line 3");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void exportWritesThePreparedValues() throws IOException {
        Path output = folder.resolve("out.tsv");
        assertThat(run("export", input(COUNTS), "-o", output)).isZero();
        assertThat(Files.readAllLines(output)).hasSize(5).first().isEqualTo("cell\tStat1\tIrf1");
        String[] first = Files.readAllLines(output).get(1).split("\t", -1);
        assertThat(first).startsWith("c1", "0");
        assertThat(Double.parseDouble(first[2])).isCloseTo(Math.log(4), within(1e-6));
    }

    @Test
    void listwiseDropsEveryCellWithAZeroInTheGenesKept() throws IOException {
        Path output = folder.resolve("out.csv");
        assertThat(run("export", input(COUNTS), "-o", output, "--listwise", "--normalize", "none"))
                .isZero();
        assertThat(output).hasContent("cell,Stat1,Irf1\nc2,7,1\nc4,1,15\n");
    }

    @Test
    void listwiseThatLeavesNothingIsAnErrorAndKeepsTheEarlierFile() throws IOException {
        Path output = Files.writeString(folder.resolve("out.csv"), "earlier");
        assertThat(run("export", input("A,B\n0,2\n3,0\n"), "-o", output, "--listwise"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("leaves no cells");
        assertThat(output).hasContent("earlier");
    }

    @ParameterizedTest
    @CsvSource({"in.csv, it is the input", "out.h5ad, written as text"})
    void exportRefusesItsInputAndOtherFormatsNames(String name, String expected) throws IOException {
        Path input = input(COUNTS);
        assertThat(run("export", input, "-o", folder.resolve(name))).isEqualTo(2);
        assertThat(err.toString()).contains(expected);
        assertThat(input).hasContent(COUNTS);
    }

    @ParameterizedTest
    @CsvSource({"a.csv, columns", "a.csv, rows", "a.tsv.gz, rows", "a.txt, columns"})
    void awkwardNamesAndEveryDigitSurviveARoundTrip(String name, String genesOut) throws IOException {
        String text =
                "cell,'=1+1,\"a,b\",HLA A,\"#7\",\"5\"\" UTR\"\n'@c1,0,1.0E-30,0.1,1.234568E12,2\nc2,3,1,0,16777216,-0.25\n";
        Path between = folder.resolve(name);
        Path back = folder.resolve("back.csv");
        assertThat(run("export", input(text), "-o", between, "--genes-out", genesOut))
                .isZero();
        assertThat(run("export", between, "-o", back)).isZero();
        assertThat(back).hasContent(text);
    }
}
