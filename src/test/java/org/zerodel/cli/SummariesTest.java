package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.zerodel.Examples;
import org.zerodel.network.Network;
import org.zerodel.network.Programme;

class SummariesTest {
    @Test
    void aProgrammeIsNamedWithItsTopGenesAndDrivers() {
        Network network = new Network(List.of("a", "b", "c", "d", "e"), List.of(), List.of(), false);
        float[] loadings = {0.1f, 0.6f, -0.8f, 0.9f, 0.2f};
        Programme programme =
                new Programme("P1", loadings, new float[10], 0.125, List.of(new Programme.Driver("d", 0.9, 0.1)));
        assertThat(Summaries.of(Examples.resultOf(network, List.of(programme)), Path.of("out")))
                .contains("and 1 hidden programme", "P1, 12.5% of variance: d, c (down), b, e. May be driven by d.");
    }
}
