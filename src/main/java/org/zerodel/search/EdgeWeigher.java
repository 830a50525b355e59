package org.zerodel.search;

import static org.zerodel.search.SearchTuning.TUNED;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.zerodel.independence.Associations;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.independence.Untestable;
import org.zerodel.latent.dropout.Forecast;
import org.zerodel.network.Edge;

/**
 * Weighs an edge, for every search: whether some genes explain a pair away, what a new parent gains, and which figures
 * an edge carries. A test that is not significant is not enough to remove an edge, because deletion may have left it no
 * power: the {@link Forecast} from the pairs must then agree.
 */
public final class EdgeWeigher {
    private final double threshold;
    private final Untestable untestable;

    /** @param threshold the size of z below which a conditional test is not significant */
    EdgeWeigher(double threshold, Untestable untestable) {
        this.threshold = threshold;
        this.untestable = untestable;
    }

    /** Whether the test is worth running, if it would have about this much information. */
    boolean mayRemove(Forecast forecast, double information) {
        double allowed = information >= forecast.information() / 2 ? TUNED.leeway() * threshold : threshold;
        return liesBetween(forecast, information / 2) && Math.abs(forecast.statistic()) < allowed;
    }

    /** Records the test, and removes the pair if the test and the forecast warrant it. */
    void weigh(PairEvidence pair, int[] given, Forecast forecast, TestResult test) {
        pair.weakest = weaker(pair.weakest, test);
        boolean givenUp = !test.testable() && untestable == Untestable.REMOVE;
        boolean heard = test.testable() || givenUp || informative(forecast);
        if (heard && (liesBetween(forecast, test.information()) || ample(forecast, test))) {
            double statistic = givenUp ? 0 : statistic(forecast, test);
            lower(pair, statistic);
            if (givenUp || (Math.abs(statistic) < threshold && !leavesMuch(forecast, test))) {
                pair.removed = true;
                pair.separator = given;
            }
        }
    }

    /**
     * What a parent gains, as a BIC difference. The likelihood is that of all cells, and the cost grows by the share of
     * information lost. So the sign is that of a test, while strong edges rank as they would without dropout; ranking
     * them by z would misplace a third of the arrows.
     *
     * @param test run only if the forecast leaves a doubt
     * @param cost the z² that a new edge must pass
     * @param keeps the z² under which an edge is deleted; between the two the gain is 0
     */
    static double gain(
            Forecast forecast,
            Supplier<TestResult> test,
            double cells,
            double cost,
            double keeps,
            Untestable untestable) {
        double z = forecast.statistic();
        if (!beyondDoubt(forecast)) {
            TestResult result = test.get();
            if (!result.testable() && (untestable == Untestable.REMOVE || !informative(forecast))) {
                return untestable == Untestable.KEEP ? 0 : -cost;
            }
            z = combined(forecast, result);
            boolean anyPower =
                    informative(forecast) || (result.information() >= TUNED.informative() && z == result.statistic());
            if ((!anyPower || leavesMuch(forecast, result)) && z * z <= cost && untestable == Untestable.KEEP) {
                return 0;
            }
        }
        if (z * z <= cost) {
            return Math.min(0, z * z - keeps);
        }
        double likelihood = -cells * Math.log1p(-Math.pow(forecast.correlation(), 2));
        return Math.max(likelihood, z * z) * (1 - cost / (z * z));
    }

    /** Records the pair's test given no gene. */
    static void noteAlone(PairEvidence pair, TestResult test) {
        pair.alone = test;
        pair.weakest = weaker(pair.weakest, test);
        if (test.testable()) {
            lower(pair, test.statistic());
        }
    }

    /** Records an edge's test given the other parents of its target, in its p-value and in its weight. */
    static void noteGivenParents(PairEvidence pair, Forecast forecast, TestResult test) {
        pair.weakest = weaker(pair.weakest, test);
        if (test.testable() && !beyondDoubt(forecast)) {
            lower(pair, statistic(forecast, test));
        } else if (informative(forecast)) {
            lower(pair, forecast.statistic());
        }
    }

    private static void lower(PairEvidence pair, double statistic) {
        if (Math.abs(statistic) < Math.abs(pair.least)) {
            pair.least = statistic;
        }
    }

    /** The least evidence alone would rank an edge by how starved its tests were, so its own strength counts too. */
    static double weight(PairEvidence pair) {
        double alone = pair.alone.testable() ? pair.alone.statistic() : pair.least;
        return Math.copySign(Math.sqrt(Math.abs(alone * pair.least)), pair.least);
    }

    /** The test that speaks less for an edge. One that could not be run says nothing, so the other wins. */
    public static TestResult weaker(TestResult a, TestResult b) {
        if (!a.testable() || !b.testable()) {
            return a.testable() || (!b.testable() && a.cells() >= b.cells()) ? a : b;
        }
        int order = Double.compare(Math.abs(a.statistic()), Math.abs(b.statistic()));
        return order < 0 || (order == 0 && a.cells() <= b.cells()) ? a : b;
    }

    /** For a score-based search: the weaker of the pair's own test and its test given the target's other parents. */
    public static TestResult givenParents(GeneTest test, int source, int target, int[] parentsOfTarget) {
        int[] others =
                Arrays.stream(parentsOfTarget).filter(gene -> gene != source).toArray();
        TestResult alone = test.test(target, source);
        return others.length == 0 ? alone : weaker(alone, test.test(target, source, others));
    }

    /** An edge that weighs what its weakest test does. */
    public static Edge edge(GeneTest test, int source, int target, boolean directed, TestResult weakest) {
        return edge(test, source, target, directed, weakest.testable() ? weakest.statistic() : 0, weakest);
    }

    /** An undirected edge gets its genes in the matrix's order. The weight is signed as the association is. */
    public static Edge edge(
            GeneTest test, int source, int target, boolean directed, double weight, TestResult weakest) {
        boolean swap = !directed && source > target;
        List<String> genes = test.matrix().genes();
        return new Edge(
                genes.get(swap ? target : source),
                genes.get(swap ? source : target),
                directed,
                Math.abs(weight),
                (int) Math.signum(weight),
                weakest.pValue(),
                weakest.cells());
    }

    /** The screen's statistic, for a pair that had no test of its own. */
    static TestResult screened(Associations pairs, int a, int b) {
        return TestResult.ofStatistic(pairs.between(a, b).statistic(), (int) pairs.cells());
    }

    /** The z statistic of a query, by its test and its forecast. */
    static double statistic(Forecast forecast, TestResult test) {
        return ample(forecast, test) ? test.statistic() : combined(forecast, test);
    }

    /** For the many triples that arrows rest on: the forecast's z, with a test only where forecasts cannot stand in. */
    static double cheapStatistic(GeneTest test, Associations pairs, int a, int b, int[] given) {
        Forecast forecast = Forecast.of(pairs, a, b, given);
        return pairs.forecasts() ? forecast.statistic() : statistic(forecast, test.test(a, b, given));
    }

    /**
     * The z for an arrow which says that two genes are apart under one set and joined under another. It is 0 unless they do
     * look unrelated under the first.
     */
    static double arrowStatistic(double apart, double joined) {
        return Math.abs(apart) < TUNED.apart() ? Math.sqrt(Math.max(0, joined * joined - apart * apart)) : 0;
    }

    /** The test's z where it knows more or finds more, otherwise the forecast's. */
    private static double combined(Forecast forecast, TestResult test) {
        double expected = forecast.statistic();
        if (!test.testable()) {
            return expected;
        }
        double size = Math.abs(test.statistic());
        if (test.information() >= forecast.information() && (forecast.clean() || size < Math.abs(expected))) {
            return test.statistic();
        }
        double beyondLeak = Math.max(0, size - forecast.leak() * Math.sqrt(test.cells()));
        return beyondLeak > Math.abs(expected) ? Math.copySign(beyondLeak, test.statistic()) : expected;
    }

    /**
     * Whether the conditioning genes are tied to both genes more closely than they are to each other. A smallest
     * separating set always is, and a mere child of one of the two is not.
     *
     * @param testInformation where a test knows more than the forecast, the forecast gets the benefit of its doubt
     */
    static boolean liesBetween(Forecast forecast, double testInformation) {
        boolean powerful = forecast.clean() && testInformation >= TUNED.powerful();
        if (!informative(forecast)) {
            return powerful || forecast.observedCloseness() > 1;
        }
        double doubt = powerful
                ? TUNED.doubtErrors() * Math.sqrt(Math.max(0, 1 / forecast.information() - 1 / testInformation))
                : 0;
        return forecast.closeness() + doubt > Math.abs(forecast.correlation())
                && (forecast.clean() || forecast.observedCloseness() > TUNED.nearly());
    }

    /**
     * Whether much of the association is left, by whichever of the two knows more. If so, a z that is not significant
     * shows only a lack of power.
     */
    private static boolean leavesMuch(Forecast forecast, TestResult test) {
        boolean byTest = test.testable() && (!informative(forecast) || test.information() >= forecast.information());
        double left =
                byTest ? Math.max(0, Math.abs(test.correlation()) - forecast.leak()) : Math.abs(forecast.correlation());
        return left > Math.max(TUNED.slight(), Math.abs(forecast.correlationAlone()) / 2);
    }

    /** Whether it knows enough to decide a query that cannot be tested. */
    static boolean informative(Forecast forecast) {
        return forecast.information() >= TUNED.informative();
    }

    private static boolean beyondDoubt(Forecast forecast) {
        return Math.abs(forecast.statistic()) >= TUNED.beyondDoubt();
    }

    private static boolean ample(Forecast forecast, TestResult test) {
        return test.information() >= TUNED.ample() && forecast.clean();
    }
}
