package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zerodel.Examples;

class PseudotimeFlagTest {
    @TempDir
    Path folder;

    private Path times(String name, String header, IntStream cells, String prefix) throws IOException {
        List<String> rows = cells.mapToObj(cell -> prefix + cell + "," + cell).toList();
        return Files.writeString(folder.resolve(name), header + "\n" + String.join("\n", rows) + "\n");
    }

    private List<String> ranking(Path matrix, Object... flags) throws IOException {
        Object[] words = {"infer", matrix, "-o", folder.resolve("out"), "--method", "leap", "--genes-in", "rows"};
        Invocation run =
                Invocation.of(Stream.concat(Stream.of(words), Stream.of(flags)).toArray());
        assertThat(run.code()).as(run.err()).isZero();
        return Files.readAllLines(folder.resolve("out/rankedEdges.csv"));
    }

    /** MAC_example.csv is the R package's own result, with a row for each leading gene. */
    @Test
    void leapWithoutDeletionGivesTheResultOfItsRPackage() throws IOException {
        Path matrix = Path.of("../shared/data/leap/ExpressionData.csv");
        assumeTrue(Files.exists(matrix), "needs ../shared/data");
        List<String> genes = Files.readAllLines(matrix).stream()
                .skip(1)
                .map(line -> line.split(",", 2)[0])
                .toList();
        List<String> expected = Files.readAllLines(matrix.resolveSibling("MAC_example.csv"));
        Path times = times("times.csv", ",PseudoTime", IntStream.rangeClosed(1, 564), "c");
        assertThat(ranking(matrix, "--pseudotime", times, "--deletion", "none", "--max-lag", 1.0 / 3).stream()
                        .skip(1))
                .hasSize(20 * 19)
                .allSatisfy(line -> {
                    String[] fields = line.split("\t", -1);
                    String[] row = expected.get(1 + genes.indexOf(fields[0])).split(",", -1);
                    assertThat(Double.parseDouble(fields[2]))
                            .isCloseTo(Math.abs(Double.parseDouble(row[genes.indexOf(fields[1])])), within(1e-6));
                });
    }

    @Test
    void aFileInAnyOrderAndAnAnnotationGiveTheSameRanking() throws IOException {
        Path matrix = Invocation.csv(folder.resolve("x.csv"), List.of("A", "B", "C"), Examples.chain(3, 200, 1));
        // R's header has no field for the row names.
        Path backwards =
                times("PseudoTime.csv", "PseudoTime1", IntStream.range(0, 200).map(i -> 199 - i), "cell");
        Path table = times("cells.csv", "cell,dpt_pseudotime", IntStream.range(0, 200), "cell");
        assertThat(ranking(matrix, "--pseudotime", backwards))
                .hasSize(7)
                .isEqualTo(ranking(matrix, "--cell-table", table, "--pseudotime", "dpt_pseudotime"));
        assertThat(folder.resolve("out/run.json")).content().contains("\"pseudotime\": \"dpt_pseudotime\"");

        Invocation mistyped =
                Invocation.of("infer", matrix, "-o", folder, "--cell-table", table, "--pseudotime", "dpt");
        assertThat(mistyped.code()).isEqualTo(2);
        assertThat(mistyped.err()).contains("neither a file nor an annotation. The cells have: dpt_pseudotime.");
    }
}
