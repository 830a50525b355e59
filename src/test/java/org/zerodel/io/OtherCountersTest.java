package org.zerodel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zerodel.io.Reading.genes;
import static org.zerodel.io.Reading.read;
import static org.zerodel.io.Reading.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zerodel.matrix.Dataset;

/** What counting programs other than Cell Ranger write. */
class OtherCountersTest {
    private static final String GENES = "Stat1=[1.0, 0.0] Irf1=[2.0, 3.0]";
    private static final String HEAD = "%%MatrixMarket matrix coordinate real general\n";
    private static final String BY_GENE = HEAD + "2 2 3\n1 1 1\n2 1 2\n2 2 3\n";
    private static final String BY_CELL = HEAD + "2 2 3\n1 1 1\n1 2 2\n2 2 3\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "__no_feature",
                "X__too_low_aQual",
                "alignment_not_unique",
                "N_multimapping",
                "Unassigned_NoFeatures",
                "CD3:SK7|CD3E|AHS0033|pAbO",
                "CD4_TotalSeqB",
                "HTO_1",
                "ERCC-00002",
                "chr1:100-600"
            })
    void aRowThatIsNoGeneIsLeftOutWithANote(String name) throws IOException {
        Messages said = new Messages();
        Dataset data = read(
                write(folder.resolve("m.tsv"), "gene\ta\tb\nStat1\t1\t0\n" + name + "\t90\t80\nIrf1\t2\t3\n"), said);
        assertThat(genes(data)).isEqualTo(GENES);
        assertThat(said.notes).anyMatch(note -> note.startsWith("Left out 1") && note.contains(name));
    }

    @Test
    void genesThatOnlyLookSoStay() throws IOException {
        String names = "ERCC1,ERCC6L,HTR2A,PROT,CITED2,N4BP1,END1,Length";
        Dataset data =
                read(write(folder.resolve("m.csv"), "cell," + names + "\na,1,2,3,4,5,6,7,8\nb,1,2,3,4,5,6,7,8\n"));
        assertThat(data.matrix().genes()).containsExactly(names.split(",", -1));
    }

    @Test
    void seuratsMeasuresOfACellBecomeAnnotations() throws IOException {
        Dataset data = read(
                write(folder.resolve("m.csv"), "cell,nCount_RNA,percent.mt,Stat1,Irf1\na,300,2.5,1,2\nb,400,1,0,3\n"));
        assertThat(genes(data)).isEqualTo(GENES);
        assertThat(data.cellTable().columns())
                .isEqualTo(Map.of("nCount_RNA", List.of("300", "400"), "percent.mt", List.of("2.5", "1")));
    }

    private static Stream<String> tablesWithFactsOfGenes() {
        String exons = "100;".repeat(300) + "9";
        return Stream.of(
                "# Program:featureCounts\nGeneid\tChr\tStart\tEnd\tStrand\tLength\ta\tb\nStat1\t1\t5\t9\t+\t900\t1\t0\n"
                        + "Irf1\t1;1\t" + exons + "\t" + exons + "\t+;+\t700\t2\t3\n",
                "Geneid\tLength\ta\tb\nStat1\t900\t1\t0\nIrf1\t700\t2\t3\n",
                ",gene_length,a,b,Total\nStat1,900,1,0,1\nIrf1,700,2,3,5\n",
                "symbol,entrez_id,a,b\nStat1,20846,1,0\nIrf1,16362,2,3\n");
    }

    @ParameterizedTest
    @MethodSource("tablesWithFactsOfGenes")
    void aColumnAboutTheGenesIsNoCell(String table) throws IOException {
        Dataset data = read(write(folder.resolve("m.txt"), table));
        assertThat(genes(data)).isEqualTo(GENES);
        assertThat(data.cellNames()).containsExactly("a", "b");
    }

    @ParameterizedTest
    @CsvSource({
        "quants_mat.mtx.gz, quants_mat_cols.txt, quants_mat_rows.txt, true",
        "cells_x_genes.mtx, cells_x_genes.genes.txt, cells_x_genes.barcodes.txt, true",
        "E-MTAB-1.counts.mtx, E-MTAB-1.counts.mtx_rows, E-MTAB-1.counts.mtx_cols, false"
    })
    void evenASquareMatrixIsReadTheWayItsProgramWritesIt(String matrix, String features, String cells, boolean byCell)
            throws IOException {
        write(folder.resolve(matrix), byCell ? BY_CELL : BY_GENE);
        write(folder.resolve(features), "Stat1\nIrf1\n");
        write(folder.resolve(cells), "a\nb\n");
        Dataset data = read(folder);
        assertThat(genes(data)).isEqualTo(GENES);
        assertThat(data.cellNames()).containsExactly("a", "b");
    }

    @Test
    void kallistosSymbolsAreTheSecondNames() throws IOException {
        write(folder.resolve("cells_x_genes.mtx"), BY_CELL);
        write(folder.resolve("cells_x_genes.genes.txt"), "ENSMUSG00000026104\nENSMUSG00000018899\n");
        write(folder.resolve("cells_x_genes.genes.names.txt"), "Stat1\nIrf1\n");
        assertThat(read(folder).geneIds()).containsExactly("Stat1", "Irf1");
    }

    @Test
    void alevinFrysSplicingStatesAreAddedUp() throws IOException {
        write(folder.resolve("quants_mat.mtx"), HEAD + "2 6 5\n1 3 1\n1 2 1\n1 6 1\n2 2 1\n2 4 2\n");
        write(folder.resolve("quants_mat_cols.txt"), "Stat1\nIrf1\nStat1-U\nIrf1-U\nStat1-A\nIrf1-A\n");
        assertThat(genes(read(folder))).isEqualTo(GENES);
    }

    @Test
    void starsolosMatricesShareTheirFeaturesAndTheFilteredUniqueOneIsTheDefault() throws IOException {
        for (String part : List.of("Gene/raw", "Gene/filtered")) {
            write(folder.resolve(part + "/features.tsv"), "Stat1\nIrf1\n");
            write(folder.resolve(part + "/barcodes.tsv"), "a\nb\n");
            write(folder.resolve(part + "/matrix.mtx"), part.endsWith("raw") ? BY_CELL : BY_GENE);
            write(folder.resolve(part + "/UniqueAndMult-EM.mtx"), HEAD + "2 2 1\n1 1 1.5\n");
        }
        assertThat(genes(read(folder))).isEqualTo(GENES);
        Dataset shared = read(folder.resolve("Gene/raw/UniqueAndMult-EM.mtx"));
        assertThat(genes(shared)).startsWith("Stat1=[1.5, 0.0]");
        assertThat(shared.cellNames()).containsExactly("a", "b");
    }
}
