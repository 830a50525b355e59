package org.zerodel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zerodel.io.ReferenceNetworks.Link;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;

/** Gene lists, cell tables and reference networks. */
final class TablesTest {
    @TempDir
    private Path folder;

    private final Messages messages = new Messages();

    private Path file(String text) throws IOException {
        return Reading.write(folder.resolve("table.txt"), text);
    }

    private Map<String, List<String>> annotations(String text) throws IOException {
        Dataset data =
                Reading.read(Reading.write(folder.resolve("m.csv"), "cell,A,B\nAAAC-1,1,0\nAAAG-1,0,2\nAAAT-1,3,3\n"));
        return CellTables.read(file(text), data, messages).columns();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SOX2\nNANOG\nT\n",
                "\uFEFFSOX2\r\n NANOG \r\n\r\nT\r\nSOX2",
                "# regulators\nSOX2\nNANOG\nT\n",
                "My favourite regulators\n\nSOX2\nNANOG\nT\n",
                "SOX2, NANOG, T\n",
                "SOX2 NANOG T\n",
                "TF\nSOX2\nNANOG\nT\n",
                "\"\",\"x\"\n\"1\",\"SOX2\"\n\"2\",\"NANOG\"\n\"3\",\"T\"\n",
                "\"x\"\n\"1\" \"SOX2\"\n\"2\" \"NANOG\"\n\"3\" \"T\"\n",
                ",0\n0,SOX2\n1,NANOG\n2,T\n",
                "TF,index\nSOX2,4\nNANOG,9\nT,1\n",
                "family;Gene symbol\nHMG;SOX2\nHomeobox;NANOG\nT-box;T\n"
            })
    void aGeneListAsPeopleSaveIt(String text) throws IOException {
        assertThat(GeneLists.read(file(text))).containsExactly("SOX2", "NANOG", "T");
    }

    @Test
    void aListedNameMayHoldASpaceOrAComma() throws IOException {
        assertThat(GeneLists.read(file("HLA A\na,b\nSOX2\n"))).containsExactly("HLA A", "a,b", "SOX2");
    }

    @Test
    void anEmptyGeneListIsRefused() throws IOException {
        Path file = file("gene\n");
        assertThatThrownBy(() -> GeneLists.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("names no genes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cell,type,depth\nAAAC-1,T cell,1.5\nAAAG-1,NK,\nAAAT-1,B,3\n",
                ",type,depth\nAAAT-1,B,3\nCCCC-1,B,9\nAAAG-1,NK,NA\nAAAC-1,T cell,1.5\n",
                "type\tdepth\nAAAC-1\tT cell\t1.5\nAAAG-1\tNK\tNA\nAAAT-1\tB\t3\n",
                "\"type\" \"depth\"\n\"AAAC-1\" \"T cell\" 1.5\n\"AAAG-1\" \"NK\" NA\n\"AAAT-1\" \"B\" 3\n",
                "Cells of sample 4\n\ntype;barcode;depth\nT cell;AAAC-1;1,5\nNK;AAAG-1;\nB;AAAT-1;3\n",
                "Details,,Values\ncell,type,depth\nAAAC.1,T cell,1.5\nAAAG.1,NK,\nAAAT.1,B,3\n",
                "cell,type,depth\nAAAC,T cell,1.5\nAAAG,NK,\nAAAT,B,3\n"
            })
    void aCellTableAsPeopleSaveIt(String text) throws IOException {
        assertThat(annotations(text))
                .isEqualTo(Map.of("type", List.of("T cell", "NK", "B"), "depth", List.of("1.5", "", "3")));
    }

    @Test
    void aTableWithoutCellNamesIsMatchedByPosition() throws IOException {
        assertThat(annotations("type\nT\nB\nT\n")).containsEntry("type", List.of("T", "B", "T"));
        assertThat(messages.notes).singleElement().asString().contains("by position");
    }

    @Test
    void cellsWithoutARowAreReported() throws IOException {
        assertThat(annotations("cell,type\nAAAC-1,T\nAAAT-1,B\n")).containsEntry("type", List.of("T", "", "B"));
        assertThat(messages.warnings).singleElement().asString().contains("no row for 1 of the 3 cells (AAAG-1)");
    }

    @Test
    void aTableOfOtherCellsIsRefusedEvenIfItsLengthFits() {
        assertThatThrownBy(() -> annotations("cell,type\nx,T\ny,B\nz,B\n")).hasMessageContaining("None of the 3 cells");
        assertThatThrownBy(() -> annotations("id_of_droplet,type\nCCCA-1,T\nCCCG-1,B\nCCCT-1,B\n"))
                .hasMessageContaining("None of the 3 cells");
    }

    @Test
    void aCellWithTwoDifferentRowsIsRefused() {
        assertThatThrownBy(() -> annotations("cell,type\nAAAC-1,T\nAAAC-1,B\n"))
                .hasMessageContaining("line 3: the cell \"AAAC-1\" is also on line 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Gene1,Gene2,Type\nSOX2,NANOG,+\nT,SOX2,-\n",
                "SOX2\tNANOG\tActivation\t123\nT\tSOX2\tUnknown\t45;67\n",
                "target;source\r\nNANOG;SOX2\r\nSOX2;T\r\n",
                "Edges from the literature\n\nSOX2 NANOG\nT SOX2\n",
                "\"\",\"TF\",\"target\"\n\"1\",\"SOX2\",\"NANOG\"\n\"2\",\"T\",\"SOX2\"\n",
                "\"from\" \"to\"\n\"1\" \"SOX2\" \"NANOG\"\n\"2\" \"T\" \"SOX2\"\n",
                "SOX2 pd NANOG\nT pd SOX2\n"
            })
    void aReferenceNetworkAsPeopleSaveIt(String text) throws IOException {
        assertThat(ReferenceNetworks.read(file(text)))
                .containsExactly(new Link("SOX2", "NANOG"), new Link("T", "SOX2"));
    }

    @Test
    void anEdgeWithoutATargetIsRefusedWithItsLine() throws IOException {
        Path file = file("source,target\nSOX2,NANOG\nT\n");
        assertThatThrownBy(() -> ReferenceNetworks.read(file)).hasMessageContaining("line 3: expected a source gene");
    }
}
