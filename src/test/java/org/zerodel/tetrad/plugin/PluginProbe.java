package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.algorithm.Algorithm;
import edu.cmu.tetrad.algcomparison.algorithm.AlgorithmFactory;
import edu.cmu.tetrad.algcomparison.graph.RandomForward;
import edu.cmu.tetrad.algcomparison.independence.FisherZ;
import edu.cmu.tetrad.algcomparison.independence.IndependenceWrapper;
import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.algcomparison.score.SemBicScore;
import edu.cmu.tetrad.algcomparison.simulation.Simulation;
import edu.cmu.tetrad.annotation.AlgorithmAnnotations;
import edu.cmu.tetrad.annotation.AnnotatedClass;
import edu.cmu.tetrad.annotation.ScoreAnnotations;
import edu.cmu.tetrad.annotation.TestOfIndependenceAnnotations;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.graph.GraphSaveLoadUtils;
import edu.cmu.tetrad.util.Parameters;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.nio.file.Path;
import java.rmi.MarshalledObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zerodel.Method;
import org.zerodel.Options;
import org.zerodel.Result;
import org.zerodel.ZeroDel;
import org.zerodel.io.MatrixReader;
import org.zerodel.io.ReadOptions;
import org.zerodel.output.ResultFolder;
import org.zerodel.output.Source;
import org.zerodel.support.Monitor;
import org.zerodel.tetrad.DataSets;

/**
 * Exercises the plugin under whichever Tetrad is on the class path, and prints what happened as tab-separated lines.
 * It is run as a source file, so it must name no class that moved between releases.
 */
public final class PluginProbe {
    private static final Map<String, Class<?>> BY_COMMAND = new HashMap<>();

    private PluginProbe() {}

    /** Takes a matrix file and a folder to write to. */
    public static void main(String[] args) throws Exception {
        list("test", TestOfIndependenceAnnotations.getInstance().getAnnotatedClasses());
        list("score", ScoreAnnotations.getInstance().getAnnotatedClasses());
        list("algorithm", AlgorithmAnnotations.getInstance().getAnnotatedClasses());

        Parameters parameters = new Parameters();
        Map.of("numMeasures", 8, "avgDegree", 2, "sampleSize", 4000, "numRuns", 1, "depth", 2, "zeroDelKciCells", 100)
                .forEach(parameters::set);
        parameters.set("seed", 3L);
        parameters.set("verbose", false);
        parameters.set("stableFAS", false);
        Simulation simulation = new DropoutSimulation(new RandomForward());
        simulation.createData(parameters, true);
        simulation = copy(simulation);

        IndependenceWrapper test = make("zerodel-calibrated-test");
        ScoreWrapper score = make("zerodel-calibrated-score");
        for (String search : List.of("pc", "fges", "fci", "gfci", "zerodel-local", "zerodel-fges")) {
            run(search, search, test, score, simulation, parameters);
        }
        run("pc fisher-z", "pc", make("zerodel-fisher-z-test"), score, simulation, parameters);
        run("pc kci", "pc", make("zerodel-kci-test"), score, simulation, parameters);
        run("pc wrapped", "pc", new TestWithDeletion(new FisherZ()), score, simulation, parameters);
        run("fges fisher-z", "fges", test, make("zerodel-fisher-z-score"), simulation, parameters);
        run("fges wrapped", "fges", test, new ScoreWithDeletion(new SemBicScore()), simulation, parameters);
        run(
                "zerodel-fges wrapped",
                "zerodel-fges",
                test,
                new ScoreWithDeletion(new SemBicScore()),
                simulation,
                parameters);

        // Enough genes to tell depth from the network.
        parameters.set("numMeasures", 30);
        parameters.set("zeroDelValues", "counts");
        parameters.set("zeroDelDropout", "none");
        Simulation counts = new DropoutSimulation(new RandomForward());
        counts.createData(parameters, true);
        for (String search : List.of("pc", "fges", "boss", "grasp", "zerodel-fges")) {
            run(
                    search + " counts",
                    search,
                    make("zerodel-counts-test"),
                    make("zerodel-counts-score"),
                    counts,
                    parameters);
        }

        for (Method method : List.of(Method.PC, Method.TETRAD_FGES)) {
            Result result =
                    ZeroDel.infer(DataSets.toMatrix(simulation.getDataModel(0)), Options.DEFAULT.withMethod(method));
            ResultFolder.write(Path.of(args[1]), result, new Source("probe", "", "", "columns", null, Map.of()));
            report(
                    "entry point " + method,
                    GraphSaveLoadUtils.loadGraphTxt(
                            Path.of(args[1], "graph.txt").toFile()),
                    simulation);
        }
        DataSet read = DataSets.toTetrad(MatrixReader.read(Path.of(args[0]), ReadOptions.DEFAULT, Monitor.SILENT)
                .dataset()
                .matrix());
        say("read", read.getNumRows() + " x " + read.getNumColumns());
    }

    private static <T extends Annotation> void list(String kind, List<AnnotatedClass<T>> found) throws Exception {
        for (AnnotatedClass<T> entry : found) {
            Class<?> type = entry.annotation().annotationType();
            String command = (String) type.getMethod("command").invoke(entry.annotation());
            BY_COMMAND.put(command, entry.clazz());
            if (entry.clazz().getName().contains("zerodel")) {
                String name = (String) type.getMethod("name").invoke(entry.annotation());
                say("component", kind, command, name, entry.clazz().getName());
            }
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T> T make(String command) throws Exception {
        return (T) BY_COMMAND.get(command).getConstructor().newInstance();
    }

    /** Builds the algorithm as the GUI does, and saves and restores it before and after, as a session does. */
    private static void run(
            String label,
            String search,
            IndependenceWrapper test,
            ScoreWrapper score,
            Simulation data,
            Parameters parameters)
            throws Exception {
        Algorithm algorithm =
                copy(AlgorithmFactory.create(BY_COMMAND.get(search).asSubclass(Algorithm.class), test, score));
        Graph graph = algorithm.search(data.getDataModel(0), parameters);
        say("described", copy(algorithm).getDescription());
        report(label, copy(graph), data);
    }

    private static void report(String label, Graph found, Simulation data) {
        Graph truth = data.getTrueGraph(0);
        long right = found.getEdges().stream()
                .filter(edge -> truth.isAdjacentTo(
                        truth.getNode(edge.getNode1().getName()),
                        truth.getNode(edge.getNode2().getName())))
                .count();
        say("f1", label, String.valueOf(2.0 * right / (found.getNumEdges() + truth.getNumEdges())));
    }

    private static <T extends Serializable> T copy(T value) throws Exception {
        return new MarshalledObject<>(value).get();
    }

    private static void say(String... fields) {
        System.out.println("probe\t" + String.join("\t", fields));
    }
}
