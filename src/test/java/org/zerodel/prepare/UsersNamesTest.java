package org.zerodel.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.Monitor;

/** Genes and annotations go by the names that a user knows. */
class UsersNamesTest {
    @ParameterizedTest
    @CsvSource({
        "GRCh38_SOX2 GRCh38_MYC mm10___Sox2 mm10___Myc, Sox2, 2",
        "GRCh38_SOX2 GRCh38_MYC mm10___Sox2 mm10___Myc, SOX2, 0",
        "hg19-SOX2 hg19-HLA-A mm10---Sox2 mm10---Myc, HLA-A, 1",
        "hg19_ENSG00000181449 hg19_ENSG00000136997.2, ENSG00000136997, 1",
        "ENSG00000181449_SOX2 ENSG00000136997.2_MYC, myc, 1",
        "SOX2_ENSG00000181449 NKX2-1_ENSG00000136352, NKX2-1, 1",
        "SOX2|6657 MYC|NM_002467|Reference_end, MYC, 1",
        "Sox2__chr3 Myc__chr15, Myc, 1",
        "MYC_ENSG00000000001 MYC, MYC, 1",
        "GATA3-AS1 GATA3_AS2 HLA-A SOX2, GATA3, -1",
        "GATA3-AS1 HLA-B HLA-A SOX2, A, -1",
        "GRCh38_C3 GRCh38_MYC mm10___C3 mm10___Myc, C3, -1"
    })
    void aPlainNameIsFoundWithinADecoratedOneIfOnlyOneGeneHasIt(String genes, String name, int position) {
        assertThat(GeneMatcher.of(List.of(genes.split(" ", -1))).find(name).orElse(-1))
                .isEqualTo(position);
    }

    @ParameterizedTest
    @CsvSource({
        "seurat_clusters, seurat_clusters, 0, 1, 25 categories",
        "RNA_snn_res.0.8, rna_snn_res_0.8, 0, 1, 25 categories",
        "X, x, 1, 1, 25 categories",
        "DONOR, donor, 1003, 7, 25 categories",
        "x, x, 1003, 7, a quantity",
        "age, Age, 1, 1, a quantity",
        "cluster_size, cluster_size, 1, 1, a quantity"
    })
    void manyNumbersAreCategoriesByTheirHeadingOrByCountingUp(
            String heading, String asked, int first, int step, String taken) {
        List<String> labels = IntStream.range(0, 150)
                .mapToObj(cell -> String.valueOf(first + step * (cell % 25)))
                .toList();
        List<String> notes = new ArrayList<>();
        new CellAnnotations(
                        Dataset.ofCells(150, List.of(), new CellTable(Map.of(heading, labels), Set.of())),
                        List.of(asked))
                .in(IntStream.range(0, 150).toArray(), new Monitor() {
                    @Override
                    public void note(String message) {
                        notes.add(message);
                    }
                });
        assertThat(notes).containsExactly("Every test adjusts for " + heading + ", as " + taken + ".");
    }

    @Test
    void headingsThatDifferOnlyInCaseMustBeSpeltExactly() {
        CellTable table = new CellTable(Map.of("Batch", List.of(), "BATCH", List.of()), Set.of());
        assertThat(table.heading("Batch")).contains("Batch");
        assertThat(table.heading("batch")).isEmpty();
    }
}
