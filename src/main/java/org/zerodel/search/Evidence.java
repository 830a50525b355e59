package org.zerodel.search;

import java.util.Arrays;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.network.Edge;

/** Turns tests into the figures that an {@link Edge} carries. */
public final class Evidence {
    private Evidence() {}

    /** The test that speaks less for an edge. One that could not be run says nothing, so the other wins. */
    public static TestResult weaker(TestResult a, TestResult b) {
        if (!a.testable() || !b.testable()) {
            return a.testable() || (!b.testable() && a.cells() >= b.cells()) ? a : b;
        }
        int order = Double.compare(Math.abs(a.statistic()), Math.abs(b.statistic()));
        return order < 0 || (order == 0 && a.cells() <= b.cells()) ? a : b;
    }

    /** An undirected edge gets its genes in the matrix's order. */
    public static Edge edge(GeneTest test, int source, int target, boolean directed, TestResult weakest) {
        boolean swap = !directed && source > target;
        double z = weakest.testable() ? weakest.statistic() : 0;
        return new Edge(
                test.matrix().genes().get(swap ? target : source),
                test.matrix().genes().get(swap ? source : target),
                directed,
                Math.abs(z),
                (int) Math.signum(z),
                weakest.pValue(),
                weakest.cells());
    }

    /** For a score-based search: the weaker of the pair's own test and its test given the target's other parents. */
    public static TestResult givenParents(GeneTest test, int source, int target, int[] parentsOfTarget) {
        int[] others =
                Arrays.stream(parentsOfTarget).filter(gene -> gene != source).toArray();
        TestResult alone = test.test(target, source);
        return others.length == 0 ? alone : weaker(alone, test.test(target, source, others));
    }

    /** The screen's statistic, for a pair that had no test of its own. */
    static TestResult screened(Associations pairs, int a, int b) {
        return TestResult.ofStatistic(pairs.between(a, b).statistic(), (int) pairs.cells());
    }
}
