package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results name genes so that people and other programs can find them. */
class GeneNamesTest {
    @TempDir
    Path folder;

    @Test
    void symbolsBesideIdsReachTheEdgesAndEvaluate() throws IOException {
        infer(List.of("ENSG00000000003", "ENSG00000000002", "ENSG00000000001"), "SOX2\nMYC\nKLF4\n");
        List<String> edges = Files.readAllLines(folder.resolve("out/edges.tsv"));
        assertThat(edges.getFirst()).endsWith("\teffect_se\tsource_symbol\ttarget_symbol");
        assertThat(edges.stream().skip(1).map(edge -> edge.replaceFirst("\tfalse.*\t(?=\\w+\t\\w+$)", "\t")))
                .containsExactlyInAnyOrder(
                        "ENSG00000000001\tENSG00000000002\tKLF4\tMYC", "ENSG00000000002\tENSG00000000003\tMYC\tSOX2");
        Path truth = Files.writeString(folder.resolve("truth.tsv"), "source\ttarget\nSOX2\tMYC\n");
        assertThat(Invocation.of("evaluate", folder.resolve("out"), "--truth", truth)
                        .out())
                .containsPattern("correct_edges +1\n");
    }

    @Test
    void idsBesideSymbolsAddNoColumn() throws IOException {
        infer(List.of("SOX2", "MYC", "KLF4"), "ENSG00000000003\nENSG00000000002\nENSG00000000001\n");
        assertThat(Files.readAllLines(folder.resolve("out/edges.tsv")).getFirst())
                .endsWith("\teffect_se");
    }

    @Test
    void adjacenciesHaveOnlyNamesOfTheInputAndEachPairOnce() throws IOException {
        infer(List.of("TBCE", "TBCE", "NKX2", "NKX2-1"), "");
        assertThat(folder.resolve("out/edges.tsv")).content().contains("TBCE-1");
        assertThat(Files.readAllLines(folder.resolve("out/adjacencies.tsv")).stream()
                        .skip(1)
                        .map(row -> row.substring(0, row.lastIndexOf('\t'))))
                .containsExactlyInAnyOrder("TBCE\tNKX2", "NKX2\tTBCE", "NKX2\tNKX2-1", "NKX2-1\tNKX2");
    }

    /** On a chain of the genes, as kallisto would write it. */
    private void infer(List<String> genes, String secondNames) throws IOException {
        int cells = 500;
        Random random = new Random(1);
        double[] values = new double[cells];
        StringBuilder matrix =
                new StringBuilder("%%MatrixMarket matrix array real general\n" + cells + " " + genes.size() + "\n");
        for (int at = 0; at < cells * genes.size(); at++) {
            values[at % cells] += random.nextGaussian();
            matrix.append(values[at % cells]).append('\n');
        }
        Files.writeString(folder.resolve("cells_x_genes.mtx"), matrix);
        Files.write(folder.resolve("cells_x_genes.genes.txt"), genes);
        Files.writeString(folder.resolve("cells_x_genes.genes.names.txt"), secondNames);
        assertThat(Invocation.of("infer", folder, "-o", folder.resolve("out"), "--alpha", "0.001")
                        .code())
                .isZero();
    }
}
