package org.zerodel.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.zerodel.evaluate.Prediction.Pair;
import org.zerodel.io.ReferenceNetworks.Link;
import org.zerodel.network.Arc;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Genes are single letters, and "AB" is an edge from A to B. Expected values are worked out by hand. */
class EvaluationTest {
    private static List<Link> links(String edges) {
        return Arrays.stream(edges.split(" "))
                .filter(edge -> !edge.isEmpty())
                .map(edge -> new Link(edge.substring(0, 1), edge.substring(1)))
                .toList();
    }

    /** The first edge weighs most. */
    private static Prediction found(String edges) {
        List<Pair> pairs = new ArrayList<>();
        links(edges).forEach(link -> pairs.add(new Pair(link.source(), link.target(), 100 - pairs.size())));
        return new Prediction(List.of("A", "B", "C", "D"), List.of(), Optional.of(pairs), pairs);
    }

    private static Evaluation score(Prediction prediction, String truth) {
        return Evaluation.of(prediction, links(truth), Candidates.ALL, Monitor.SILENT);
    }

    private static int shd(Prediction prediction, String truth) {
        return score(prediction, truth).network().orElseThrow().shd();
    }

    @Test
    void theSkeletonIgnoresDirection() {
        Accuracy network = score(found("BA AD"), "AB BC CD").network().orElseThrow();
        assertThat(List.of(network.precision(), network.recall(), network.f1())).containsExactly(0.5, 1 / 3.0, 0.4);
    }

    @Test
    void distanceIsToTheEquivalenceClass() {
        assertThat(shd(found("AB BA BC CB"), "AB BC")).isZero();
        assertThat(shd(found("AB BC"), "AB BC")).isEqualTo(2);
        assertThat(shd(found("AB CB BD"), "AB CB BD")).isZero();
        assertThat(shd(found("AB BA CB AD"), "AB CB BD")).isEqualTo(3);
    }

    @Test
    void regulatorsOrientTheTruthAsTheyDoTheSearch() {
        assertThat(shd(found("AB AC").withRegulators(List.of("A")), "AB AC")).isZero();
    }

    @Test
    void aCyclicReferenceKeepsItsOwnArrows() {
        assertThat(score(found("AB"), "AB BC CA").againstCpdag()).isFalse();
        assertThat(shd(found("AB BC AC"), "AB BC CA")).isEqualTo(1);
    }

    @Test
    void selfLoopsRepeatsCaseAndOtherGenesChangeNothing() {
        assertThat(score(found("AB AD BC"), "ab AB AA bC AZ YZ")).isEqualTo(score(found("AB AD BC"), "AB BC"));
    }

    @Test
    void rankingFiguresMatchAWorkedExample() {
        RankingAccuracy ranking = score(found("AB AD BC"), "AB BC CD").ranking();
        assertThat(ranking.averagePrecision()).isCloseTo((1 + 2 / 3.0 + 3 / 12.0) / 3, within(1e-12));
        assertThat(ranking.earlyPrecisionRatio()).isCloseTo(2 / 3.0 / (3 / 12.0), within(1e-12));
        assertThat(ranking.bestF1()).isCloseTo(2 / 3.0, within(1e-12));
    }

    @Test
    void anEmptyPredictionScoresAsChanceDoes() {
        Evaluation empty = score(found(""), "AB BC CD");
        assertThat(empty.ranking().auprcRatio()).isCloseTo(1, within(1e-12));
        assertThat(empty.ranking().earlyPrecisionRatio()).isCloseTo(1, within(1e-12));
        assertThat(empty.network().orElseThrow().f1()).isZero();
    }

    @Test
    void referenceCandidatesRunFromItsSourcesToItsGenes() {
        Evaluation evaluation = Evaluation.of(found("AD CB AB"), links("AB BC"), Candidates.REFERENCE, Monitor.SILENT);
        assertThat(evaluation.candidates()).isEqualTo(4);
        assertThat(evaluation.ranking().averagePrecision()).isEqualTo((1 + 2 / 4.0) / 2);
        assertThat(evaluation.skeletonRanking().chance()).isEqualTo(2 / 3.0);
    }

    @Test
    void aReferenceForOtherGenesIsRefused() {
        assertThatThrownBy(() -> score(found("AB"), "XY"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the reference has X and Y; the result has A");
    }

    @Property(tries = 200, seed = "1")
    void tiesAreScoredAsTheDefinitionsSay(@ForAll long seed) {
        Random random = new Random(seed);
        int[] weight = random.ints(20, 0, 5).toArray();
        Map<Arc, Double> ranked = new HashMap<>();
        Set<Arc> truth = new HashSet<>();
        for (int i = 0; i < weight.length; i++) {
            if (weight[i] > 0) {
                ranked.put(new Arc(i, -1), (double) weight[i]);
            }
            if (i == 0 || random.nextBoolean()) {
                truth.add(new Arc(i, -1));
            }
        }
        double precision = 0;
        double early = 0;
        for (Arc edge : truth) {
            int own = weight[edge.from()];
            double atLeast = IntStream.of(weight).filter(w -> w >= own).count();
            double above = IntStream.of(weight).filter(w -> w > own).count();
            precision += (double) truth.stream()
                            .filter(arc -> weight[arc.from()] >= own)
                            .count()
                    / atLeast;
            early += Math.clamp((truth.size() - above) / (atLeast - above), 0, 1);
        }
        RankingAccuracy accuracy = RankingAccuracy.of(ranked, truth, weight.length);
        assertThat(accuracy.averagePrecision()).isCloseTo(precision / truth.size(), within(1e-12));
        assertThat(accuracy.earlyPrecision()).isCloseTo(early / truth.size(), within(1e-12));
    }
}
