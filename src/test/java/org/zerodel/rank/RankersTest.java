package org.zerodel.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Tally;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.search.SearchSettings;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

class RankersTest {
    private static final SimulationSpec SMALL = SimulationSpec.DEFAULT
            .withGenes(6)
            .withCells(400)
            .withDegree(2)
            .withDropout(Mechanism.FIXED)
            .withRate(0.15);

    private final List<String> warnings = new ArrayList<>();

    private SearchSettings settings(PriorKnowledge knowledge, int threads) {
        Monitor monitor = new Monitor() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        };
        return new SearchSettings(
                0.01, SearchSettings.UNLIMITED, Untestable.KEEP, knowledge, new Workers(threads), monitor);
    }

    private SearchSettings settings() {
        return settings(PriorKnowledge.NONE, 1);
    }

    private static SimulatedData simulate(SimulationSpec spec) {
        return Simulator.run(spec, new Workers(1));
    }

    private static List<Edge> pairs(Network network) {
        return Stream.concat(network.edges().stream(), network.nearMisses().stream())
                .toList();
    }

    @Property(tries = 24, seed = "1")
    void ppcorMatchesAPlainInverseOnTheCellsKept(@ForAll DeletionRule rule, @ForAll long seed) {
        ExpressionMatrix matrix = simulate(SMALL.withSeed(seed)).observed();
        List<float[]> genes =
                IntStream.range(0, 6).mapToObj(g -> matrix.column(g).values()).toList();
        List<Edge> pairs = pairs(Ppcor.rank(matrix, Covariates.NONE, rule, new Tally(), settings()));
        assertThat(pairs).hasSize(15);
        for (Edge pair : pairs) {
            int a = matrix.genes().indexOf(pair.source());
            int b = matrix.genes().indexOf(pair.target());
            double[][] rows = IntStream.range(0, 400)
                    .mapToObj(cell ->
                            genes.stream().mapToDouble(gene -> gene[cell]).toArray())
                    .filter(row -> rule == DeletionRule.NONE
                            || IntStream.range(0, 6)
                                    .allMatch(g -> row[g] != 0 || (rule != DeletionRule.ALL && (g == a || g == b))))
                    .toArray(double[][]::new);
            RealMatrix inverse = MatrixUtils.inverse(new Covariance(rows).getCovarianceMatrix());
            double expected = -inverse.getEntry(a, b) / Math.sqrt(inverse.getEntry(a, a) * inverse.getEntry(b, b));
            assertThat(pair.sign() * pair.weight()).isCloseTo(expected, within(1e-6));
            assertThat(pair.cells()).isEqualTo(rows.length);
        }
    }

    @Test
    void ppcorBoundsItsOrderWhenNoCellHasEveryGeneAndSaysSo() {
        SimulatedData data = simulate(SimulationSpec.DEFAULT.withDegree(2));
        Network network =
                Ppcor.rank(data.observed(), Covariates.NONE, DeletionRule.CONDITIONING, new Tally(), settings());
        assertThat(warnings).singleElement().asString().contains("28 other genes", "--max-depth");
        List<String> genes = network.genes();
        assertThat(network.edges().subList(0, 15))
                .filteredOn(edge -> data.dag().stream()
                        .anyMatch(arc -> List.of(genes.get(arc.from()), genes.get(arc.to()))
                                .containsAll(List.of(edge.source(), edge.target()))))
                .hasSizeGreaterThanOrEqualTo(14);
    }

    @Test
    void ppcorPutsDuplicatedGenesFirstInsteadOfFailing() {
        ExpressionMatrix source = simulate(SMALL).observed();
        ExpressionMatrix matrix = new ExpressionMatrix(
                List.of("A", "B", "C"), List.of(source.column(0), source.column(1), source.column(0)), 400);
        Edge first = Ppcor.rank(matrix, Covariates.NONE, DeletionRule.NONE, new Tally(), settings())
                .edges()
                .getFirst();
        assertThat(first.source() + first.target()).isEqualTo("AC");
        assertThat(first.weight()).isCloseTo(1, within(1e-6));
    }

    /** X is a fair coin, Y is X flipped one time in eight, and Z is Y flipped one time in four, in exact shares. */
    private static double[][] noisyChain(int cells) {
        double[][] values = new double[3][cells];
        for (int cell = 0; cell < cells; cell++) {
            int x = cell % 2;
            int y = cell / 2 % 8 == 0 ? 1 - x : x;
            values[0][cell] = 1 + x;
            values[1][cell] = 1 + y;
            values[2][cell] = 1 + (cell / 16 % 4 == 0 ? 1 - y : y);
        }
        return values;
    }

    /** What a fair coin's copy tells about it when flipped with this chance. */
    private static double information(double flip) {
        return Math.log(2) + flip * Math.log(flip) + (1 - flip) * Math.log(1 - flip);
    }

    private UniqueContributions contributions(double[][] values, DeletionRule rule) {
        ExpressionMatrix matrix = ExpressionMatrix.of(List.of("X", "Y", "Z"), values);
        List<Binned> binned = IntStream.range(0, 3)
                .mapToObj(g -> new Binned(matrix.column(g)))
                .toList();
        return new UniqueContributions(matrix, rule, binned, settings());
    }

    @Test
    void pidcMatchesTheClosedFormOfANoisyChain() {
        // By symmetry each specific information is the mutual one, so redundancy is the smaller of two.
        double xy = 2 - (information(5 / 16.0) + information(0.25)) / information(0.125);
        double yz = 1 - information(5 / 16.0) / information(0.25);
        UniqueContributions unique = contributions(noisyChain(640), DeletionRule.NONE);
        assertThat(new double[] {unique.of(0, 1), unique.of(1, 2), unique.of(0, 2)})
                .containsExactly(new double[] {xy, yz, 0}, within(1e-9));

        ExpressionMatrix matrix = ExpressionMatrix.of(List.of("X", "Y", "Z"), noisyChain(640));
        List<Edge> edges = Pidc.rank(matrix, Covariates.NONE, DeletionRule.NONE, settings())
                .edges();
        assertThat(edges).extracting(edge -> edge.source() + edge.target()).containsExactly("XY", "YZ");
        double variance = Math.pow((xy - yz) / 2, 2);
        double mean = (xy + yz) / 2;
        double amongY = new GammaDistribution(mean * mean / variance, variance / mean).cumulativeProbability(xy);
        assertThat(edges.getFirst().weight()).isCloseTo(1 - Math.exp(-2) + amongY, within(1e-9));
    }

    @Test
    void pidcExplainsAChainsEndsAwayOnlyOnceTheMiddleGenesZerosAreDeleted() {
        double[][] values = noisyChain(2560);
        IntStream.range(640, 2560).forEach(cell -> values[1][cell] = 0);
        assertThat(contributions(values, DeletionRule.CONDITIONING).of(0, 2)).isCloseTo(0, within(1e-9));
        assertThat(contributions(values, DeletionRule.ALL).of(0, 2)).isCloseTo(0, within(1e-9));
        assertThat(contributions(values, DeletionRule.NONE).of(0, 2))
                .isCloseTo(1 - information(0.25) / 4 / information(5 / 16.0), within(1e-9));
    }

    @Property(tries = 12, seed = "2")
    void pairsStartAtRegulatorsWhateverTheThreads(@ForAll DeletionRule rule, @ForAll long seed) {
        ExpressionMatrix matrix = simulate(SMALL.withSeed(seed)).observed();
        PriorKnowledge first = PriorKnowledge.NONE.withRegulators(6, 2);
        Network pidc = Pidc.rank(matrix, Covariates.NONE, rule, settings(first, 1));
        Network ppcor = Ppcor.rank(matrix, Covariates.NONE, rule, new Tally(), settings(first, 1));
        assertThat(Pidc.rank(matrix, Covariates.NONE, rule, settings(first, 3))).isEqualTo(pidc);
        assertThat(List.of(pidc, ppcor))
                .allSatisfy(network -> assertThat(pairs(network))
                        .isNotEmpty()
                        .allMatch(pair -> pair.directed() && pair.source().equals("G3")));
    }
}
