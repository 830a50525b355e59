package org.zerodel.search.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.zerodel.Examples;
import org.zerodel.latent.counts.ReadingCovariance;
import org.zerodel.latent.counts.Readings;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The sparse posterior of the core against the textbook one, which inverts the covariance of all readings. */
class PosteriorTest {
    private static final Workers WORKERS = new Workers(2);
    private static final double DEPTH_VARIANCE = 0.1;

    @Property(tries = 20, seed = "1")
    void matchesConditioningANormalDistribution(@ForAll long seed, @ForAll @IntRange(min = 6, max = 25) int genes) {
        ReadingCovariance covariance = covariance(genes, seed);
        LatentNetwork network = network(covariance, seed);
        Posterior posterior = posterior(network, covariance);
        SimpleMatrix truth = trueCovariance(network, -1);
        SimpleMatrix gain = gain(network, covariance, truth);
        SimpleMatrix uncertainty = truth.minus(gain.mult(design(covariance)).mult(truth));
        SimpleMatrix withReadings = gain.mult(observed(covariance));
        SimpleMatrix withEstimates = withReadings.mult(gain.transpose());
        int[] core = posterior.implied.core;
        for (int a = 0; a < core.length; a++) {
            for (int b = 0; b < core.length; b++) {
                assertThat(posterior.implied.between(core[a], core[b]))
                        .isCloseTo(truth.get(core[a], core[b]), within(1e-9));
                assertThat(posterior.uncertainty[a][b]).isCloseTo(uncertainty.get(core[a], core[b]), within(1e-9));
                assertThat((double) posterior.withEstimates[a][b])
                        .isCloseTo(withEstimates.get(core[a], core[b]), within(1e-3));
            }
            assertThat((double) posterior.withReadings[a][genes - 1])
                    .isCloseTo(withReadings.get(core[a], genes - 1), within(1e-3));
        }
    }

    /** Leaving out a gene's own equation is giving its shock an enormous variance. */
    @Property(tries = 20, seed = "2")
    void theOutsideViewIsThatWithoutTheGenesEquation(@ForAll long seed, @ForAll @IntRange(min = 1, max = 11) int gene) {
        ReadingCovariance covariance = covariance(12, seed);
        LatentNetwork network = network(covariance, seed);
        Posterior posterior = posterior(network, covariance);
        SimpleMatrix gain = gain(network, covariance, trueCovariance(network, gene));
        SimpleMatrix estimates = gain.mult(observed(covariance)).mult(gain.transpose());
        Outside outside = new Outside(posterior, gene, network.parents(gene));
        int first = posterior.implied.slot(0);
        assertThat(outside.between(first, 0)).isCloseTo(estimates.get(0, 12), within(2e-3));
        assertThat(outside.between(first, first)).isCloseTo(estimates.get(0, 0), within(2e-3));
        if (posterior.implied.slot(gene) >= 0) {
            assertThat(outside.withResponse[first]).isCloseTo(estimates.get(0, gene), within(2e-3));
            assertThat(outside.responseVariance).isCloseTo(estimates.get(gene, gene), within(5e-3));
        }
    }

    private static ReadingCovariance covariance(int genes, long seed) {
        ExpressionMatrix matrix = ExpressionMatrix.of(
                Examples.names(genes), Examples.counted(Examples.trueChain(genes, 300, seed), seed, 3));
        Readings readings =
                new Readings(new Counts(matrix, matrix.cellTotals(), false, Covariates.NONE), WORKERS, Monitor.SILENT);
        return ReadingCovariance.of(readings, WORKERS, Monitor.SILENT).orElseThrow();
    }

    /** One programme, and the first half of the genes as regulators. */
    private static LatentNetwork network(ReadingCovariance covariance, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        LatentNetwork network = new LatentNetwork(covariance, DEPTH_VARIANCE);
        int programme = network.addProgramme(new double[0]);
        for (int gene = 0; gene < network.genes; gene++) {
            network.ownVariance[gene] = random.nextDouble(0.3, 1);
            network.addParent(gene, new Parent(programme, random.nextDouble(-0.5, 0.5)));
            for (int times = 0; times < Math.min(gene, 2); times++) {
                int source = random.nextInt(Math.min(gene, network.genes / 2));
                network.addParent(gene, new Parent(source, random.nextDouble(-0.6, 0.6)));
            }
        }
        return network;
    }

    private static Posterior posterior(LatentNetwork network, ReadingCovariance covariance) {
        int[] order = IntStream.range(0, network.genes).toArray();
        return new Posterior(
                network, new ImpliedCovariance(network, order, gene -> gene < network.genes / 2), covariance, WORKERS);
    }

    /** Of the genes, the programme and depth. */
    private static SimpleMatrix trueCovariance(LatentNetwork network, int freed) {
        SimpleMatrix equations = SimpleMatrix.identity(network.genes + 2);
        SimpleMatrix shocks = SimpleMatrix.identity(network.genes + 2);
        shocks.set(network.genes + 1, network.genes + 1, DEPTH_VARIANCE);
        for (int gene = 0; gene < network.genes; gene++) {
            shocks.set(gene, gene, gene == freed ? 1e7 : network.ownVariance[gene]);
            for (Parent parent : network.parents(gene)) {
                equations.set(gene, parent.node(), -parent.slope());
            }
        }
        return equations.invert().mult(shocks).mult(equations.invert().transpose());
    }

    private static SimpleMatrix design(ReadingCovariance covariance) {
        int genes = covariance.geneCount();
        SimpleMatrix design = new SimpleMatrix(genes, genes + 2);
        for (int gene = 0; gene < genes; gene++) {
            design.set(gene, gene, 1);
            design.set(gene, genes + 1, covariance.readings().depthSlope(gene));
        }
        return design;
    }

    private static SimpleMatrix gain(LatentNetwork network, ReadingCovariance covariance, SimpleMatrix truth) {
        SimpleMatrix design = design(covariance);
        SimpleMatrix readings =
                design.mult(truth).mult(design.transpose()).plus(SimpleMatrix.diag(network.noiseVariance));
        return truth.mult(design.transpose()).mult(readings.invert());
    }

    private static SimpleMatrix observed(ReadingCovariance covariance) {
        return new SimpleMatrix(IntStream.range(0, covariance.geneCount())
                .mapToObj(covariance::row)
                .toArray(float[][]::new));
    }
}
