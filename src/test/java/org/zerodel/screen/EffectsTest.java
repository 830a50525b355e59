package org.zerodel.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.zerodel.Examples;
import org.zerodel.Model;
import org.zerodel.Options;
import org.zerodel.ZeroDel;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.Perturbations;
import org.zerodel.regression.Gaussian;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The counts are Poisson log-normal with planted effects on the first gene. Bounds on chance are five standard errors. */
class EffectsTest {
    private static final List<String> GENES = Examples.names(120);
    private static final String FIRST = GENES.getFirst();
    private static final String MEASURED = GENES.getLast();
    private static final Options SCREEN =
            Options.DEFAULT.withPerturbed("target").with("covariates", "batch");

    @Property(tries = 3, seed = "1")
    void aKnockoutThatIsCommonInOneBatchIsToldFromThatBatch(@ForAll long seed) {
        // Nine in ten targeted cells lie in the batch that triples the gene, and one in ten controls.
        IntFunction<String> label = cell -> cell % 3 == 0 ? "control" : cell % 3 == 1 ? MEASURED : "UNSEEN";
        IntFunction<String> batch = cell -> (cell % 3 == 0) == (cell % 10 == 0) ? "b" : "a";
        Effects effects = effects(
                screen(
                        seed,
                        2400,
                        3,
                        label,
                        batch,
                        cell -> (batch.apply(cell).equals("b") ? Math.log(3) : 0) - (cell % 3 == 2 ? 0.8 : 0)),
                SCREEN);
        assertPlanted(effects, "UNSEEN", -0.8);
        assertPlanted(effects, MEASURED, 0);
        assertThat(effects.of(1).getFirst()).matches(effect -> effect.gene().equals(FIRST) && effect.responds());
    }

    @Property(tries = 3, seed = "1")
    void aGuideIsNotCreditedWithTheEffectOfOneThatSharesItsCells(@ForAll long seed) {
        List<String> labels =
                List.of("control", MEASURED, MEASURED + "+IDLE", MEASURED + "+IDLE", "IDLE+OTHER", "OTHER");
        IntFunction<String> label = cell -> labels.get(cell % 6);
        Dataset data = screen(
                seed, 2400, 3, label, cell -> "a", cell -> label.apply(cell).contains(MEASURED) ? -1 : 0);
        assertPlanted(effects(data, SCREEN), MEASURED, -1);
        assertPlanted(effects(data, SCREEN), "IDLE", 0);
        Effects onLogs = effects(data, SCREEN.withModel(Model.DROPOUT));
        assertPlanted(onLogs, "IDLE", 0);
        assertThat(onLogs.of(MEASURED, FIRST).orElseThrow())
                .matches(effect -> effect.responds() && effect.logFoldChange() < 0);
    }

    @Test
    void guidesThatFailInHalfTheCellsGiveTheChangeOfTheMean() {
        Dataset data = screen(
                1, 2400, 3, cell -> cell % 2 == 0 ? "NT" : MEASURED, cell -> "a", cell -> cell % 4 == 1 ? -3 : 0);
        assertPlanted(effects(data, SCREEN), MEASURED, Math.log((1 + Math.exp(-3)) / 2));
    }

    @Property(tries = 2, seed = "1")
    void smallGroupsOfLowCountsKeepTheLevelOfTheirPValues(@ForAll long seed) {
        Dataset data = screen(
                seed, 1500, 0.2, cell -> cell < 800 ? GENES.get(cell / 8) : "NT", cell -> "b" + cell % 3, cell -> 0);
        double[] p =
                all(effects(data, SCREEN)).stream().mapToDouble(Effect::pValue).toArray();
        assertThat(p).hasSize(12_000);
        // Counts are discrete, so the level may be undershot. A normal tail puts about 100 below 0.001.
        assertThat(Arrays.stream(p).filter(own -> own < 0.05).count()).isBetween(240L, 720L);
        assertThat(Arrays.stream(p).filter(own -> own < 0.001).count()).isLessThan(30);
    }

    @Property(tries = 2, seed = "1")
    void standardErrorsAreTheSpreadOfTheEstimatesWhenEveryCellHasSeveralGuides(@ForAll long seed) {
        RandomDataGenerator random = random(seed);
        List<String> labels = IntStream.range(0, 1500)
                .mapToObj(cell -> cell < 150
                        ? "NT"
                        : String.join(
                                "|",
                                Arrays.stream(random.nextPermutation(12, 3))
                                        .mapToObj(GENES::get)
                                        .toList()))
                .toList();
        List<Effect> effects =
                all(effects(screen(seed + 1, 1500, 3, labels::get, cell -> "b" + cell % 2, cell -> 0), SCREEN));
        assertThat(effects.stream()
                        .mapToDouble(effect -> Math.pow(effect.logFoldChange() / effect.standardError(), 2))
                        .average()
                        .orElseThrow())
                .isBetween(0.65, 1.3);
        assertThat(effects.stream().filter(effect -> effect.pValue() < 0.05).count())
                .isBetween(20L, 125L);
    }

    @Test
    void targetsThatTheScreenCannotTellApartGetNoNumbers() {
        List<String> labels = List.of("NT", MEASURED, "A+B", "ALONE");
        Effects effects = effects(
                screen(1, 400, 3, cell -> labels.get(cell % 4), cell -> cell % 4 == 3 ? "b" : "a", cell -> 0), SCREEN);
        assertThat(all(effects))
                .allMatch(effect ->
                        Double.isNaN(effect.pValue()) != effect.perturbed().equals(MEASURED));
    }

    @Test
    void aGeneThatOnlyAKnockoutTurnsOnHasAFiniteEffect() {
        Dataset data = screen(1, 400, 3, cell -> cell < 40 ? MEASURED : "NT", cell -> "a", cell -> cell < 40 ? 0 : -50);
        Effect effect = effects(data, SCREEN.withModel(Model.COUNTS))
                .of(MEASURED, FIRST)
                .orElseThrow();
        assertThat(effect.logFoldChange()).isBetween(3.0, 10.0);
        assertThat(effect.standardError()).isBetween(0.1, 2.0);
        assertThat(effect.qValue()).isLessThan(1e-10);
    }

    @Test
    void theTailIsThatOfDrawingWithReplacement() {
        // 30 of 3,000 cells are ones, and 4 of them are among 20 targeted cells. Mid-p values suit a smooth tail.
        BinomialDistribution drawn = new BinomialDistribution(20, 0.01);
        double exact = 1 - drawn.cumulativeProbability(4) + drawn.probability(4) / 2;
        double z = new ResamplingTest(ones(26, 2980), 1).z(ones(4, 20), 2980);
        assertThat(Math.log(Gaussian.pValue(z) / 2)).isCloseTo(Math.log(exact), within(Math.log(2)));
    }

    @Test
    void qValuesAllowForEveryPairAlsoWhereOnlyTheSurestAreListed() {
        ExpressionMatrix matrix = ExpressionMatrix.of(List.of("a", "b"), new double[][] {{1, 2, 3}, {3, 1, 2}});
        Perturbations screen =
                Perturbations.of(matrix, new TreeMap<>(Map.of("x", new int[] {0}, "y", new int[] {1})), new int[] {2});
        List<GeneEffects> byGene = List.of(GeneEffects.unknown(2), GeneEffects.unknown(2));
        double[] p = {0.04, 0.5, 0.001, 0.03};
        for (int at = 0; at < p.length; at++) {
            byGene.get(at / 2).z[at % 2] = (float) Gaussian.zOf(p[at]);
        }
        // By hand: 0.001 × 4, and 0.04 × 4 / 3 for both 0.03 and 0.04.
        assertThat(all(new Effects(screen, matrix.genes(), byGene, 2)).stream()
                        .mapToDouble(Effect::qValue)
                        .toArray())
                .containsExactly(new double[] {0.004, 0.16 / 3}, within(1e-6));
    }

    private static void assertPlanted(Effects effects, String target, double planted) {
        Effect effect = effects.of(target, FIRST).orElseThrow();
        assertThat(effect.standardError()).isLessThan(0.1);
        assertThat(effect.logFoldChange()).as(target).isCloseTo(planted, within(5 * effect.standardError()));
    }

    private static Sample ones(int count, int size) {
        return new Sample(
                IntStream.range(0, size)
                        .mapToDouble(cell -> cell < count ? 1 : 0)
                        .toArray(),
                IntStream.range(0, size).mapToDouble(cell -> 1).toArray());
    }

    private static List<Effect> all(Effects effects) {
        return IntStream.range(0, effects.targets().size())
                .mapToObj(effects::of)
                .flatMap(List::stream)
                .toList();
    }

    private static Effects effects(Dataset data, Options options) {
        return EffectEstimator.run(
                ZeroDel.prepare(data, options, Monitor.SILENT).prepared(), new Workers(2), Monitor.SILENT);
    }

    private static Dataset screen(
            long seed,
            int cells,
            double level,
            IntFunction<String> label,
            IntFunction<String> batch,
            IntToDoubleFunction shift) {
        RandomDataGenerator random = random(seed);
        double[][] counts = new double[GENES.size()][cells];
        for (int cell = 0; cell < cells; cell++) {
            double depth = random.nextGaussian(0, 0.4);
            for (int gene = 0; gene < counts.length; gene++) {
                double own = random.nextGaussian(0, 0.5) + (gene == 0 ? shift.applyAsDouble(cell) : 0);
                counts[gene][cell] = (double) random.nextPoisson(level * Math.exp(depth + own));
            }
        }
        Map<String, List<String>> table = Map.of(
                "target", IntStream.range(0, cells).mapToObj(label).toList(),
                "batch", IntStream.range(0, cells).mapToObj(batch).toList());
        return Dataset.of(ExpressionMatrix.of(GENES, counts)).withCellTable(new CellTable(table, Set.of()));
    }

    private static RandomDataGenerator random(long seed) {
        RandomDataGenerator random = new RandomDataGenerator();
        random.reSeed(seed);
        return random;
    }
}
