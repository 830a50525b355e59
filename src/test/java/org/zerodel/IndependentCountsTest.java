package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zerodel.independence.GeneTest;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.prepare.Normalization;
import org.zerodel.prepare.Preparation;
import org.zerodel.support.Monitor;

/** 300 independent genes as Poisson counts in 5,000 cells whose depth has a log-sd of 0.5: all 44,850 pairs are null. */
class IndependentCountsTest {
    private static final int GENES = 300;
    private static final int CELLS = 5000;

    private String name;

    @BeforeEach
    void noteTheName(TestInfo test) {
        name = test.getTestMethod().orElseThrow().getName() + " " + test.getDisplayName();
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNTS", "DROPOUT"})
    void pairwiseTestsKeepTheirLevelThoughDepthVaries(Model model) {
        assertLevelHolds(pValues(counts(0), model, Preparation.DEFAULT));
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNTS", "DROPOUT"})
    void theDefaultSearchFindsNextToNoEdges(Model model) {
        Result result = ZeroDel.infer(counts(0), Options.DEFAULT.withModel(model), Monitor.SILENT);
        System.out.println(name + ": " + result.network().edges().size() + " edges");
        assertThat(result.network().edges()).hasSizeLessThanOrEqualTo(5);
    }

    @Test
    void withoutNormalisationDepthLinksMostPairs() {
        double[] p = pValues(counts(0), Model.DROPOUT, Preparation.DEFAULT.withNormalization(Normalization.NONE));
        assertThat(shareBelow(0.05, p)).isGreaterThan(0.5);
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNTS", "DROPOUT"})
    void pairwiseTestsKeepTheirLevelWithBatchAsACovariate(Model model) {
        assertLevelHolds(pValues(counts(0.5), model, Preparation.DEFAULT.withCovariates(List.of("batch"))));
    }

    @Test
    void withoutTheCovariateBatchesLinkManyPairs() {
        assertThat(shareBelow(0.05, pValues(counts(0.5), Model.DROPOUT, Preparation.DEFAULT)))
                .isGreaterThan(0.25);
    }

    @Test
    void theCountModelTakesUndeclaredBatchesForAProgramme() {
        assertLevelHolds(pValues(counts(0.5), Model.COUNTS, Preparation.DEFAULT));
    }

    private static void assertLevelHolds(double[] p) {
        assertThat(shareBelow(0.05, p)).isBetween(0.03, 0.08);
        assertThat(shareBelow(0.001, p)).isLessThan(0.004);
    }

    private static double shareBelow(double alpha, double[] p) {
        return (double) Arrays.stream(p).filter(value -> value < alpha).count() / p.length;
    }

    private double[] pValues(Dataset data, Model model, Preparation preparation) {
        GeneTest test = ZeroDel.prepare(
                        data, Options.DEFAULT.withModel(model).withPreparation(preparation), Monitor.SILENT)
                .test();
        assertThat(test.matrix().geneCount()).isEqualTo(GENES);
        GeneTest.Conditioned alone = test.given();
        double[] p = new double[GENES * (GENES - 1) / 2];
        int at = 0;
        // In blocks, so that the residuals that the test remembers are used again.
        for (int block = 0; block < GENES; block += 50) {
            for (int y = block + 1; y < GENES; y++) {
                for (int x = block; x < Math.min(y, block + 50); x++) {
                    p[at++] = alone.test(x, y).pValue();
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %.3f of pairs below 0.05, %.4f below 0.001%n",
                name,
                shareBelow(0.05, p),
                shareBelow(0.001, p));
        return p;
    }

    /** {@code batchSpread} is the log-sd of each gene's change between the two batches. */
    private static Dataset counts(double batchSpread) {
        SplittableRandom random = new SplittableRandom(11);
        double[] depth = IntStream.range(0, CELLS)
                .mapToDouble(cell -> Math.exp(0.5 * random.nextGaussian()))
                .toArray();
        double[][] values = new double[GENES][CELLS];
        for (double[] gene : values) {
            double level = Math.exp(random.nextGaussian() - 0.5);
            double change = Math.exp(batchSpread * random.nextGaussian());
            Arrays.setAll(gene, cell -> Examples.poisson(level * depth[cell] * (cell % 2 == 0 ? 1 : change), random));
        }
        List<String> batches = IntStream.range(0, CELLS)
                .mapToObj(cell -> Integer.toString(cell % 2))
                .toList();
        return Dataset.of(ExpressionMatrix.of(Examples.names(GENES), values))
                .withCellTable(new CellTable(Map.of("batch", batches), Set.of()));
    }
}
