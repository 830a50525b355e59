package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zerodel.Examples;
import org.zerodel.network.Network;
import org.zerodel.network.Programme;

class SummariesTest {
    @Test
    void onlyTheFirstEightProgrammesAreListed() {
        List<Programme> programmes = IntStream.rangeClosed(1, 11)
                .mapToObj(number -> new Programme("P" + number, new float[2], new float[10], 0.01, List.of()))
                .toList();
        Network network = new Network(List.of("a", "b"), List.of(), List.of(), false);
        assertThat(Summaries.of(Examples.resultOf(network, programmes), Path.of("out")))
                .contains("11 hidden programmes", "P8", "3 more programmes")
                .doesNotContain("P9");
    }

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
