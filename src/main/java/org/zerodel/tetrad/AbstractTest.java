package org.zerodel.tetrad;

import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.IndependenceFact;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.IndependenceTest;
import edu.cmu.tetrad.search.test.IndependenceResult;
import edu.cmu.tetrad.util.TetradLogger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.zerodel.support.InputException;

/** What Tetrad asks of every test besides its verdict. */
abstract class AbstractTest implements IndependenceTest {
    private final String name;
    private final DataSet data;
    private final Variables variables;
    private volatile double alpha;
    private volatile boolean verbose;

    /** @param pValue NaN if there is none */
    record Verdict(boolean independent, double pValue) {}

    AbstractTest(String name, DataSet data, Variables variables, double alpha) {
        this.name = name;
        this.data = data;
        this.variables = variables;
        this.alpha = checked(alpha);
    }

    abstract Verdict verdict(int x, int y, int[] given);

    @Override
    public IndependenceResult checkIndependence(Node x, Node y, Set<Node> z) {
        int first = variables.gene(x);
        int second = variables.gene(y);
        Verdict verdict = first == Variables.LEFT_OUT || second == Variables.LEFT_OUT
                ? new Verdict(true, 1)
                : verdict(first, second, variables.genes(z));
        // Searches rank sets by p-value and some reject NaN, so a query without one gets the value of its verdict.
        double p = Double.isNaN(verdict.pValue()) ? (verdict.independent() ? 1 : 0) : verdict.pValue();
        // PC reads the sign of the score, not the verdict, for the empty conditioning set.
        double margin = Math.max(Math.abs(alpha - p), Double.MIN_VALUE);
        IndependenceFact fact = new IndependenceFact(x, y, z);
        if (verbose && verdict.independent()) {
            TetradLogger.getInstance().log(fact + ", p = " + p);
        }
        return new IndependenceResult(fact, verdict.independent(), p, verdict.independent() ? -margin : margin);
    }

    @Override
    public List<Node> getVariables() {
        return new ArrayList<>(variables.nodes());
    }

    @Override
    public DataModel getData() {
        return data;
    }

    @Override
    public List<DataSet> getDataSets() {
        return List.of(data);
    }

    @Override
    public boolean determines(Set<Node> z, Node y) {
        return false;
    }

    @Override
    public double getAlpha() {
        return alpha;
    }

    @Override
    public void setAlpha(double alpha) {
        this.alpha = checked(alpha);
    }

    @Override
    public boolean isVerbose() {
        return verbose;
    }

    @Override
    public void setVerbose(boolean verbose) {
        this.verbose = verbose;
    }

    @Override
    public String toString() {
        return name + ", alpha = " + alpha;
    }

    private static double checked(double alpha) {
        if (!(alpha >= 0 && alpha <= 1)) {
            throw new InputException("Alpha must be between 0 and 1, but is " + alpha + ".");
        }
        return alpha;
    }
}
