package org.zerodel.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.zerodel.io.assembly.Columns;
import org.zerodel.io.assembly.NumberArray;
import org.zerodel.matrix.GeneColumn;

final class SparseArraysTest {
    /** Sizes span several blocks of cells and groups of genes. Values of -2 to 2 store zeros, and repeats cancel. */
    @Property(tries = 40, seed = "1")
    void entriesInAnyOrderAddUpToTheDenseMatrix(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 20_000) int cells,
            @ForAll @IntRange(min = 1, max = 200) int genes) {
        Random random = new Random(seed);
        int[] pointers = new int[cells + 1];
        for (int cell = 0; cell < cells; cell++) {
            pointers[cell + 1] = pointers[cell] + random.nextInt(20);
        }
        int[] indices = random.ints(pointers[cells], 0, genes).toArray();
        int[] values = random.ints(pointers[cells], -2, 3).toArray();
        float[][] dense = new float[genes][cells];
        for (int cell = 0; cell < cells; cell++) {
            for (int at = pointers[cell]; at < pointers[cell + 1]; at++) {
                dense[indices[at]][cell] += (float) values[at];
            }
        }

        List<GeneColumn> columns = new Columns("test", Collections.nCopies(genes, "gene"), cells)
                .fromSparse(false, NumberArray.of(pointers), NumberArray.of(indices), NumberArray.of(values));

        for (int gene = 0; gene < genes; gene++) {
            assertThat(columns.get(gene).values()).isEqualTo(dense[gene]);
            assertThat(columns.get(gene).nonZeroValues()).doesNotContain(0f);
        }
    }
}
