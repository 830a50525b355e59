package org.zerodel.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.zerodel.evaluate.Accuracy;
import org.zerodel.independence.CalibratedTest;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Tally;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.Values;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** What our two searches both promise on data. */
class SearchesTest {
    private static final SimulationSpec SPEC = SimulationSpec.DEFAULT
            .withGenes(60)
            .withCells(3000)
            .withDropout(Mechanism.LOGISTIC)
            .withSeed(301);

    enum Search {
        LOCAL,
        BOUNDED_FGES,
        FGES;

        Network run(SimulatedData data, Tally tally, SearchSettings settings) {
            GeneTest test = CalibratedTest.of(
                    data.observed(),
                    Covariates.NONE,
                    DeletionRule.AUTO,
                    settings.knowledge(),
                    settings.workers(),
                    settings.monitor());
            return this == LOCAL
                    ? LocalSearch.run(tally.counting(test), settings)
                    : GreedySearch.run(tally.counting(test), 2, this == BOUNDED_FGES, settings);
        }

        Network run(SimulatedData data, SearchSettings settings) {
            return run(data, new Tally(), settings);
        }
    }

    private static SimulatedData simulate(SimulationSpec spec) {
        return Simulator.run(spec, Workers.all());
    }

    @ParameterizedTest
    @EnumSource
    void contradictoryEvidenceStillGivesNoCycle(Search search) {
        for (int seed = 0; seed < 6; seed++) {
            // Depth that nothing adjusts for, and few cells: no DAG fits these data.
            Network network = search.run(
                    simulate(SPEC.withGenes(20)
                            .withCells(1500)
                            .withValues(Values.COUNTS)
                            .withSeed(seed)),
                    Dags.settings());
            Pdag graph = Dags.toPdag(network);
            assertThat(graph.edges())
                    .isNotEmpty()
                    .noneMatch(
                            arc -> graph.directed(arc.from(), arc.to()) && graph.hasDirectedPath(arc.to(), arc.from()));
        }
    }

    @ParameterizedTest
    @EnumSource
    void threadsChangeNothing(Search search) {
        SimulatedData data = simulate(SPEC);
        assertThat(search.run(data, Dags.settings(PriorKnowledge.NONE, 3, Monitor.SILENT)))
                .isEqualTo(search.run(data, Dags.settings()));
    }

    @ParameterizedTest
    @EnumSource
    void knowledgeIsHonouredByEdgesAndNearMisses(Search search) {
        SimulatedData data = simulate(SPEC);
        PriorKnowledge knowledge = PriorKnowledge.NONE
                .withRegulators(60, IntStream.range(0, 40).toArray())
                .withRules(arc -> arc.from() >= 20 && arc.to() < 10, List.of(new Arc(0, 1), new Arc(1, 59)));

        Network network = search.run(data, Dags.settings(knowledge, 2, Monitor.SILENT));

        Pdag graph = Dags.toPdag(network);
        assertThat(graph.directed(0, 1) && graph.directed(1, 59)).isTrue();
        assertThat(graph.edges())
                .hasSizeGreaterThan(40)
                .noneMatch(arc -> graph.directed(arc.from(), arc.to()) && graph.hasDirectedPath(arc.to(), arc.from()));
        assertThat(Stream.concat(network.edges().stream(), network.nearMisses().stream()))
                .allMatch(edge -> {
                    int source = network.genes().indexOf(edge.source());
                    int target = network.genes().indexOf(edge.target());
                    return knowledge.allows(source, target) && (edge.directed() || knowledge.allows(target, source));
                });
    }

    @Test
    void requiringOneTrueEdgeLeavesTheRestOfADenseNetworkAsGood() {
        SimulatedData data = simulate(SPEC.withDegree(6));
        List<Arc> truth =
                data.arcs().stream().map(arc -> new Arc(arc.from(), arc.to())).toList();
        PriorKnowledge one = PriorKnowledge.NONE.withRules(arc -> false, truth.subList(0, 1));
        Pdag free = Dags.toPdag(Search.LOCAL.run(data, Dags.settings()));
        Pdag held = Dags.toPdag(Search.LOCAL.run(data, Dags.settings(one, 1, Monitor.SILENT)));
        assertThat(held.directed(truth.getFirst().from(), truth.getFirst().to()))
                .isTrue();
        assertThat(truth.stream()
                        .filter(arc -> held.directed(arc.from(), arc.to()))
                        .count())
                .isGreaterThanOrEqualTo(truth.stream()
                                .filter(arc -> free.directed(arc.from(), arc.to()))
                                .count()
                        - 2);
    }

    @Test
    void edgesThatAreRequiredAgainstTheDataOutlastReordering() {
        SimulatedData data = simulate(SPEC);
        List<Arc> reversed = data.arcs().stream()
                .limit(15)
                .map(arc -> new Arc(arc.to(), arc.from()))
                .toList();
        PriorKnowledge knowledge = PriorKnowledge.NONE.withRules(arc -> false, reversed);
        Pdag graph = Dags.toPdag(Search.LOCAL.run(data, Dags.settings(knowledge, 1, Monitor.SILENT)));
        assertThat(reversed)
                .allMatch(arc -> graph.directed(arc.from(), arc.to()) && !graph.hasDirectedPath(arc.to(), arc.from()));
    }

    @ParameterizedTest
    @EnumSource
    void noTestIsDeeperThanTheLimit(Search search) {
        Tally tally = new Tally();
        search.run(
                simulate(SPEC),
                tally,
                new SearchSettings(0.05, 1, Untestable.KEEP, PriorKnowledge.NONE, Workers.all(), Monitor.SILENT));
        assertThat(tally.rows()).extracting(Tally.Row::size).containsExactly(0, 1);
    }

    @ParameterizedTest
    @EnumSource
    void signsAreThoseOfTheTrueWeights(Search search) {
        SimulatedData data = simulate(SPEC);
        Network network = search.run(data, Dags.settings());
        List<Boolean> agreements = data.arcs().stream()
                .flatMap(arc -> network.edges().stream()
                        .filter(edge -> joins(
                                edge,
                                network.genes().get(arc.from()),
                                network.genes().get(arc.to())))
                        .map(edge -> edge.sign() * arc.weight() > 0))
                .toList();
        assertThat(agreements).hasSizeGreaterThan(60);
        assertThat(agreements.stream().filter(agrees -> !agrees)).hasSizeLessThan(3);
    }

    private static boolean joins(Edge edge, String a, String b) {
        return List.of(edge.source(), edge.target()).containsAll(List.of(a, b));
    }

    @ParameterizedTest
    @CsvSource({
        "LOCAL, Weighing pairs",
        "LOCAL, Choosing genes to condition on",
        "LOCAL, Testing given one gene",
        "LOCAL, Orienting edges",
        "BOUNDED_FGES, Testing pairs",
        "BOUNDED_FGES, Scoring edges to delete",
        "FGES, Scoring pairs"
    })
    void aStopGivesAPartialNetworkWorthHaving(Search search, String stage) {
        AtomicBoolean reached = new AtomicBoolean();
        Monitor stopper = new Monitor() {
            @Override
            public void stage(String name, long steps) {
                reached.compareAndSet(false, name.equals(stage));
            }

            @Override
            public boolean stopRequested() {
                return reached.get();
            }
        };
        SimulatedData data = simulate(SPEC);

        Network network = search.run(data, Dags.settings(PriorKnowledge.NONE, 2, stopper));

        assertThat(network.partial()).isTrue();
        assertThat(Accuracy.of(network, data.dag()).f1()).isGreaterThan(0.5);
    }
}
