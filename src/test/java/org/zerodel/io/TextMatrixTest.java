package org.zerodel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.zerodel.io.Reading.genes;
import static org.zerodel.io.Reading.read;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;

final class TextMatrixTest {
    private static final String CLEAN = """
            cell,Stat1,Irf1,Relé
            AAACCTGA-1,0,1.5,2
            AAACGGGT-1,3,0,0.25
            AAAGATGC-1,10,7,0
            AAAGCAAC-1,0,0,1e3
            """;
    private static final String TRANSPOSED = """
            ,AAACCTGA-1,AAACGGGT-1,AAAGATGC-1,AAAGCAAC-1
            Stat1,0,3,10,0
            Irf1,1.5,0,7,0
            Relé,2,0.25,0,1000
            """;
    private static final String GENES =
            "Stat1=[0.0, 3.0, 10.0, 0.0] Irf1=[1.5, 0.0, 7.0, 0.0] Relé=[2.0, 0.25, 0.0, 1000.0]";

    @TempDir
    private Path folder;

    private final Messages messages = new Messages();

    private Path file(String text) throws IOException {
        return Reading.write(folder.resolve("counts.csv"), text);
    }

    static Stream<String> sameMatrix() {
        return Stream.of(CLEAN, TRANSPOSED)
                .flatMap(text -> Stream.of(
                        text,
                        "\uFEFF" + text,
                        text.replace("\n", "\r\n"),
                        text.replace("\n", "\r"),
                        text.strip(),
                        text.replace(',', '\t'),
                        text.replace(",", ", "),
                        text.replace(',', ';').replace('.', ','),
                        text.replace(',', '\t').replace('.', ','),
                        "sep=;\n" + text.replace(',', ';'),
                        text.replaceAll("[^,\n]+", "\"$0\""),
                        text.replace("\n", "\n\n"),
                        text.replace("\n", ",\n"),
                        text + ",,,\n,,,\n",
                        "# made by a script\n" + text + "# the end\n",
                        "Counts of experiment 7\n\n" + text,
                        "Counts of experiment 7,,,\n,,,\n" + text,
                        text.replace("é", "e\u0301"),
                        withoutCorner(text),
                        withoutCorner(text).replace(',', ' '),
                        withoutCorner(text).replace(',', '\t').replaceAll("[A-Z][^\t\n]+", "\"$0\"")));
    }

    private static String withoutCorner(String text) {
        return text.substring(text.indexOf(',') + 1);
    }

    @ParameterizedTest
    @MethodSource("sameMatrix")
    void textAsPeopleSaveItGivesTheCleanFilesMatrix(String text) throws IOException {
        Dataset data = read(file(text), messages);
        assertThat(genes(data)).isEqualTo(GENES);
        assertThat(data.cellNames()).containsExactly("AAACCTGA-1", "AAACGGGT-1", "AAAGATGC-1", "AAAGCAAC-1");
        assertThat(messages.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void otherEncodingsGiveTheSameNames(String encoding) throws IOException {
        Path file = Files.write(folder.resolve("counts.txt"), CLEAN.getBytes(Charset.forName(encoding)));
        assertThat(genes(read(file))).isEqualTo(GENES);
    }

    @Test
    void gzipIsKnownByItsContentsAndNotItsName() throws IOException {
        assertThat(genes(read(Files.write(folder.resolve("counts.csv"), Reading.gzip(CLEAN)))))
                .isEqualTo(GENES);
    }

    @Test
    void cellsNeedNoNames() throws IOException {
        Dataset data = read(file(CLEAN.replaceAll("(?m)^[^,]*,", "")));
        assertThat(genes(data)).isEqualTo(GENES);
        assertThat(data.cellNames()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {",A,B\n0,5,6\n1,7,0\n2,1,1\n", "\"A\" \"B\"\n\"1\" 5 6\n\"2\" 7 0\n\"3\" 1 1\n"})
    void rowNumbersOfPandasAndRAreNoGene(String text) throws IOException {
        assertThat(genes(read(file(text)))).isEqualTo("A=[5.0, 7.0, 1.0] B=[6.0, 0.0, 1.0]");
    }

    @Test
    void aFirstColumnThatOnlyCountsTheRowsIsNoGeneWhateverItsHeading() throws IOException {
        StringBuilder text = new StringBuilder("number,A,B\n");
        for (int row = 1; row <= 20; row++) {
            text.append(row).append(",0,2\n");
        }
        assertThat(read(file(text.toString())).matrix().genes()).containsExactly("A", "B");
    }

    @Test
    void theOrientationIsReportedWithItsReason() throws IOException {
        read(file(TRANSPOSED), messages);
        assertThat(messages.notes)
                .singleElement()
                .asString()
                .contains("4 cells and 3 genes", "genes in rows", "look like");
    }

    @Test
    void anOrientationThatTheFileDoesNotShowIsAWarnedGuessUntilGiven() throws IOException {
        Path file = file(",a1,a2\nb1,1,2\nb2,3,4\nb3,5,6\n");
        assertThat(read(file, messages).matrix().genes()).containsExactly("a1", "a2");
        assertThat(messages.warnings).singleElement().asString().contains("--genes-in rows");

        Messages told = new Messages();
        MatrixFile given = MatrixReader.read(file, ReadOptions.DEFAULT.withGenesIn(GenesIn.ROWS), told);
        assertThat(given.dataset().matrix().genes()).containsExactly("b1", "b2", "b3");
        assertThat(told.warnings).isEmpty();
    }

    @Test
    void repeatedSymbolsAreMadeUniqueAndReported() throws IOException {
        Dataset data = read(file("cell,TBCE,TBCE-1,TBCE,SOX2\nc1,1,2,3,4\nc2,0,1,0,1\n"), messages);
        assertThat(data.matrix().genes()).containsExactly("TBCE", "TBCE-1", "TBCE-2", "SOX2");
        assertThat(messages.warnings).singleElement().asString().contains("1 repeated gene name", "TBCE");
    }

    @Test
    void aColumnOfIdsBesideTheSymbolsGivesEachGeneASecondName() throws IOException {
        Dataset data = read(file("gene_id,symbol,c1,c2,c3\nENSG00000181449,SOX2,1,0,2\nENSG00000111704,NANOG,0,4,1\n"));
        assertThat(genes(data)).isEqualTo("SOX2=[1.0, 0.0, 2.0] NANOG=[0.0, 4.0, 1.0]");
        assertThat(data.geneIds()).containsExactly("ENSG00000181449", "ENSG00000111704");
    }

    @Test
    void aColumnOfWordsAnnotatesTheCells() throws IOException {
        Dataset data = read(file("cell,type,A,B,C\nc1,T,1,0,2\nc2,NK,0,4,1\n"));
        assertThat(data.cellTable().columns()).isEqualTo(Map.of("type", List.of("T", "NK")));
    }

    @Test
    void aTinyValueDoesNotBecomeADropout() throws IOException {
        assertThat(read(file("A,B\n1e-60,1\n2,3\n")).matrix().zeroShare()).isZero();
    }

    @Test
    void pointsThatMayMarkThousandsAreWarnedOf() throws IOException {
        read(file("A;B\n630;1.017\n12;0\n"), messages);
        assertThat(messages.warnings).singleElement().asString().contains("1.017", "thousands");
    }

    static Stream<Arguments> badInput() {
        String wide = "cell,A,B,C,D,E,F\n%s\nc2,1,2,3,4,5,6\nc3,1,2,3,4,5,6\n";
        return Stream.of(
                arguments(CLEAN.replace("1.5", "NaN"), "line 2: field 3 (\"Irf1\") holds \"NaN\""),
                arguments(CLEAN.replace(",7,", ",-Inf,"), "line 4: field 3 (\"Irf1\") holds \"-Inf\""),
                arguments(CLEAN.replace(",7,", ",1e999,"), "line 4: field 3 (\"Irf1\") holds \"1e999\""),
                arguments(CLEAN.replace(",7,", ",NA,"), "line 4: field 3 (\"Irf1\") holds \"NA\""),
                arguments(CLEAN.replace(",7,", ",,"), "line 4: field 3 (\"Irf1\") is empty"),
                arguments(CLEAN.replace(",7,", ",7x,"), "line 4: field 3 (\"Irf1\") holds \"7x\""),
                arguments(CLEAN.replace(",7,", ","), "line 4: expected 4 fields, found 3"),
                arguments(CLEAN.replace(",7,", ",7,7,"), "line 4: expected 4 fields, found 5"),
                arguments(CLEAN.replace(",1.5,", ","), "line 2: expected 4 fields, found 3"),
                arguments(CLEAN.replace(",1.5,", ",1,5,"), "line 2: expected 4 fields, found 5"),
                arguments(CLEAN.substring(0, CLEAN.length() - 5), "line 5: expected 4 fields, found 3"),
                arguments(CLEAN + "\"AAAG", "line 6: a quote is opened"),
                arguments(CLEAN + "Total,13,8.5,1002.25\n", "line 6: the last row, \"Total\""),
                arguments(wide.replace("%s", "c1,1"), "line 2: expected 7 fields"),
                arguments(wide.replace("%s", "c1"), "line 2: expected 7 fields"),
                arguments(wide.replace("%s", "c1,NaN,NaN,NaN,NaN,NaN,NaN"), "line 2: field 2"),
                arguments("A,B\n#N/A,1\n2,3\n", "line 2: field 1 (\"A\") holds \"#N/A\""),
                arguments("A\tB\n1,773\t1\n2\t3\n", "thousands or decimals"),
                arguments("A,B\n", "no rows of numbers"),
                arguments("PK\3\4", "Excel workbook"),
                arguments("", "is empty"));
    }

    @ParameterizedTest
    @MethodSource("badInput")
    void badInputIsRefusedWithItsPlaceAndCause(String text, String expected) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContaining(expected);
    }

    @Test
    void theChecksumIsTheFilesSha256() throws IOException {
        // From sha256sum.
        assertThat(MatrixReader.read(file("A,B\n1,2\n"), ReadOptions.DEFAULT, messages)
                        .sha256())
                .isEqualTo("fb7d9248934ca9e856ccab5151226a61e2a36a61b049d8b9a08a829d7e6fb885");
    }
}
