package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.support.Monitor;

/** One screen of separate small circuits, whose wiring is the expected answer. */
class KnockoutSearchTest {
    private static final int CELLS = 6000;
    private static final List<String> GUIDES =
            List.of("control", "control", "UP", "DOWN", "TWIN", "HEAD", "STAYS", "UNSEEN", "FAILS", "LEAF");
    private static final Dataset SCREEN = new Circuits(Long.getLong("seed", 1)).screen();
    private static final Result WITH =
            ZeroDel.infer(SCREEN, Options.DEFAULT.with("perturbed", "guide"), Monitor.SILENT);

    @Test
    void aLonePairIsDirectedWhicheverNameSortsFirst() {
        for (List<String> pair : List.of(List.of("UP", "A"), List.of("DOWN", "Z"))) {
            Edge edge = edge(WITH, pair.get(0), pair.get(1)).orElseThrow();
            assertThat(edge.source()).isEqualTo(pair.get(0));
            assertThat(WITH.restsOnKnockout(edge)).isTrue();
        }
    }

    @Test
    void aKnockoutOfTheTargetDirectsTheEdgeIntoIt() {
        assertThat(edge(WITH, "ROOT", "LEAF"))
                .get()
                .matches(edge -> edge.directed() && edge.source().equals("ROOT"));
    }

    @Test
    void twoGenesWithAHiddenCauseAreNotTakenForRegulatorAndTarget() {
        assertThat(edge(WITH, "TWIN", "SIBLING")
                        .filter(edge -> !edge.directed() || edge.source().equals("TWIN")))
                .isEmpty();
    }

    @Test
    void theEndOfAChainRespondsButNotDirectly() {
        assertThat(WITH.effects().orElseThrow().of("HEAD", "TAIL").orElseThrow().responds())
                .isTrue();
        assertThat(isDirect("HEAD", "MIDDLE")).isTrue();
        assertThat(isDirect("HEAD", "TAIL")).isFalse();
    }

    @Test
    void aKnockoutThatLeavesItsTranscriptStillShowsItsTarget() {
        Edge edge = edge(WITH, "STAYS", "FOLLOWS").orElseThrow();
        assertThat(edge.source()).isEqualTo("STAYS");
        assertThat(edge.sign()).isEqualTo(1);
        assertThat(WITH.restsOnKnockout(edge)).isTrue();
    }

    @Test
    void anUnmeasuredTargetHasDirectResponses() {
        assertThat(IntStream.range(0, 12).filter(at -> isDirect("UNSEEN", "M" + at)))
                .hasSizeGreaterThanOrEqualTo(10);
    }

    @Test
    void guidesThatFailRefuteNothing() {
        assertThat(edge(WITH, "FAILS", "KEPT")).get().matches(edge -> !WITH.restsOnKnockout(edge));
    }

    @Test
    void genesThatNothingTouchesGetNextToNoEdges() {
        assertThat(WITH.network().edges().stream()
                        .filter(edge -> edge.target().startsWith("N") && WITH.qValue(edge) < 0.05))
                .hasSizeLessThanOrEqualTo(1);
    }

    private static boolean isDirect(String perturbed, String gene) {
        return WITH.isDirect(WITH.effects().orElseThrow().of(perturbed, gene).orElseThrow());
    }

    private static Optional<Edge> edge(Result result, String a, String b) {
        return result.network().edges().stream()
                .filter(edge -> Set.of(edge.source(), edge.target()).equals(Set.of(a, b)))
                .findAny();
    }

    private static final class Circuits {
        private final SplittableRandom random;
        private final Map<String, double[]> genes = new LinkedHashMap<>();

        Circuits(long seed) {
            random = new SplittableRandom(seed);
        }

        Dataset screen() {
            follow("A", source("UP"));
            follow("Z", source("DOWN"));
            genes.put("LEAF", knockedOut("LEAF", child(source("ROOT"))));
            double[] hidden = noise();
            genes.put("TWIN", knockedOut("TWIN", child(hidden)));
            follow("SIBLING", hidden);
            follow("TAIL", follow("MIDDLE", source("HEAD")));
            // The protein's activity has nothing to do with its RNA.
            genes.put("STAYS", noise());
            follow("FOLLOWS", knockedOut("STAYS", noise()));
            double[] unseen = knockedOut("UNSEEN", noise());
            IntStream.range(0, 12).forEach(at -> follow("M" + at, unseen));
            double[] untouched = noise();
            genes.put("FAILS", untouched);
            follow("KEPT", untouched);
            IntStream.range(0, 100).forEach(at -> genes.put("N" + at, noise()));
            double[][] counts = genes.values().stream()
                    .map(z -> cells(cell -> Examples.poisson(3 * Math.exp(0.7 * z[cell]), random)))
                    .toArray(double[][]::new);
            List<String> labels = IntStream.range(0, CELLS)
                    .mapToObj(cell -> GUIDES.get(cell % GUIDES.size()))
                    .toList();
            return Dataset.of(ExpressionMatrix.of(new ArrayList<>(genes.keySet()), counts))
                    .withCellTable(new CellTable(Map.of("guide", labels), Set.of()));
        }

        private double[] source(String name) {
            genes.put(name, knockedOut(name, noise()));
            return genes.get(name);
        }

        private double[] follow(String name, double[] parent) {
            genes.put(name, child(parent));
            return genes.get(name);
        }

        private double[] child(double[] parent) {
            return cells(cell -> 0.6 * parent[cell] + 0.8 * random.nextGaussian());
        }

        /** The guide works in four cells of five, and there the gene's parents no longer matter. */
        private double[] knockedOut(String name, double[] values) {
            return cells(cell -> GUIDES.get(cell % GUIDES.size()).equals(name) && random.nextDouble() < 0.8
                    ? random.nextGaussian() - 2.5
                    : values[cell]);
        }

        private double[] noise() {
            return cells(cell -> random.nextGaussian());
        }

        private static double[] cells(IntToDoubleFunction value) {
            return IntStream.range(0, CELLS).mapToDouble(value).toArray();
        }
    }
}
