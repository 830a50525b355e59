package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.prepare.Preparation;
import org.zerodel.support.Monitor;

class CellNamesTest {
    private static final int CELLS = 60;
    private static final ExpressionMatrix MATRIX = ExpressionMatrix.of(Examples.names(3), Examples.chain(3, CELLS, 0));

    /** The second cell lacks its covariate, and so is left out. */
    private static final CellTable TABLE = new CellTable(
            Map.of(
                    "age",
                            IntStream.range(0, CELLS)
                                    .mapToObj(cell -> cell == 1 ? "" : cell + ".5")
                                    .toList(),
                    "side",
                            IntStream.range(0, CELLS)
                                    .mapToObj(cell -> cell % 2 == 0 ? "left" : "right")
                                    .toList()),
            Set.of());

    private static final Options OPTIONS =
            Options.DEFAULT.withPreparation(Preparation.DEFAULT.withCovariates(List.of("age")));

    @Test
    void cellsKeepTheirNames() {
        Dataset data = new Dataset(MATRIX, List.of(), Examples.names(CELLS), TABLE);
        assertThat(ZeroDel.infer(data, OPTIONS, Monitor.SILENT).cellNames())
                .hasSize(59)
                .startsWith("G000", "G002");
    }

    @Test
    void cellsWithoutNamesKeepTheirRowsInTheInputEvenInAGroup() {
        Dataset data = Dataset.of(MATRIX).withCellTable(TABLE);
        assertThat(ZeroDel.infer(data, OPTIONS, Monitor.SILENT).cellNames())
                .hasSize(59)
                .startsWith("1", "3", "4");
        Result right = Objects.requireNonNull(
                ZeroDel.inferByGroup(data, "side", OPTIONS, Monitor.SILENT).get("right"));
        assertThat(right.cellNames()).hasSize(29).startsWith("4", "6").endsWith("60");
    }
}
