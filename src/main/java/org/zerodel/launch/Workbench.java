package org.zerodel.launch;

import edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag.Pc;
import edu.cmu.tetrad.algcomparison.graph.RandomForward;
import edu.cmu.tetrad.algcomparison.independence.IndependenceWrapper;
import edu.cmu.tetrad.util.Parameters;
import java.awt.EventQueue;
import java.beans.Expression;
import javax.swing.JOptionPane;
import org.zerodel.plugin.Descriptor;
import org.zerodel.tetrad.plugin.DropoutSimulation;

/**
 * Starts Tetrad's GUI on a session in which the dropout simulator feeds a search, because the GUI's own list of
 * simulations is fixed. No supported GUI is published to compile against, so it is driven by reflection.
 */
public final class Workbench {
    private static final String APP = "edu.cmu.tetradapp.";

    private Workbench() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        Class.forName(TetradJar.GUI).getMethod("main", String[].class).invoke(null, (Object) args);
        // Tetrad has queued the building of its window, so this comes after it.
        EventQueue.invokeLater(() -> {
            try {
                wire();
            } catch (Exception e) {
                JOptionPane.showMessageDialog(
                        null, "ZeroDel could not add its simulator to this Tetrad's workbench: " + e);
            }
        });
    }

    private static void wire() throws Exception {
        Object desktop = call(Class.forName(APP + "util.DesktopController"), "getInstance");
        Object workbench = call(call(desktop, "getFrontmostSessionEditor"), "getSessionWorkbench");
        Object source = addBox(workbench, "Simulation", 150);
        Object search = addBox(workbench, "Search", 380);
        call(call(workbench, "getGraph"), "addEdge", call(workbench, "getNewModelEdge", source, search));

        Object model = createModel(source, "Simulation");
        Parameters parameters = (Parameters) call(model, "getParams");
        parameters.set("numMeasures", 15);
        parameters.set("avgDegree", 2);
        parameters.set("sampleSize", 5000);
        parameters.set("numRuns", 1);
        call(model, "setSimulation", new DropoutSimulation(new RandomForward()), parameters);
        call(model, "setFixedSimulation", true);
        call(model, "setFixedGraph", true);
        call(model, "createSimulation");

        Object runner = createModel(search, "GeneralAlgorithmRunner");
        // The search editor opens on the last choices, but only once a search has run.
        Parameters choices = (Parameters) call(runner, "getParameters");
        Descriptor.Component test = first("test");
        choices.set("ui.search.ind_test", test.command());
        choices.set("ui.search.score", first("score").command());
        call(runner, "setAlgorithm", new Pc((IndependenceWrapper) call(Class.forName(test.className()), "new")));
        call(runner, "execute");
    }

    private static Descriptor.Component first(String kind) {
        return Descriptor.BUNDLED.components().stream()
                .filter(component -> component.kind().equals(kind))
                .findFirst()
                .orElseThrow();
    }

    private static Object addBox(Object workbench, String type, int x) throws Exception {
        call(workbench, "setNextButtonType", type);
        Object box = call(workbench, "getNewModelNode");
        call(box, "setCenter", x, 120);
        call(call(workbench, "getGraph"), "addNode", box);
        return box;
    }

    private static Object createModel(Object box, String model) throws Exception {
        Object node = call(box, "getSessionNode");
        call(node, "createModel", Class.forName(APP + "model." + model), false);
        return call(node, "getModel");
    }

    private static Object call(Object target, String method, Object... arguments) throws Exception {
        return new Expression(target, method, arguments).getValue();
    }
}
