package org.zerodel.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zerodel.network.Arc;
import org.zerodel.support.Workers;

/** Expected values are closed forms, or come from the same model in numpy on the 3k PBMC matrix itself. */
class UmiSimulatorTest {
    private static final Workers WORKERS = new Workers(2);

    private static SimulationSpec spec(Scenario scenario, int genes, int cells) {
        return SimulationSpec.DEFAULT
                .withRecipe(scenario.recipe())
                .withGenes(genes)
                .withCells(cells);
    }

    private static SimulatedData pair(UmiRecipe recipe) {
        return Simulator.run(
                SimulationSpec.DEFAULT.withRecipe(recipe).withCells(40_000),
                List.of("A", "B"),
                List.of(new Arc(0, 1)),
                WORKERS);
    }

    private static double[] standardisedLogs(float[] values) {
        return StatUtils.normalize(IntStream.range(0, values.length)
                .mapToDouble(i -> Math.log(values[i]))
                .toArray());
    }

    private static double[] z(SimulatedData data, int gene) {
        return standardisedLogs(data.oracle().column(gene).values());
    }

    private static double[] where(double[] values, IntPredicate cell) {
        return IntStream.range(0, values.length)
                .filter(cell)
                .mapToDouble(i -> values[i])
                .toArray();
    }

    private static List<String> column(SimulatedData data, String name) {
        return Objects.requireNonNull(data.cells().columns().get(name));
    }

    private static double correlation(double[] a, double[] b) {
        return new PearsonsCorrelation().correlation(a, b);
    }

    @ParameterizedTest
    @CsvSource({"PLAIN, 0.57", "SHALLOW, 0.82"})
    void zerosAreAsCommonAsInTheRealLevels(Scenario scenario, double share) {
        assertThat(Simulator.run(spec(scenario, 4000, 500), WORKERS).observed().zeroShare())
                .isCloseTo(share, within(0.02));
    }

    @Test
    void levelsAndDepthsKeepTheirUpperTails() {
        double[] levels =
                Arrays.stream(Pbmc3k.logLevels(200_000, 1, 0)).map(Math::exp).toArray();
        assertThat(StatUtils.mean(levels)).isCloseTo(0.572, within(0.03));
        assertThat(Math.sqrt(StatUtils.variance(levels))).isCloseTo(2.43, within(0.3));
        assertThat(Math.sqrt(StatUtils.variance(Pbmc3k.depths(200_000, 0)))).isCloseTo(0.462, within(0.02));
    }

    @Test
    void theNetworkHasHubsAndMostlyActivates() {
        SimulatedData data = Simulator.run(spec(Scenario.PLAIN, 20_000, 2), WORKERS);
        // 18,000 genes with 1.5 parents on average, and 2,000 with one.
        assertThat(data.arcs().size()).isCloseTo(29_000, within(700));
        assertThat(data.arcs()).allMatch(arc -> Math.abs(arc.weight()) >= 0.3 && Math.abs(arc.weight()) <= 0.9);
        assertThat(data.arcs().stream().filter(arc -> arc.weight() > 0).count()
                        / (double) data.arcs().size())
                .isCloseTo(0.75, within(0.015));
        int[] targets = new int[20_000];
        data.arcs().forEach(arc -> targets[arc.from()]++);
        // Equal pulls would give each regulator about 14.
        assertThat(Arrays.stream(targets).max().orElseThrow()).isGreaterThan(150);
    }

    @Property(tries = 30, seed = "1")
    void onlyRegulatorsHaveTargetsAndThreadsChangeNothing(
            @ForAll @IntRange(min = 1, max = 40) int genes, @ForAll Scenario scenario, @ForAll long seed) {
        SimulationSpec spec = spec(scenario, genes, 20)
                .withRecipe(scenario.recipe().withKnockDowns(0.8, 1))
                .withSeed(seed);
        SimulatedData one = Simulator.run(spec, new Workers(1));
        SimulatedData two = Simulator.run(spec, WORKERS);
        assertThat(one.regulators()).hasSize(Math.ceilDiv(genes, 10));
        assertThat(one.arcs())
                .isEqualTo(two.arcs())
                .allMatch(
                        arc -> one.regulators().contains(one.observed().genes().get(arc.from())));
        for (int gene = 0; gene < genes; gene++) {
            assertThat(one.observed().column(gene).values())
                    .isEqualTo(two.observed().column(gene).values());
        }
    }

    @Test
    void aTargetFollowsItsRegulatorAndCountsArePoissonAroundTheOracle() {
        SimulatedData data = pair(Scenario.PLAIN.recipe());
        double weight = data.arcs().getFirst().weight();
        assertThat(correlation(z(data, 0), z(data, 1))).isCloseTo(weight / Math.hypot(1, weight), within(0.02));
        float[] truth = data.oracle().column(1).values();
        float[] counts = data.observed().column(1).values();
        double[] residuals = new double[truth.length];
        Arrays.setAll(residuals, cell -> {
            double mean = truth[cell] * Double.parseDouble(column(data, "depth").get(cell));
            return (counts[cell] - mean) / Math.sqrt(mean);
        });
        assertThat(StatUtils.mean(residuals)).isCloseTo(0, within(0.025));
        assertThat(StatUtils.variance(residuals)).isCloseTo(1, within(0.1));
    }

    @Test
    void aSaturatingEffectLevelsOff() {
        for (boolean saturating : List.of(false, true)) {
            SimulatedData data = pair(new UmiRecipe(OptionalInt.empty(), true, 4, 0, 1, saturating, 0, 1));
            double[] parent = z(data, 0);
            double[] target = z(data, 1);
            double far = StatUtils.mean(where(target, i -> parent[i] > 2))
                    - StatUtils.mean(where(target, i -> parent[i] < -2));
            double all = StatUtils.mean(where(target, i -> parent[i] > 0))
                    - StatUtils.mean(where(target, i -> parent[i] < 0));
            // E[z | z > 2] / E[z | z > 0] is 2.97, and 1.8 for tanh(z).
            assertThat(far / all).isCloseTo(saturating ? 1.8 : 2.97, within(0.45));
        }
    }

    @Test
    void aKnockDownLowersItsGeneAndReachesTheTarget() {
        SimulatedData data = pair(Scenario.PLAIN.recipe().withKnockDowns(0.8, 1));
        List<String> targeted = column(data, "knock_down");
        assertThat(targeted.stream().filter("A"::equals).count()).isCloseTo(32_000, within(400L));
        double weight = data.arcs().getFirst().weight();
        for (int gene = 0; gene < 2; gene++) {
            double[] controls = where(z(data, gene), cell -> targeted.get(cell).equals("control"));
            double shift = StatUtils.mean(
                            where(z(data, gene), cell -> targeted.get(cell).equals("A")))
                    - StatUtils.mean(controls);
            assertThat(shift / Math.sqrt(StatUtils.variance(controls)))
                    .isCloseTo(gene == 0 ? -2.5 : -2.5 * weight / Math.hypot(1, weight), within(0.1));
        }
    }

    @Test
    void theCellTableHoldsTheCausesThatTheGenesFollow() {
        SimulatedData data = Simulator.run(spec(Scenario.NULL, 1000, 1000), WORKERS);
        assertThat(data.arcs()).isEmpty();
        List<String> types = column(data, "cell_type");
        assertThat(types.stream().filter("type4"::equals)).hasSize(250);
        double[] ofType =
                types.stream().mapToDouble(type -> type.equals("type4") ? 1 : 0).toArray();
        List<double[]> programmes = IntStream.rangeClosed(1, 5)
                .mapToObj(i -> column(data, "programme" + i).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        var oracle = data.oracle();
        int followProgramme = 0;
        int followType = 0;
        for (int gene = 0; gene < 1000; gene++) {
            double[] z = standardisedLogs(oracle.column(gene).values());
            followProgramme += programmes.stream().anyMatch(scores -> Math.abs(correlation(z, scores)) > 0.2) ? 1 : 0;
            followType += Math.abs(correlation(z, ofType)) > 0.2 ? 1 : 0;
        }
        assertThat(followProgramme).isCloseTo(295, within(60));
        assertThat(followType).isCloseTo(300, within(60));
    }
}
