package org.zerodel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.zerodel.io.Reading.genes;
import static org.zerodel.io.Reading.read;
import static org.zerodel.io.Reading.write;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;

final class TenxFolderTest {
    private static final String BANNER = "%%MatrixMarket matrix coordinate integer general\n% a comment\n";
    private static final String MATRIX = BANNER + "2 3 3\n2 1 5\n1 3 7\n1 1 1\n";
    private static final String FEATURES = "ENSG1\tSOX2\tGene Expression\nENSG2\tNANOG\tGene Expression\n";
    private static final String BARCODES = "AAAC-1\nAAAG-1\nAAAT-1\n";
    private static final String GENES = "SOX2=[1.0, 0.0, 7.0] NANOG=[5.0, 0.0, 0.0]";

    @TempDir
    private Path folder;

    private Path sample(String prefix, String matrix, String features) throws IOException {
        write(folder.resolve(prefix + "features.tsv"), features);
        write(folder.resolve(prefix + "barcodes.tsv"), BARCODES);
        return write(folder.resolve(prefix + "matrix.mtx"), matrix);
    }

    @ParameterizedTest
    @CsvSource({
        "matrix.mtx, genes.tsv, barcodes.tsv",
        "matrix.mtx.gz, features.tsv.gz, barcodes.tsv.gz",
        "GSM123_d7_matrix.mtx.gz, GSM123_d7_genes.tsv, GSM123_d7_barcodes.tsv.gz",
        "GSM123_d7.mtx.gz, GSM123_d7.genes.tsv.gz, GSM123_d7.barcodes.tsv.gz",
        "GSM1_d7matrix.mtx.gz, GSM1_d7features.tsv.gz, GSM1_d7barcodes.tsv.gz",
        "GSM1_matrix_d7.mtx.gz, GSM1_features_d7.tsv.gz, GSM1_barcodes_d7.tsv.gz",
        "GSM1_d7_matrix.mtx.gz, GSE9_features.tsv.gz, GSM1_d7_barcodes.tsv.gz",
        "x_feature_bc_matrix_matrix.mtx, x_feature_bc_matrix_features.tsv, x_feature_bc_matrix_barcodes.tsv",
        "outs/matrix.mtx, outs/features.tsv, outs/barcodes.tsv"
    })
    void foldersAsCellRangerAndGeoNameThemAreRead(String matrix, String features, String barcodes) throws IOException {
        write(folder.resolve(matrix), MATRIX);
        write(folder.resolve(features), FEATURES);
        write(folder.resolve(barcodes), BARCODES);
        Dataset data = read(folder);
        assertThat(genes(data)).isEqualTo(GENES);
        assertThat(data.geneIds()).containsExactly("ENSG1", "ENSG2");
        assertThat(data.cellNames()).containsExactly("AAAC-1", "AAAG-1", "AAAT-1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SOX2\nNANOG\n",
                "ENSG1\tSOX2\r\nENSG2\tNANOG\r\n",
                "ENSG00000181449 SOX2\nENSG00000111704 NANOG\n",
                "gene_id\tgene_name\nENSG1\tSOX2\nENSG2\tNANOG\n",
                "SOX2\tENSG00000181449\nNANOG\tENSG00000111704\n",
                "\"\",\"x\"\n\"1\",\"SOX2\"\n\"2\",\"NANOG\"\n"
            })
    void featuresMayHaveOneToThreeColumns(String features) throws IOException {
        sample("", MATRIX, features);
        assertThat(genes(read(folder))).isEqualTo(GENES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                BANNER + "3 2 3\n1 2 5\n3 1 7\n1 1 1\n",
                BANNER + "2 3 5\n2 1 5\n1 3 4\n1 1 1\n1 3 3\n2 2 0\n",
                "%%MatrixMarket matrix coordinate real general\r\n2 3 3\r\n2 1 5.0e+00\r\n1 3 7.\r\n1\t1\t1\r\n",
                "%%MatrixMarket matrix array real general\n2 3\n1\n5\n0\n0\n7\n0\n"
            })
    void transposedRepeatedAndDenseEntriesGiveTheSameMatrix(String matrix) throws IOException {
        assertThat(genes(read(sample("", matrix, FEATURES)))).isEqualTo(GENES);
    }

    @Test
    void antibodiesAreLeftOutAndReported() throws IOException {
        Messages messages = new Messages();
        sample("", MATRIX, "CD3\tCD3_TotalSeqB\tAntibody Capture\nENSG2\tNANOG\tGene Expression\n");
        assertThat(genes(read(folder, messages))).isEqualTo("NANOG=[5.0, 0.0, 0.0]");
        assertThat(messages.notes).anyMatch(note -> note.contains("Left out 1 Antibody Capture feature"));
    }

    @Test
    void oneOfSeveralSamplesMustBeNamed() throws IOException {
        sample("GSM1_", MATRIX, "a\nb\n");
        Path second = sample("GSM2_", MATRIX, FEATURES);
        assertThatThrownBy(() -> read(folder))
                .hasMessageContaining("holds 2 matrices (GSM1_matrix.mtx, GSM2_matrix.mtx)");
        assertThat(genes(read(second))).isEqualTo(GENES);
    }

    @Test
    void theFilteredMatrixIsPreferredToTheRaw() throws IOException {
        sample("raw_feature_bc_matrix/", MATRIX, "a\nb\n");
        sample("filtered_feature_bc_matrix/", MATRIX, FEATURES);
        assertThat(genes(read(folder))).isEqualTo(GENES);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 3 3 | 2 3 4 | line 6: the file ends after 3 of the 4 entries",
                "2 3 3 | 2 3 2 | line 6: there are more entries",
                "2 3 3 | 2 3 2000000000 | line 3: the header states 2,000,000,000 entries",
                "2 3 3 | 2000000000 2000000000 3 | past the limit",
                "2 3 3 | 2 40000000 3 | line 3: the header states 40,000,000 cells",
                "2 3 3 | 4000000 3 3 | line 3: the header states 4,000,000 genes",
                "2 3 3 | -2 3 3 | line 3: expected the numbers of rows",
                "1 3 7 | 1 4 7 | line 5: column 4 is outside",
                "1 3 7 | 0 3 7 | line 5: row 0 is outside",
                "1 3 7 | 1 3 nan | line 5: expected a row, a column and a finite number",
                "1 3 7 | 1 3 1e999 | line 5: expected a row, a column and a finite number",
                "1 3 7 | 1 3 | line 5: expected a row, a column and a finite number",
                "integer | complex | line 1: a MatrixMarket"
            })
    void aBadEntryOrAFalseHeaderIsRefusedWithItsLine(String good, String bad, String expected) throws IOException {
        Path matrix = sample("", MATRIX.replace(good, bad), FEATURES);
        assertThatThrownBy(() -> read(folder))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(matrix.toString())
                .hasMessageContaining(expected);
    }
}
