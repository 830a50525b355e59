package org.zerodel.independence;

import java.util.Arrays;
import org.zerodel.independence.Associations.Pair;

/**
 * What the correlations of pairs predict for a test of two genes given others. A pair loses cells to two genes' zeros
 * only, so a forecast stays sharp where deletion starves the test. Unlike the test, it assumes linear relations.
 */
public final class Forecast {
    /** With less information than this, a standard error of 0.18, nothing is known. */
    static final double INFORMATIVE = 30;

    /** A test with this much information sees a partial correlation of 0.1. */
    public static final double POWERFUL = 1000;

    /** A noisy gene explains a pair only if, as observed, it is nearly as close to both as they are to each other. */
    private static final double NEARLY = 0.8;

    /** A partial correlation that may be chance alone in a test with little power. */
    private static final double SLIGHT = 0.3;

    private final PartialCorrelation partial;
    private final double correlationAlone;

    /** As observed, the best conditioning gene's weaker tie to the two genes, over their own tie. */
    private final double observedCloseness;

    /** The correlation that a test may find only because the conditioning genes are noisy counts. */
    private final double leak;

    private Forecast(PartialCorrelation partial, double correlationAlone, double observedCloseness, double leak) {
        this.correlationAlone = correlationAlone;
        this.partial = partial;
        this.observedCloseness = observedCloseness;
        this.leak = leak;
    }

    public static Forecast of(Associations pairs, int x, int y, int... given) {
        int size = given.length;
        int[] genes = Arrays.copyOf(given, size + 2);
        genes[size] = Math.min(x, y);
        genes[size + 1] = Math.max(x, y);
        Pair[][] lower = new Pair[size + 2][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new Pair[i];
            for (int j = 0; j < i; j++) {
                lower[i][j] = pairs.between(genes[i], genes[j]);
            }
        }
        double closest = 0;
        double noise = 0;
        for (int k = 0; k < size; k++) {
            double tie = Math.min(Math.abs(lower[size][k].statistic()), Math.abs(lower[size + 1][k].statistic()));
            if (tie > closest) {
                closest = tie;
                noise = pairs.noise(given[k]);
            }
        }
        double own = Math.abs(lower[size + 1][size].statistic());
        return new Forecast(
                PartialCorrelation.of(lower, pairs.cells()),
                lower[size + 1][size].correlation(),
                closest / own,
                noise * own / Math.sqrt(pairs.cells()));
    }

    public double correlation() {
        return partial.value();
    }

    /** The partial correlation over its standard error. */
    public double statistic() {
        return partial.value() == 0 ? 0 : partial.value() * Math.sqrt(partial.information());
    }

    /** One over the squared standard error, comparable to {@link TestResult#information}. */
    public double information() {
        return partial.information();
    }

    /** Whether it shows so strong a dependence that no test would overturn it. */
    public boolean beyondDoubt() {
        return Math.abs(statistic()) >= 12;
    }

    /** Whether it knows enough to decide a query that cannot be tested. */
    public boolean informative() {
        return information() >= INFORMATIVE;
    }

    /** Whether a test sees only what is there, with no noise in its conditioning genes to mislead it. */
    public boolean clean() {
        return leak == 0;
    }

    /**
     * Whether the conditioning genes are tied to both genes more closely than they are to each other. A smallest
     * separating set always is, and a mere child of one of the two is not.
     *
     * @param testInformation where a test knows more than the forecast, the forecast gets the benefit of its doubt
     */
    public boolean weakestLink(double testInformation) {
        boolean powerful = clean() && testInformation >= POWERFUL;
        if (!informative()) {
            return powerful || observedCloseness > 1;
        }
        double doubt = powerful ? 2 * Math.sqrt(Math.max(0, 1 / information() - 1 / testInformation)) : 0;
        return partial.closeness() + doubt > Math.abs(correlation()) && (clean() || observedCloseness > NEARLY);
    }

    /**
     * Whether much of the association is left, by whichever of the two knows more. If so, a z that is not significant
     * shows only a lack of power.
     */
    public boolean leavesMuch(TestResult test) {
        boolean byTest = test.testable() && (!informative() || test.information() >= information());
        double left = byTest ? Math.max(0, Math.abs(test.correlation()) - leak) : Math.abs(correlation());
        return left > Math.max(SLIGHT, Math.abs(correlationAlone) / 2);
    }

    /** The z statistic of both sources: the test's where it knows more or finds more, otherwise this one. */
    public double with(TestResult test) {
        if (!test.testable()) {
            return statistic();
        }
        double beyondLeak = Math.copySign(
                Math.max(0, Math.abs(test.statistic()) - leak * Math.sqrt(test.cells())), test.statistic());
        boolean testKnowsMore =
                test.information() >= information() && (clean() || Math.abs(test.statistic()) < Math.abs(statistic()));
        return testKnowsMore
                ? test.statistic()
                : Math.abs(beyondLeak) > Math.abs(statistic()) ? beyondLeak : statistic();
    }
}
