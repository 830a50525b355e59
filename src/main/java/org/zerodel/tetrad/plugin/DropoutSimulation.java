package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.graph.RandomGraph;
import edu.cmu.tetrad.algcomparison.simulation.Simulation;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.Edge;
import edu.cmu.tetrad.graph.EdgeListGraph;
import edu.cmu.tetrad.graph.Edges;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.graph.NodeType;
import edu.cmu.tetrad.util.Parameters;
import edu.cmu.tetrad.util.RandomUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Pdag;
import org.zerodel.plugin.Labels;
import org.zerodel.plugin.Settings;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.Scenario;
import org.zerodel.simulate.SimulatedData;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.UmiRecipe;
import org.zerodel.simulate.Values;
import org.zerodel.support.InputException;
import org.zerodel.support.Workers;
import org.zerodel.tetrad.DataSets;

/** The simulator of dropout and of UMI counts, on any acyclic Tetrad {@link RandomGraph}. Latent nodes are simulated and then left out. */
public final class DropoutSimulation extends PluginComponent implements Simulation {
    private static final long serialVersionUID = 1L;

    /** Tetrad's value for "no seed". */
    private static final long UNSEEDED = -1;

    private final RandomGraph randomGraph;
    private final ArrayList<Graph> graphs = new ArrayList<>();
    private final ArrayList<DataSet> dataSets = new ArrayList<>();

    /** Each run's parameters with its own seed, from which its data can be drawn again. */
    private final ArrayList<Parameters> runs = new ArrayList<>();

    public DropoutSimulation(RandomGraph randomGraph) {
        this.randomGraph = randomGraph;
    }

    @Override
    public void createData(Parameters parameters, boolean newModel) {
        long seed = parameters.getLong("seed");
        Random seeds = seed == UNSEEDED ? new Random() : new Random(seed);
        List<Graph> newGraphs = new ArrayList<>();
        List<Parameters> newRuns = new ArrayList<>();
        List<DataSet> newData = new ArrayList<>();
        for (int run = 0; run < parameters.getInt("numRuns"); run++) {
            Parameters own = new Parameters(parameters);
            own.set("seed", seeds.nextLong(Long.MAX_VALUE));
            // Tetrad's random graphs draw from its global generator.
            RandomUtil.getInstance().setSeed(own.getLong("seed"));
            boolean fresh = run == 0 || parameters.getBoolean("differentGraphs");
            newGraphs.add(fresh ? createGraph(own) : newGraphs.getFirst());
            newRuns.add(own);
            newData.add(draw(newGraphs.getLast(), own, own.getBoolean("zeroDelOracle"), run));
        }
        replace(graphs, newGraphs);
        replace(runs, newRuns);
        replace(dataSets, newData);
    }

    private Graph createGraph(Parameters parameters) {
        Graph graph = randomGraph.createGraph(parameters);
        boolean edges = new Settings(parameters)
                .choice("zeroDelScenario", Scenario.class)
                .recipe()
                .edges();
        return edges ? graph : new EdgeListGraph(graph.getNodes());
    }

    /** One run's values after dropout, whichever kind {@link #getDataModel} gives. */
    public DataSet getObservedData(int index) {
        return draw(graphs.get(index), runs.get(index), false, index);
    }

    /** The same draw's true expression, before dropout. */
    public DataSet getOracleData(int index) {
        return draw(graphs.get(index), runs.get(index), true, index);
    }

    private static DataSet draw(Graph graph, Parameters parameters, boolean oracle, int run) {
        List<Node> nodes = graph.getNodes();
        SimulationSpec spec = spec(parameters).withGenes(nodes.size());
        List<String> names = nodes.stream().map(Node::getName).toList();
        SimulatedData data = Simulator.run(spec, names, dag(graph, names).edges(), Workers.all());
        ExpressionMatrix matrix = oracle ? data.oracle() : data.observed();
        DataSet table = DataSets.toTetrad(matrix.selectGenes(IntStream.range(0, nodes.size())
                .filter(gene -> nodes.get(gene).getNodeType() == NodeType.MEASURED)
                .toArray()));
        table.setName(String.valueOf(run + 1));
        return table;
    }

    private static SimulationSpec spec(Parameters parameters) {
        Settings settings = new Settings(parameters);
        SimulationSpec spec = SimulationSpec.DEFAULT
                .withCells(settings.integer("sampleSize"))
                .withValues(settings.choice("zeroDelValues", Values.class))
                .withRate(settings.number("zeroDelRate"))
                .withSeed(parameters.getLong("seed"));
        if (!parameters.getString("zeroDelDropout").strip().equalsIgnoreCase("auto")) {
            spec = spec.withDropout(settings.choice("zeroDelDropout", Mechanism.class));
        }
        UmiRecipe recipe = settings.choice("zeroDelScenario", Scenario.class)
                .recipe()
                .withKnockDowns(settings.number("zeroDelKnockDowns"), 1);
        if (spec.values() == Values.UMI) {
            return spec.withRecipe(recipe);
        }
        if (!recipe.equals(Scenario.PLAIN.recipe())) {
            throw new InputException(Labels.of("zeroDelScenario") + " and " + Labels.of("zeroDelKnockDowns")
                    + " apply only when " + Labels.of("zeroDelValues") + " is umi.");
        }
        return spec;
    }

    private static Pdag dag(Graph graph, List<String> names) {
        Pdag dag = new Pdag(names.size());
        for (Edge edge : graph.getEdges()) {
            if (!Edges.isDirectedEdge(edge)) {
                throw notADag(edge, "is not directed");
            }
            int from = names.indexOf(Edges.getDirectedEdgeTail(edge).getName());
            int to = names.indexOf(Edges.getDirectedEdgeHead(edge).getName());
            if (from == to || dag.hasDirectedPath(to, from)) {
                throw notADag(edge, "closes a cycle");
            }
            dag.direct(from, to);
        }
        return dag;
    }

    private static InputException notADag(Edge edge, String why) {
        return new InputException("The dropout simulator needs a directed acyclic graph, but the edge " + edge + " "
                + why + ". Choose another kind of graph.");
    }

    private static <T> void replace(List<T> contents, List<T> with) {
        contents.clear();
        contents.addAll(with);
    }

    @Override
    public int getNumDataModels() {
        return dataSets.size();
    }

    @Override
    public Graph getTrueGraph(int index) {
        return graphs.get(index);
    }

    @Override
    public DataModel getDataModel(int index) {
        return dataSets.get(index);
    }

    @Override
    public String getDescription() {
        return getShortName() + " using " + randomGraph.getDescription();
    }

    @Override
    public String getShortName() {
        return super.getDescription();
    }

    @Override
    public List<String> getParameters() {
        List<String> parameters = super.getParameters();
        randomGraph.getParameters().stream()
                .filter(name -> !parameters.contains(name))
                .forEach(parameters::add);
        return parameters;
    }

    @Override
    public Class<? extends RandomGraph> getRandomGraphClass() {
        return randomGraph.getClass();
    }

    @Override
    public Class<? extends Simulation> getSimulationClass() {
        return getClass();
    }
}
