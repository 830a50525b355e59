package org.zerodel.search;

import static org.assertj.core.api.Assertions.assertThat;

import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.GraphTransforms;
import edu.cmu.tetrad.search.Fges;
import edu.cmu.tetrad.search.score.SemBicScore;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.zerodel.network.Extension;
import org.zerodel.network.Pdag;
import org.zerodel.search.Moves.Move;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.support.IntSets;
import org.zerodel.support.Workers;
import org.zerodel.tetrad.DataSets;

class GreedySearchTest {
    private static Graph someDag(Pdag cpdag) {
        Pdag dag = new Pdag(cpdag.size());
        for (var arc : cpdag.edges()) {
            dag.link(arc.from(), arc.to());
            if (cpdag.directed(arc.from(), arc.to())) {
                dag.direct(arc.from(), arc.to());
            }
        }
        Extension.toDag(dag);
        return Dags.toTetrad(dag.size(), dag.edges());
    }

    @Example
    void onSemBicItMatchesOrOutscoresStockFgesInAtLeast95Of100Problems() throws InterruptedException {
        int same = 0;
        int atLeastAsGood = 0;
        for (int seed = 0; seed < 100; seed++) {
            int genes = 8 + seed % 13;
            SimulationSpec spec = SimulationSpec.DEFAULT
                    .withGenes(genes)
                    .withCells(1000)
                    .withDegree(2 + seed % 3)
                    .withDropout(Mechanism.NONE)
                    .withSeed(9000 + seed);
            SemBicScore score = new SemBicScore(
                    DataSets.toTetrad(Simulator.run(spec, new Workers(1)).observed()), true);
            score.setPenaltyDiscount(2);
            Fges fges = new Fges(score);
            Graph stock = fges.search();

            Pdag ours = GreedySearch.run(
                    (parent, child, parents) -> score.localScoreDiff(parent, child, parents), genes, Dags.settings());

            same += Dags.edges(ours).equals(Dags.edges(stock)) ? 1 : 0;
            atLeastAsGood +=
                    fges.scoreDag(someDag(ours)) >= fges.scoreDag(GraphTransforms.dagFromCpdag(stock)) - 1e-6 ? 1 : 0;
        }
        assertThat(atLeastAsGood).as("%d of them the same CPDAG", same).isGreaterThanOrEqualTo(95);
    }

    @Property(tries = 25, seed = "1")
    void afterEveryMoveTheGraphIsTheCpdagThatTetradMakesFromScratch(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Pdag graph = new Pdag(14);
        Moves moves = new Moves(graph, Dags.settings());
        for (int step = 0; step < 60; step++) {
            boolean inserting = graph.edges().size() < 12 || random.nextBoolean();
            int target = random.nextInt(graph.size());
            int[] sources = inserting
                    ? IntStream.range(0, graph.size()).toArray()
                    : IntSets.union(graph.parents(target), graph.neighbours(target));
            List<Move> valid = new ArrayList<>();
            moves.list(inserting, sources, target, valid);
            valid.removeIf(move -> !(inserting ? moves.canInsert(move) : moves.canDelete(move)));
            if (!valid.isEmpty()) {
                Move move = valid.get(random.nextInt(valid.size()));
                int[][] before = IntStream.range(0, graph.size())
                        .mapToObj(graph::neighbours)
                        .toArray(int[][]::new);
                int[] changed = inserting ? moves.insert(move) : moves.delete(move);
                assertThat(Dags.edges(graph)).isEqualTo(Dags.edges(GraphTransforms.dagToCpdag(someDag(graph))));
                IntStream.range(0, graph.size())
                        .filter(gene -> !IntSets.contains(changed, gene))
                        .forEach(gene -> assertThat(graph.neighbours(gene)).isEqualTo(before[gene]));
            }
        }
    }
}
