package org.zerodel.search;

import org.zerodel.independence.Forecast;
import org.zerodel.independence.TestResult;
import org.zerodel.independence.Untestable;

/**
 * Decides whether a conditioning set explains an association away. A test that is not significant is not enough,
 * because deletion may have left it no power: the forecast from the pairs must then agree.
 *
 * @param threshold the size of z below which a conditional test is not significant
 */
record Judge(double threshold, Untestable untestable) {
    /** With this much information a test sees a partial correlation of 0.005, and needs no second opinion. */
    static final double AMPLE = 400_000;

    static double statistic(Forecast forecast, TestResult test) {
        return ample(forecast, test) ? test.statistic() : forecast.with(test);
    }

    private static boolean ample(Forecast forecast, TestResult test) {
        return test.information() >= AMPLE && forecast.clean();
    }

    /** Whether the test is worth running, if it would have about this much information. */
    boolean mayRemove(Forecast forecast, double information) {
        if (information >= AMPLE) {
            return true;
        }
        double allowed = information >= forecast.information() / 2 ? 3 * threshold : threshold;
        return forecast.weakestLink(information / 2) && Math.abs(forecast.statistic()) < allowed;
    }

    /** Records the test on the link, and removes the link if the test and the forecast warrant it. */
    void rule(Link link, int[] given, Forecast forecast, TestResult test) {
        boolean givenUp = !test.testable() && untestable == Untestable.REMOVE;
        boolean heard = test.testable() || givenUp || forecast.informative();
        if (heard && (forecast.weakestLink(test.information()) || ample(forecast, test))) {
            double statistic = givenUp ? 0 : statistic(forecast, test);
            link.note(statistic, test);
            if (givenUp || (Math.abs(statistic) < threshold && !forecast.leavesMuch(test))) {
                link.removed = true;
                link.separator = given;
            }
        }
    }
}
