package org.zerodel.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.zerodel.Journal;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.Monitor;

class GeneMatcherTest {
    private final Journal journal = new Journal(Monitor.SILENT);
    private final GeneMatcher matcher = GeneMatcher.of(new Dataset(
            ExpressionMatrix.of(List.of("SOX2", "Abc", "ABC", "STAT1"), new double[4][1]),
            List.of("ENSG00000181449", "ENSG00000000001", "ENSG00000000002", "ENSG00000115415.3"),
            List.of("cell one"),
            CellTable.EMPTY));

    @Test
    void listsMatchOnSymbolOrIdInAnyCaseAndTheOverlapIsReported() {
        assertThat(matcher.match(list("Sox2", "ENSG00000115415", "NANOG"), journal))
                .containsExactly(0, 3);
        assertThat(journal.notes()).singleElement().asString().contains("2 of the 3 regulators", "Not found: NANOG");
    }

    @Test
    void caseIsIgnoredOnlyWhereOneGeneIsLeft() {
        assertThat(matcher.match(list("abc", "ABC"), journal)).containsExactly(2);
        assertThat(journal.warnings()).singleElement().asString().contains("several genes", "abc");
    }

    @Test
    void noOverlapSuggestsWhy() {
        assertThatThrownBy(() -> matcher.match(list("cell one"), journal)).hasMessageContaining("read transposed");
        assertThatThrownBy(() -> matcher.match(list("ENSMUSG00000074637"), journal))
                .hasMessageContaining("different species");
        assertThatThrownBy(() -> matcher.match(list("eve"), journal)).hasMessageContaining("another species");
        assertThatThrownBy(() -> GeneMatcher.of(List.of("ENSG00000181449")).match(list("SOX2"), journal))
                .hasMessageContainingAll("for example SOX2; the matrix has ENSG00000181449", "name the genes by ID");
    }

    private static GeneList list(String... names) {
        return new GeneList(List.of(names), "regulators");
    }
}
