package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.zerodel.kernel.Kernels.ACTIVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.CellSource;
import org.zerodel.matrix.Dataset;
import org.zerodel.network.Edge;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Preparation;
import org.zerodel.simulate.Scenario;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.stream.Streaming;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The count model on more cells than it holds at once. */
class StreamingTest {
    private static final int CELLS = 6000;
    private static final int BLOCK = 1500;
    private static final SimulatedData DATA = Simulator.run(
            SimulationSpec.DEFAULT
                    .withRecipe(Scenario.TYPES.recipe())
                    .withGenes(150)
                    .withCells(CELLS)
                    .withSeed(Long.getLong("seed", 1)),
            Workers.all());
    private static final Options WHOLE = Options.DEFAULT
            .withRanked(0)
            .withPreparation(Preparation.DEFAULT.withRegulators(new GeneList(DATA.regulators(), "regulators")));
    private static final Options SUMMED = WHOLE.withSampleCells(BLOCK);
    private static final Result IN_BLOCKS = ZeroDel.infer(DATA.observed(), SUMMED);

    @TempDir
    Path folder;

    /** Counts its reads, and can be read in blocks only. */
    private static final class Watched implements CellSource {
        final CellSource data = CellSource.of(Dataset.of(DATA.observed()));
        final String identity;
        int reads;

        Watched(String identity) {
            this.identity = identity;
        }

        @Override
        public Dataset cells() {
            return data.cells();
        }

        @Override
        public Dataset read(int[] cells, Monitor monitor) {
            assertThat(cells.length).isLessThanOrEqualTo(BLOCK);
            reads++;
            return data.read(cells, monitor);
        }

        @Override
        public Dataset readAll(Monitor monitor) {
            throw new AssertionError("All cells were read at once");
        }

        @Override
        public Optional<String> identity(Monitor monitor) {
            return Optional.of(identity);
        }
    }

    private ZeroDel prepare(Watched source, Options options, Monitor monitor) {
        return ZeroDel.prepare(source, options, Streaming.DEFAULT.keptIn(folder), monitor);
    }

    private static Set<String> pairs(Result result) {
        return result.network().edges().stream()
                .map(edge -> String.join(" ", new TreeSet<>(List.of(edge.source(), edge.target()))))
                .collect(Collectors.toSet());
    }

    @Test
    void blocksGiveNearlyTheEdgesAndScoresOfAllCellsInMemory() {
        Result whole = ZeroDel.infer(DATA.observed(), WHOLE);
        long shared = pairs(IN_BLOCKS).stream().filter(pairs(whole)::contains).count();
        assertThat(2.0 * shared / (pairs(whole).size() + pairs(IN_BLOCKS).size()))
                .isGreaterThan(0.75);
        assertThat(IN_BLOCKS.cells()).isEqualTo(CELLS);
        assertThat(IN_BLOCKS.cellsExpressing()).isEqualTo(whole.cellsExpressing());
        assertThat(IN_BLOCKS.network().edges()).isNotEmpty().allMatch(edge -> edge.cells() == CELLS);
        float[] scores = whole.programmes().getFirst().scores();
        assertThat(IN_BLOCKS.programmes()).anyMatch(own -> Math.abs(ACTIVE.dot(own.scores(), scores)) / CELLS > 0.8);
    }

    @Test
    void aStoppedRunGoesOnWhereItWasAndEndsTheSame() {
        Watched first = new Watched("a");
        Monitor stopsEarly = new Monitor() {
            @Override
            public boolean stopRequested() {
                return first.reads > 2;
            }
        };
        assertThatThrownBy(() -> prepare(first, SUMMED, stopsEarly)).isInstanceOf(CancellationException.class);
        Watched second = new Watched("a");
        Result resumed = prepare(second, SUMMED.withThreads(1), Monitor.SILENT).infer();
        assertThat(second.reads).as("the sample and two blocks").isEqualTo(3);
        assertThat(resumed.notes()).anyMatch(note -> note.startsWith("Took the sums of 2 of 4 blocks"));
        assertThat(resumed.network()).isEqualTo(IN_BLOCKS.network());
    }

    @Test
    void anotherAlphaOrFewerRegulatorsReadNoBlock() {
        prepare(new Watched("a"), SUMMED, Monitor.SILENT);
        Watched again = new Watched("a");
        GeneList fewer = new GeneList(DATA.regulators().subList(0, 5), "regulators");
        prepare(
                again,
                SUMMED.withAlpha(0.01).withPreparation(Preparation.DEFAULT.withRegulators(fewer)),
                Monitor.SILENT);
        assertThat(again.reads).as("the sample").isEqualTo(1);
    }

    @Test
    void sumsOfOtherInputOrOptionsAreNotUsed() {
        prepare(new Watched("a"), SUMMED, Monitor.SILENT);
        assertSummedAnew("b", SUMMED, "is for other input or options");
        assertSummedAnew("b", SUMMED.withSeed(5), "is for other input or options");
        assertSummedAnew("b", SUMMED.withSeed(5).with("top-genes", "100"), "is for other input or options");
    }

    @Test
    void damagedSumsAreNotUsed() throws IOException {
        prepare(new Watched("a"), SUMMED, Monitor.SILENT);
        Path file = folder.resolve("cell-sums.bin");
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
        assertSummedAnew("a", SUMMED, "is damaged");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
        assertSummedAnew("a", SUMMED, "is damaged");
    }

    private void assertSummedAnew(String identity, Options options, String why) {
        Watched source = new Watched(identity);
        Journal said = new Journal(Monitor.SILENT);
        prepare(source, options, said);
        assertThat(source.reads).isEqualTo(1 + CELLS / BLOCK);
        assertThat(said.warnings()).anyMatch(warning -> warning.contains("cell-sums.bin, which " + why));
    }

    /** The test's statistic grows with the root of the cells, so a sample in their place would halve it. */
    @Test
    void theTestOfTetradsSearchesCountsAllCells() {
        Edge strongest = IN_BLOCKS.network().edges().getFirst();
        int x = IN_BLOCKS.network().genes().indexOf(strongest.source());
        int y = IN_BLOCKS.network().genes().indexOf(strongest.target());
        TestResult summed = ZeroDel.prepare(Dataset.of(DATA.observed()), SUMMED, Monitor.SILENT)
                .test()
                .test(x, y);
        TestResult whole = ZeroDel.prepare(Dataset.of(DATA.observed()), WHOLE, Monitor.SILENT)
                .test()
                .test(x, y);
        assertThat(summed.cells()).isEqualTo(CELLS);
        assertThat(summed.statistic() / whole.statistic()).isBetween(0.7, 1.4);
    }
}
