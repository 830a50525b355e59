package org.zerodel.independence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.zerodel.Examples;
import org.zerodel.Model;
import org.zerodel.Options;
import org.zerodel.ZeroDel;
import org.zerodel.latent.counts.ReadingCovariance;
import org.zerodel.latent.counts.Readings;
import org.zerodel.latent.counts.TrueCovariance;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The count model's test and score, on counts of even depth and with no hidden cause to take out. */
class CountTestTest {
    private static final int CHAINS = 200;

    /** Unrelated chains of three genes, the middle one at one count a cell. */
    private static final ExpressionMatrix TRIPLES = chains(CHAINS, 3, 2000, 3, 1);

    private static final GeneTest OF_TRIPLES = testOf(TRIPLES);

    /** So few cells and counts that many blocks are not positive definite. */
    private static final TotalScore NOISY =
            testOf(chains(1, 7, 150, 0.4, 0.4)).totalScore(2).orElseThrow();

    @Test
    void aChainsEndsAreIndependentGivenANoisyMiddleGene() {
        assertCentredAndNoWiderThanNormal(endsGivenMiddle(OF_TRIPLES));
    }

    @Test
    void soTheyAreWhereTheMiddleGeneRepresses() {
        double[][] values = IntStream.range(0, CHAINS)
                .mapToObj(chain -> {
                    double[][] logs = Examples.trueChain(3, 2000, chain);
                    Arrays.setAll(logs[2], cell -> -logs[2][cell]);
                    return Examples.counted(logs, -1 - chain, 3, 1);
                })
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        assertCentredAndNoWiderThanNormal(
                endsGivenMiddle(testOf(ExpressionMatrix.of(Examples.names(values.length), values))));
    }

    private static void assertCentredAndNoWiderThanNormal(double[] z) {
        // Of 200 standard normals, the mean has a standard error of 0.07 and the mean square one of 0.1.
        // The test errs on the safe side, by allowing for misfit and for the error of a true variance.
        assertThat(Arrays.stream(z).average().orElseThrow()).isCloseTo(0, within(0.4));
        assertThat(Arrays.stream(z).map(each -> each * each).average().orElseThrow())
                .isBetween(0.15, 1.3);
    }

    @Test
    void theDropoutModelTakesThoseEndsToBeRelated() {
        GeneTest test = ZeroDel.prepare(
                        Dataset.of(TRIPLES.selectGenes(IntStream.range(0, 60).toArray())),
                        Options.DEFAULT.withModel(Model.DROPOUT),
                        Monitor.SILENT)
                .test();
        assertThat(Arrays.stream(endsGivenMiddle(test)).average().orElseThrow()).isGreaterThan(3);
    }

    @Test
    void neighboursStayRelatedAndTheirTruePartialCorrelationIsEstimated() {
        List<TestResult> results = IntStream.range(0, CHAINS)
                .mapToObj(chain -> OF_TRIPLES.test(3 * chain, 3 * chain + 1, 3 * chain + 2))
                .toList();
        assertThat(results.stream().mapToDouble(TestResult::statistic).average().orElseThrow())
                .isGreaterThan(3);
        // (0.8 − 0.64 · 0.8) / √((1 − 0.64²)(1 − 0.8²))
        assertThat(results.stream()
                        .mapToDouble(TestResult::correlation)
                        .average()
                        .orElseThrow())
                .isCloseTo(0.625, within(0.06));
    }

    @Test
    void rareGenesAreNotRelatedForMeetingInTwoCells() {
        double[][] values = new double[2][5000];
        Arrays.fill(values[0], 0, 12, 1);
        Arrays.fill(values[1], 10, 22, 1);
        // Their counts' correlation is 0.165, whose z by normal theory is 11.6.
        assertThat(testOf(ExpressionMatrix.of(Examples.names(2), values))
                        .test(0, 1)
                        .statistic())
                .isBetween(0.0, 2.0);
    }

    @Test
    void neitherTheOrderOfThePairNorOfTheGivenGenesMatters() {
        assertThat(OF_TRIPLES.test(0, 2, 1, 4, 3)).isEqualTo(OF_TRIPLES.test(2, 0, 3, 1, 4));
    }

    @Test
    void aCopyOfAGivenGeneAddsNothing() {
        double[][] values = Arrays.copyOf(Examples.counted(Examples.trueChain(3, 2000, 1), 1, 3), 4);
        values[3] = values[1];
        GeneTest test = testOf(ExpressionMatrix.of(Examples.names(4), values));
        assertThat(test.test(0, 2, 1, 3).statistic())
                .isCloseTo(test.test(0, 2, 1).statistic(), within(0.01));
    }

    /** Reversing covered edges leads from a DAG to every equivalent one (Chickering 1995). */
    @Property(tries = 50, seed = "1")
    void markovEquivalentDagsHaveTheSameTotal(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> order = new ArrayList<>(IntStream.range(0, 7).boxed().toList());
        Collections.shuffle(order, random);
        boolean[][] isParent = new boolean[7][7];
        for (int later = 1; later < 7; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                isParent[order.get(later)][order.get(earlier)] = later == 1 || random.nextDouble() < 0.7;
            }
        }
        double total = total(isParent);
        assertThat(total).isFinite();
        for (int step = 0; step < 10; step++) {
            int[] covered = IntStream.range(0, 49)
                    .filter(edge -> isCovered(isParent, edge / 7, edge % 7))
                    .toArray();
            int edge = covered[random.nextInt(covered.length)];
            isParent[edge % 7][edge / 7] = false;
            isParent[edge / 7][edge % 7] = true;
            assertThat(total(isParent)).isCloseTo(total, within(1e-6));
        }
    }

    @Test
    void aChainScoresAboveItsColliderItsTriangleAndItsParts() {
        TotalScore score = OF_TRIPLES.totalScore(2).orElseThrow();
        long best = IntStream.range(0, CHAINS)
                .map(chain -> 3 * chain)
                .filter(a -> {
                    double chain = score.family(a + 1, a) + score.family(a + 2, a + 1);
                    return chain > score.family(a + 1, a, a + 2)
                            && score.gain(a, a + 2, a + 1) < 0
                            && score.gain(a, a + 1) > 0
                            && score.gain(a + 1, a + 2) > 0;
                })
                .count();
        assertThat(best).isGreaterThan(CHAINS * 9 / 10);
    }

    private static boolean isCovered(boolean[][] isParent, int from, int to) {
        return isParent[to][from]
                && IntStream.range(0, 7).allMatch(gene -> gene == from || isParent[to][gene] == isParent[from][gene]);
    }

    private static double total(boolean[][] isParent) {
        return IntStream.range(0, 7)
                .mapToDouble(child -> NOISY.family(
                        child,
                        IntStream.range(0, 7)
                                .filter(gene -> isParent[child][gene])
                                .toArray()))
                .sum();
    }

    private static double[] endsGivenMiddle(GeneTest test) {
        return IntStream.range(0, test.matrix().geneCount() / 3)
                .mapToDouble(chain ->
                        test.test(3 * chain, 3 * chain + 2, 3 * chain + 1).statistic())
                .toArray();
    }

    private static ExpressionMatrix chains(int count, int length, int cells, double... means) {
        double[][] values = IntStream.range(0, count)
                .mapToObj(chain -> Examples.counted(Examples.trueChain(length, cells, chain), -1 - chain, means))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        return ExpressionMatrix.of(Examples.names(values.length), values);
    }

    private static GeneTest testOf(ExpressionMatrix matrix) {
        Workers workers = new Workers(1);
        Readings readings =
                new Readings(new Counts(matrix, matrix.cellTotals(), false, Covariates.NONE), workers, Monitor.SILENT);
        double[][] none = new double[matrix.geneCount()][0];
        return new CountTest(
                matrix,
                new TrueCovariance(
                        ReadingCovariance.of(readings, workers, Monitor.SILENT).orElseThrow(),
                        new TrueCovariance.Causes(none, none, none, new float[0][])));
    }
}
