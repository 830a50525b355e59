package org.zerodel.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;
import org.zerodel.support.InputException;
import org.zerodel.support.Workers;

class SimulatorTest {
    private static final Workers ONE = new Workers(1);
    private static final SimulationSpec SPEC =
            SimulationSpec.DEFAULT.withGenes(8).withCells(20_000).withSeed(3);

    private static double[] values(ExpressionMatrix matrix, int gene) {
        float[] values = matrix.column(gene).values();
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    private static double[] zeros(ExpressionMatrix matrix, int gene) {
        return Arrays.stream(values(matrix, gene)).map(v -> v == 0 ? 1 : 0).toArray();
    }

    private static double[][] all(ExpressionMatrix matrix) {
        return IntStream.range(0, matrix.geneCount())
                .mapToObj(g -> values(matrix, g))
                .toArray(double[][]::new);
    }

    private static double correlation(double[] a, double[] b) {
        return new PearsonsCorrelation().correlation(a, b);
    }

    @Property(tries = 40, seed = "1")
    void dataDoNotDependOnThreadsOrBatches(
            @ForAll Mechanism mechanism,
            @ForAll Values values,
            @ForAll long seed,
            @ForAll @IntRange(max = 9000) int bytes) {
        Assume.that(values != Values.UMI);
        SimulationSpec spec =
                SPEC.withCells(600).withDropout(mechanism).withValues(values).withSeed(seed);
        SimulatedData whole = Simulator.run(spec, ONE);
        SimulatedData pieces =
                new Simulator(spec, whole.observed().genes(), whole.dag(), new Workers(3), bytes).simulate();
        assertThat(all(pieces.observed())).isDeepEqualTo(all(whole.observed()));
    }

    @Property(tries = 30, seed = "2")
    void observedValuesAreTheSameOracleOrZeroUnderEveryMechanism(@ForAll Mechanism mechanism, @ForAll long seed) {
        SimulationSpec spec = SPEC.withCells(300).withSeed(seed);
        double[][] clean =
                all(Simulator.run(spec.withDropout(Mechanism.NONE), ONE).observed());
        SimulatedData data = Simulator.run(spec.withDropout(mechanism), ONE);
        assertThat(all(data.oracle())).isDeepEqualTo(clean);
        double[][] observed = all(data.observed());
        for (int gene = 0; gene < clean.length; gene++) {
            for (int cell = 0; cell < 300; cell++) {
                assertThat(observed[gene][cell]).isIn(0.0, clean[gene][cell]);
            }
        }
    }

    @Property(tries = 60, seed = "3")
    void graphsHaveTheAskedDegree(
            @ForAll GraphKind kind,
            @ForAll @IntRange(min = 8, max = 40) int genes,
            @ForAll @IntRange(max = 7) int degree) {
        SimulationSpec spec =
                SPEC.withCells(2).withGenes(genes).withDegree(degree).withGraph(kind);
        assertThat(Simulator.run(spec, ONE).arcs())
                .hasSize((genes * degree + 1) / 2)
                .allSatisfy(arc -> assertThat(Math.abs(arc.weight())).isBetween(0.25, 1.0));
    }

    @ParameterizedTest
    @EnumSource(GraphKind.class)
    void geneNumbersDoNotRevealTheCausalOrder(GraphKind kind) {
        List<Arc> dag = RandomGraphs.draw(SPEC.withGenes(2000).withGraph(kind));
        assertThat(dag.stream().filter(arc -> arc.from() < arc.to()).count() / 3000.0)
                .isCloseTo(0.5, within(0.2));
    }

    @Test
    void aTenthOfTheGenesRegulateAHubGraph() {
        List<Arc> dag = RandomGraphs.draw(SPEC.withGenes(500).withGraph(GraphKind.HUBS));
        assertThat(dag.stream().map(Arc::from).distinct().count()).isBetween(40L, 50L);
    }

    @Test
    void regressionRecoversTheWeightAndTheNoise() {
        SimulatedData data = Simulator.run(SPEC, List.of("target", "regulator"), List.of(new Arc(1, 0)), ONE);
        double[][] z = all(data.oracle());
        SimpleRegression fit = new SimpleRegression();
        IntStream.range(0, z[0].length).forEach(cell -> fit.addData(z[1][cell], z[0][cell]));
        assertThat(fit.getSlope()).isCloseTo(data.arcs().getFirst().weight(), within(4 * fit.getSlopeStdErr()));
        assertThat(Math.sqrt(fit.getMeanSquareError())).isBetween(0.98, 2.02);
    }

    @ParameterizedTest
    @EnumSource(names = {"FIXED", "TRUNCATION", "LOGISTIC", "PROBIT", "OTHER_GENE", "MICHAELIS_MENTEN"})
    void theRateIsTheShareOfZeros(Mechanism mechanism) {
        for (double rate : new double[] {0, 0.1, 0.7, 0.94}) {
            assertThat(Simulator.run(SPEC.withDropout(mechanism).withRate(rate), ONE)
                            .observed()
                            .zeroShare())
                    .isCloseTo(rate, within(0.005));
        }
    }

    @Test
    void aRangeGivesEachGeneItsOwnRate() {
        ExpressionMatrix observed = Simulator.run(
                        SPEC.withGenes(50).withCells(1000).withRate(0.3, 0.7), ONE)
                .observed();
        double[] rates = IntStream.range(0, 50)
                .mapToDouble(g -> StatUtils.mean(zeros(observed, g)))
                .toArray();
        assertThat(StatUtils.min(rates)).isBetween(0.3, 0.35);
        assertThat(StatUtils.max(rates)).isBetween(0.65, 0.7);
    }

    /** corr(u, dropout) at a rate of a half is -2 E[u F(u)]: closed forms, and for the logistic a quadrature. */
    @Test
    void eachMechanismDependsOnTheValueAsItsFormulaSays() {
        assertThat(dependence(Mechanism.FIXED)).isCloseTo(0, within(0.02));
        assertThat(dependence(Mechanism.MICHAELIS_MENTEN)).isCloseTo(0, within(0.02));
        assertThat(dependence(Mechanism.TRUNCATION)).isCloseTo(-Math.sqrt(2 / Math.PI), within(0.02));
        assertThat(dependence(Mechanism.PROBIT)).isCloseTo(-Math.sqrt(1 / Math.PI), within(0.02));
        assertThat(dependence(Mechanism.LOGISTIC)).isCloseTo(-0.6057, within(0.02));
    }

    private static double dependence(Mechanism mechanism) {
        SimulatedData data = Simulator.run(SPEC.withDropout(mechanism), ONE);
        return correlation(values(data.oracle(), 0), zeros(data.observed(), 0));
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN", "LOGNORMAL"})
    void thePapersLogisticActsOnUnscaledValues(Values kind) {
        SimulatedData data = Simulator.run(SPEC.withValues(kind).withDropout(Mechanism.PAPER_LOGISTIC), ONE);
        for (int gene = 0; gene < 8; gene++) {
            double expected = Arrays.stream(values(data.oracle(), gene))
                    .map(z -> 1 / (1 + Math.exp(1.5 * z + 0.5)))
                    .average()
                    .orElseThrow();
            assertThat(StatUtils.mean(zeros(data.observed(), gene))).isCloseTo(expected, within(0.01));
        }
    }

    @Test
    void aDrivenGeneDropsOutWhereItsDriverIsLow() {
        SimulatedData data = Simulator.run(
                SPEC.withDegree(0).withDropout(Mechanism.OTHER_GENE).withDrivenGenes(1), ONE);
        int[] driven =
                IntStream.range(0, 8).filter(g -> data.dropoutDriver(g) != g).toArray();
        assertThat(driven).hasSize(1);
        double[] dropped = zeros(data.observed(), driven[0]);
        assertThat(correlation(dropped, values(data.oracle(), data.dropoutDriver(driven[0]))))
                .isLessThan(-0.55);
        assertThat(correlation(dropped, values(data.oracle(), driven[0]))).isCloseTo(0, within(0.03));
    }

    @Test
    void countsArePoissonAroundTheOracle() {
        for (double meanCount : new double[] {1, 700}) {
            SimulationSpec spec =
                    SPEC.withGenes(1).withDegree(0).withValues(Values.COUNTS).withDropout(Mechanism.NONE);
            SimulatedData data = Simulator.run(spec.withDepthSpread(0).withMeanCount(meanCount), ONE);
            double[] counts = values(data.observed(), 0);
            double[] means = values(data.oracle(), 0);
            double[] residuals = new double[counts.length];
            Arrays.setAll(residuals, cell -> (counts[cell] - means[cell]) / Math.sqrt(means[cell]));
            assertThat(StatUtils.mean(residuals)).isCloseTo(0, within(0.03));
            assertThat(StatUtils.variance(residuals)).isCloseTo(1, within(0.06));
        }
    }

    @Test
    void depthLinksIndependentGenes() {
        SimulationSpec spec = SPEC.withDegree(0).withValues(Values.COUNTS).withDropout(Mechanism.NONE);
        double[][] varying = all(Simulator.run(spec, ONE).observed());
        double[][] even = all(Simulator.run(spec.withDepthSpread(0), ONE).observed());
        assertThat(correlation(varying[0], varying[1])).isGreaterThan(0.06);
        assertThat(correlation(even[0], even[1])).isCloseTo(0, within(0.03));
    }

    @Test
    void boolOdeDropoutZeroesHalfOfTheLowerHalfOfAnExistingMatrix() {
        double[] ramp = IntStream.rangeClosed(1, 10_000).asDoubleStream().toArray();
        ExpressionMatrix matrix = ExpressionMatrix.of(List.of("A"), new double[][] {ramp});
        double[] dropped = zeros(Simulator.addDropout(matrix, SPEC.withDropout(Mechanism.BOOLODE), ONE), 0);
        assertThat(StatUtils.mean(dropped, 0, 5000)).isCloseTo(0.5, within(0.025));
        assertThat(StatUtils.sum(dropped, 5000, 5000)).isZero();
    }

    @Test
    void michaelisMentenOddsFallWithTheMeanLevel() {
        double[][] levels = new double[2][40_000];
        Arrays.fill(levels[0], 1);
        Arrays.fill(levels[1], 9);
        ExpressionMatrix dropped = Simulator.addDropout(
                ExpressionMatrix.of(List.of("low", "high"), levels), SPEC.withDropout(Mechanism.MICHAELIS_MENTEN), ONE);
        // K = 3 gives the mean rate of a half: 3 / (3 + 1) and 3 / (3 + 9).
        assertThat(StatUtils.mean(zeros(dropped, 0))).isCloseTo(0.75, within(0.01));
        assertThat(StatUtils.mean(zeros(dropped, 1))).isCloseTo(0.25, within(0.01));
    }

    @Test
    void impossibleRequestsAreRefusedWithTheReason() {
        assertThatThrownBy(() -> Simulator.run(SPEC.withDegree(8), ONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at most 7");
        assertThatThrownBy(() -> SPEC.withRate(50)).hasMessageContaining("such as 0.5");
        assertThatThrownBy(() -> Simulator.run(SPEC, List.of("A", "B"), List.of(new Arc(0, 1), new Arc(1, 0)), ONE))
                .hasMessageContaining("cycle");
    }
}
