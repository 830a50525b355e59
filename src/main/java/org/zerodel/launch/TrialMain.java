package org.zerodel.launch;

import edu.cmu.tetrad.algcomparison.algorithm.Algorithm;
import edu.cmu.tetrad.algcomparison.graph.RandomForward;
import edu.cmu.tetrad.algcomparison.independence.IndependenceWrapper;
import edu.cmu.tetrad.algcomparison.score.ScoreWrapper;
import edu.cmu.tetrad.algcomparison.simulation.Simulation;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.util.Parameters;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.zerodel.Method;
import org.zerodel.Model;
import org.zerodel.Options;
import org.zerodel.ZeroDel;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.plugin.Descriptor;
import org.zerodel.support.Words;
import org.zerodel.tetrad.DataSets;
import org.zerodel.tetrad.plugin.DropoutSimulation;

/**
 * Runs each part of the plugin under the Tetrad on the class path, on counts in which the first two genes are tied, and
 * prints a line about each for {@link Trial}.
 */
final class TrialMain {
    private static final int GENES = 12;
    private static final int CELLS = 400;
    private static final ExpressionMatrix COUNTS = counts();

    private TrialMain() {}

    public static void main(String[] args) {
        for (Descriptor.Component component : Descriptor.BUNDLED.components()) {
            report(component.kind(), component.name(), () -> works(component));
        }
        for (Method method : List.of(Method.PC, Method.TETRAD_FGES)) {
            Options options = Options.DEFAULT.withModel(Model.DROPOUT).withMethod(method);
            report(
                    Trial.METHOD,
                    "infer's method " + Words.of(method),
                    () -> !ZeroDel.infer(COUNTS, options).network().edges().isEmpty());
        }
        // Tetrad's searches may leave threads behind.
        System.exit(0);
    }

    private static void report(String kind, String name, Callable<Boolean> part) {
        String cause;
        try {
            cause = part.call() ? "" : "it gives a wrong answer";
        } catch (Exception | LinkageError e) {
            cause = cause(e);
        }
        System.out.println(String.join("\t", Trial.MARK, kind, name, cause));
    }

    private static String cause(Throwable failure) {
        if (failure.getCause() != null) {
            return cause(failure.getCause());
        }
        return failure instanceof ClassNotFoundException || failure instanceof NoSuchMethodError
                ? "it has no " + failure.getMessage()
                : failure.toString().replaceAll("\\s+", " ");
    }

    private static boolean works(Descriptor.Component component) throws Exception {
        Class<?> type = Class.forName(component.className());
        if (component.kind().equals("simulation")) {
            return simulates();
        }
        Object made = complete(type.getConstructor().newInstance());
        DataSet data = DataSets.toTetrad(COUNTS);
        return switch (component.kind()) {
            case "test" -> tests((IndependenceWrapper) made, data);
            case "score" -> scores((ScoreWrapper) made, data);
            default -> searches((Algorithm) made, data);
        };
    }

    private static boolean tests(IndependenceWrapper wrapper, DataSet data) throws InterruptedException {
        IndependenceTest test = complete(wrapper.getTest(data, new Parameters()));
        return !test.checkIndependence(data.getVariable(0), data.getVariable(1), Set.of())
                .isIndependent();
    }

    private static boolean scores(ScoreWrapper wrapper, DataSet data) throws InterruptedException {
        Score score = complete(wrapper.getScore(data, new Parameters()));
        return score.localScoreDiff(0, 1) > 0;
    }

    private static boolean searches(Algorithm algorithm, DataSet data) throws InterruptedException {
        Graph graph = algorithm.search(data, new Parameters());
        return graph.isAdjacentTo(graph.getNode("G0"), graph.getNode("G1"));
    }

    private static boolean simulates() {
        Simulation simulation = complete(new DropoutSimulation(new RandomForward()));
        Parameters parameters = new Parameters();
        parameters.set("numRuns", 1);
        simulation.createData(parameters, true);
        return simulation.getNumDataModels() == 1;
    }

    /** A method that Tetrad has added to an interface would fail only when a search came to call it. */
    private static <T> T complete(T part) {
        for (var method : part.getClass().getMethods()) {
            if (Modifier.isAbstract(method.getModifiers())) {
                throw new AbstractMethodError(method.getDeclaringClass().getName() + "." + method.getName());
            }
        }
        return part;
    }

    private static ExpressionMatrix counts() {
        Random random = new Random(1);
        double[][] counts = new double[GENES][CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            double shared = random.nextGaussian();
            for (int gene = 0; gene < GENES; gene++) {
                double level = (gene < 2 ? shared : random.nextGaussian()) + 0.3 * random.nextGaussian();
                counts[gene][cell] = Math.floor(Math.exp(2 + level));
            }
        }
        return ExpressionMatrix.of(
                IntStream.range(0, GENES).mapToObj(gene -> "G" + gene).toList(), counts);
    }
}
