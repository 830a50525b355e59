package org.zerodel.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zerodel.Method;
import org.zerodel.Options;
import org.zerodel.TestKind;
import org.zerodel.ZeroDel;
import org.zerodel.evaluate.Accuracy;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.prepare.Normalization;
import org.zerodel.prepare.Preparation;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The claims of Dai et al. 2024, through the entry point. */
class PaperResultsTest {
    private static final Options PAPER = Options.DEFAULT
            .withMethod(Method.PC)
            .withTest(TestKind.FISHER_Z)
            .withDeletion(DeletionRule.CONDITIONING)
            .withUntestable(Untestable.REMOVE)
            .withPreparation(Preparation.DEFAULT.withNormalization(Normalization.NONE));

    /** The paper's Example 6: Z2 = Z1 + E, Z3 = 3 Z2 + E, each dropped with probability logistic(-2 Z). */
    private static ExpressionMatrix chain(int seed) {
        Random random = new Random(seed);
        double[][] values = new double[3][5000];
        for (int cell = 0; cell < values[0].length; cell++) {
            values[0][cell] = random.nextGaussian();
            values[1][cell] = values[0][cell] + random.nextGaussian();
            values[2][cell] = 3 * values[1][cell] + random.nextGaussian();
            for (double[] gene : values) {
                gene[cell] *= random.nextDouble() < 1 / (1 + Math.exp(2 * gene[cell])) ? 0 : 1;
            }
        }
        return ExpressionMatrix.of(List.of("Z1", "Z2", "Z3"), values);
    }

    private static GeneTest testOfChain(int seed, Options options) {
        return ZeroDel.prepare(Dataset.of(chain(seed)), options, Monitor.SILENT).test();
    }

    /** In how many of 20 draws the chain's ends test dependent at 0.01, given the middle gene. */
    private static long rejections(Options options) {
        return IntStream.range(0, 20)
                .filter(seed -> {
                    GeneTest test = testOfChain(seed, options);
                    assertThat(test.test(0, 2).pValue()).isLessThan(1e-20);
                    return test.test(0, 2, 1).pValue() < 0.01;
                })
                .count();
    }

    @Test
    void chainEndsAreIndependentOnceZerosInTheMiddleGeneAreDeleted() {
        assertThat(rejections(Options.DEFAULT)).isLessThanOrEqualTo(2);
    }

    @Test
    void chainEndsLookDependentWithoutDeletion() {
        assertThat(rejections(PAPER.withDeletion(DeletionRule.NONE))).isGreaterThanOrEqualTo(15);
        assertThat(rejections(Options.DEFAULT.withDeletion(DeletionRule.NONE))).isGreaterThanOrEqualTo(15);
    }

    /** Dropout bends this chain's relations, so Fisher's z keeps a remainder that enough cells make significant. */
    @Test
    void deletionRemovesMostOfTheChainEndsPartialCorrelation() {
        assertThat(meanPartialCorrelation(PAPER))
                .isLessThan(meanPartialCorrelation(PAPER.withDeletion(DeletionRule.NONE)) / 2);
    }

    private static double meanPartialCorrelation(Options options) {
        return IntStream.range(0, 20)
                .mapToDouble(seed ->
                        Math.abs(testOfChain(seed, options).test(0, 2, 1).correlation()))
                .average()
                .orElseThrow();
    }

    /**
     * Over many graphs F1 is 0.86 with a standard deviation of 0.06, and the gain 0.17 with one of 0.04. Each bound is
     * four standard errors of five graphs below its mean, so other seeds pass too.
     */
    @Test
    void deletionLetsPcRecoverThirtyGenesWithHalfOfEachTruncated() {
        double deleting = 0;
        double keeping = 0;
        for (int seed = 1; seed <= 5; seed++) {
            SimulatedData data = Simulator.run(SimulationSpec.DEFAULT.withSeed(seed), new Workers(1));
            deleting += f1(data, PAPER) / 5;
            keeping += f1(data, PAPER.withDeletion(DeletionRule.NONE)) / 5;
        }
        assertThat(deleting).isGreaterThanOrEqualTo(0.75).isGreaterThanOrEqualTo(keeping + 0.09);
    }

    private static double f1(SimulatedData data, Options options) {
        Network found = ZeroDel.infer(data.observed(), options).network();
        return Accuracy.of(new Network(data.observed().genes(), found.edges(), List.of(), false), data.dag())
                .f1();
    }
}
