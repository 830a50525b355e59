import edu.cmu.tetrad.algcomparison.Comparison;
import edu.cmu.tetrad.algcomparison.algorithm.Algorithms;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Fges;
import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Pc;
import edu.cmu.tetrad.algcomparison.graph.RandomForward;
import edu.cmu.tetrad.algcomparison.independence.FisherZ;
import edu.cmu.tetrad.algcomparison.independence.zerodel.ZeroDelFisherZ;
import edu.cmu.tetrad.algcomparison.score.SemBicScore;
import edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelFisherZScore;
import edu.cmu.tetrad.algcomparison.simulation.Simulations;
import edu.cmu.tetrad.algcomparison.statistic.AdjacencyPrecision;
import edu.cmu.tetrad.algcomparison.statistic.AdjacencyRecall;
import edu.cmu.tetrad.algcomparison.statistic.F1Adj;
import edu.cmu.tetrad.algcomparison.statistic.Statistics;
import edu.cmu.tetrad.util.Parameters;
import org.zerodel.tetrad.plugin.DropoutSimulation;

/** Tetrad's PC and FGES with and without zero deletion, on simulated dropout. Writes FOLDER/Comparison.txt. */
@SuppressWarnings("DefaultPackage")
public final class DropoutComparison {
    private DropoutComparison() {}

    public static void main(String[] args) {
        Parameters parameters = new Parameters();
        parameters.set("numMeasures", 15);
        parameters.set("avgDegree", 3);
        parameters.set("sampleSize", 5000);
        parameters.set("numRuns", 3);
        parameters.set("differentGraphs", true);
        parameters.set("seed", 1L);
        parameters.set("zeroDelDropout", "truncation");
        parameters.set("zeroDelRate", 0.5);
        parameters.set("alpha", 0.01);
        parameters.set("depth", 3);
        // In Tetrad 7.6.6 the stable PC is not repeatable, and Fisher Z with the pseudoinverse is very slow.
        parameters.set("stableFAS", false);
        parameters.set("usePseudoinverse", false);
        parameters.set("penaltyDiscount", 2.0);
        parameters.set("verbose", false);

        Simulations simulations = new Simulations();
        simulations.add(new DropoutSimulation(new RandomForward()));

        Algorithms algorithms = new Algorithms();
        algorithms.add(new Pc(new FisherZ()));
        algorithms.add(new Pc(new ZeroDelFisherZ()));
        algorithms.add(new Fges(new SemBicScore()));
        algorithms.add(new Fges(new ZeroDelFisherZScore()));

        Statistics statistics = new Statistics();
        statistics.add(new AdjacencyPrecision());
        statistics.add(new AdjacencyRecall());
        statistics.add(new F1Adj());

        Comparison comparison = new Comparison();
        comparison.setComparisonGraph(Comparison.ComparisonGraph.CPDAG_of_the_true_DAG);
        comparison.compareFromSimulations(
                args.length > 0 ? args[0] : "results/comparison", simulations, algorithms, statistics, parameters);
    }
}
