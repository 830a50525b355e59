package org.zerodel.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.zerodel.network.EffectSize;
import org.zerodel.response.ResponseModel.Basis;
import org.zerodel.response.ResponseModel.Link;
import org.zerodel.support.InputException;

class ResponseModelTest {
    private static final List<String> GENES = List.of("A", "B", "C", "D", "E", "F");
    private static final double ONE_DOWN = Math.exp(-1);

    private static Link arrow(int from, int to, double size, double error) {
        return new Link(from, to, new EffectSize(size, error), Basis.ARROW, 1);
    }

    private static Map<String, Response> knockout(String gene, Link... links) {
        return new ResponseModel(GENES, List.of("P1"), List.of(links))
                .knockout(gene, List.of(), ONE_DOWN).stream()
                        .collect(Collectors.toMap(Response::gene, response -> response));
    }

    /** The total effects of a linear network B are the inverse of I − B. */
    @Property(tries = 50, seed = "1")
    void changesAreTheTotalEffectsOfTheLinearNetwork(@ForAll long seed) {
        Random random = new Random(seed);
        SimpleMatrix system = SimpleMatrix.identity(GENES.size());
        List<Link> links = new ArrayList<>();
        for (int to = 1; to < GENES.size(); to++) {
            for (int from = 0; from < to; from++) {
                if (random.nextBoolean()) {
                    links.add(arrow(from, to, random.nextGaussian(), 0));
                    system.set(to, from, -links.getLast().size().value());
                }
            }
        }
        Collections.shuffle(links, random);
        Map<String, Response> found = knockout("A", links.toArray(Link[]::new));
        for (int gene = 1; gene < GENES.size(); gene++) {
            assertThat(found.get(GENES.get(gene)).logFoldChange())
                    .isCloseTo(-system.invert().get(gene, 0), within(1e-9));
        }
    }

    @Test
    void aChainHasTheDeltaMethodsIntervalAndThePathThatCarriesMost() {
        Map<String, Response> found = knockout("A", arrow(0, 1, 2, 0.3), arrow(1, 2, 0.5, 0.1), arrow(0, 2, 0.25, 0));
        assertThat(found.get("C").path()).isEqualTo("A -> B -> C");
        assertThat(found.get("C").high()).isCloseTo(-1.25 + 1.96 * Math.hypot(0.5 * 0.3, 2 * 0.1), within(1e-9));
        assertThat(found.get("C").restsOn()).isEmpty();
        assertThat(found.get("D")).isEqualTo(new Response("D", 0, Double.NaN, Double.NaN, "", Basis.ARROW));
    }

    @Test
    void anEdgeOfUnknownDirectionCountsHalfAndIsNamed() {
        EffectSize size = new EffectSize(0.8, 0);
        Response found = knockout(
                        "A",
                        new Link(0, 1, size, Basis.UNKNOWN_DIRECTION, 0.5),
                        new Link(1, 0, size, Basis.UNKNOWN_DIRECTION, 0.5),
                        arrow(1, 2, 1, 0))
                .get("C");
        assertThat(found).isEqualTo(new Response("C", -0.4, -0.8, 0, "A -- B -> C", Basis.UNKNOWN_DIRECTION));
        assertThat(found.restsOn()).isEqualTo("unknown direction");
    }

    @Test
    void aLoopIsFollowedOnce() {
        assertThat(knockout("A", arrow(0, 1, 2, 0), arrow(1, 2, 2, 0), arrow(2, 1, 2, 0), arrow(2, 0, 2, 0))
                        .get("C")
                        .logFoldChange())
                .isEqualTo(-4);
    }

    @Test
    void anUnknownGeneGetsTheNearestNames() {
        assertThatThrownBy(() -> new ResponseModel(List.of("SPI1", "TBX21"), List.of(), List.of())
                        .knockout("SP1", List.of(), 0.2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Did you mean SPI1?");
    }
}
